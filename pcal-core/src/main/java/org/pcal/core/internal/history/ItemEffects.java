package org.pcal.core.internal.history;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Table;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Vectors;

/**
 * Random effects of the items that some columns identify, such as a question, or a question with
 * one answer to it. An item with n old rows gets the sum of their residuals over n + λ.
 *
 * @param items the hashes of the old rows' items
 * @param effects by outcome, then by item
 * @param confirmed whether items repeat among the old rows, so that λ could be chosen on them
 */
record ItemEffects(List<String> columns, KeyIndex items, double[][] effects, boolean confirmed)
    implements Serializable {
  /** The λ that are tried. Zero is for items whose rows always have one label. */
  private static final double[] PENALTIES = {16, 8, 4, 2, 1, 0.5, 0.2, 0};

  /** Where no item repeats, a residual is taken to be half its item's and half noise. */
  private static final double UNCONFIRMED_PENALTY = 1;

  /** λ is chosen only if this many rows share their item with another. */
  private static final int LEAST_REPEATS = 20;

  /** The z-statistic that the fall in the leave-one-out error must reach. */
  private static final double LEAST_Z = 1;

  /**
   * Fits the effects, and takes them off the residuals in place.
   *
   * @return nothing if repeated items show that these columns do not matter
   */
  static Optional<ItemEffects> fit(List<String> columns, Table old, double[][] residuals) {
    long[] hashes = OldRows.hashes(old, columns);
    int[] rows = Vectors.where(hashes.length, row -> hashes[row] != OldRows.BLANK);
    long[] distinct = Arrays.stream(Vectors.select(hashes, rows)).distinct().toArray();
    KeyIndex items = new KeyIndex(distinct);
    int[] owners = items.find(Vectors.select(hashes, rows));
    double[] sizes = Vectors.sums(Vectors.filled(rows.length, 1), owners, distinct.length);
    double[][] own = Vectors.select(residuals, rows);
    double[][] sums = new double[own.length][];
    Arrays.setAll(sums, k -> Vectors.sums(own[k], owners, distinct.length));

    boolean repeats = Arrays.stream(sizes).filter(size -> size > 1).sum() >= LEAST_REPEATS;
    double penalty = repeats ? bestPenalty(own, owners, sums, sizes) : UNCONFIRMED_PENALTY;
    if (rows.length == 0 || Double.isInfinite(penalty)) {
      return Optional.empty();
    }
    for (int k = 0; k < sums.length; k++) {
      for (int item = 0; item < sizes.length; item++) {
        sums[k][item] /= sizes[item] + penalty;
      }
      for (int i = 0; i < rows.length; i++) {
        residuals[k][rows[i]] -= sums[k][owners[i]];
      }
    }
    return Optional.of(new ItemEffects(columns, items, sums, repeats));
  }

  /** Returns the λ with the least leave-one-out error, or infinity if none is clearly of use. */
  private static double bestPenalty(
      double[][] residuals, int[] owners, double[][] sums, double[] sizes) {
    double best = Double.POSITIVE_INFINITY;
    double greatestFall = 0;
    for (double penalty : PENALTIES) {
      double[] falls = new double[sizes.length];
      for (int k = 0; k < residuals.length; k++) {
        for (int i = 0; i < owners.length; i++) {
          int item = owners[i];
          double residual = residuals[k][i];
          double others =
              sizes[item] > 1 ? (sums[k][item] - residual) / (sizes[item] - 1 + penalty) : 0;
          falls[item] += others * (2 * residual - others);
        }
      }
      double fall = Vectors.sum(falls);
      if (fall > greatestFall && fall > LEAST_Z * Math.sqrt(Vectors.dot(falls, falls))) {
        best = penalty;
        greatestFall = fall;
      }
    }
    return best;
  }

  /** Adds the effects of some rows' items to their predictions. */
  void addTo(double[][] predictions, Table rows) {
    int[] found = items.find(OldRows.hashes(rows, columns));
    for (int k = 0; k < effects.length; k++) {
      for (int row = 0; row < found.length; row++) {
        predictions[k][row] += found[row] < 0 ? 0 : effects[k][found[row]];
      }
    }
  }
}
