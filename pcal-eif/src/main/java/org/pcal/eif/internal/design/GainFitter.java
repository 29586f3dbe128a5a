package org.pcal.eif.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Predictor;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.Folds;
import org.pcal.eif.internal.predict.Regression;

/**
 * Fits {@link CurveGains}: a regression of the labelled rows' squared increments |mₖ − mₖ₋₁|², each
 * over its sensitivity, on their features.
 */
final class GainFitter {
  /** A sensitivity or a variance below this share of its usual size is rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  private final Rows rows;
  private final double[] weights;
  private final int[] foldOfRow;
  private final int foldCount;
  private final List<int[]> members = new ArrayList<>();
  private final List<Regression> regressions = new ArrayList<>();

  /** Prepares on the labelled rows, with the features that they have after some stage. */
  GainFitter(CrossFitter source, int after, Folds folds) {
    Evidence labelled = source.evidence().select(source.evidence().labelled());
    rows = labelled.rowsAfter(after);
    weights = new double[rows.size()];
    Arrays.setAll(weights, i -> 1 / labelled.probability(rows.stages(), i));
    foldOfRow = folds.of(rows);
    foldCount = folds.count();
    for (int k = after + 1; k <= rows.stages(); k++) {
      int stage = k;
      int[] own = Vectors.where(rows.size(), i -> !rows.moot(stage, i));
      int same = members.stream().map(other -> Arrays.equals(other, own)).toList().indexOf(true);
      members.add(own);
      regressions.add(
          same >= 0
              ? regressions.get(same)
              : source.regression(after, own, Vectors.select(weights, own)));
    }
  }

  /** Returns the rows of a set of folds. */
  int[] rowsIn(int set) {
    return Folds.within(set, foldOfRow);
  }

  /**
   * Fits on a set of folds.
   *
   * @param sensitivities the sensitivity of {@link #rowsIn} that set
   * @param realised each later stage's gain on those rows, from predictions that did not see them
   * @param unseen the share of its sensitivity that is added to every label's gain
   */
  CurveGains fit(
      int set,
      RowSensitivity sensitivity,
      double[] sensitivities,
      double[][] realised,
      double unseen) {
    int[] used = rowsIn(set);
    double[] weight = Vectors.select(weights, used);
    double meanSensitivity = Vectors.dot(sensitivities, weight) / Vectors.sum(weight);
    int[] telling =
        Vectors.where(used.length, i -> sensitivities[i] > NEGLIGIBLE * meanSensitivity);
    List<CurveGains.Curve> curves = new ArrayList<>();
    double total = 0;
    for (int k = 0; k < realised.length; k++) {
      // The ratio is undefined on a row with no sensitivity, which gets the others' mean instead.
      double[] ratios = new double[rows.size()];
      double[] counted = new double[rows.size()];
      for (int i : telling) {
        ratios[used[i]] = realised[k][i] / sensitivities[i];
        counted[used[i]] = 1;
      }
      Regression regression = regressions.get(k);
      boolean all = members.get(k).length == rows.size();
      double[] target = all ? ratios : Vectors.select(ratios, members.get(k));
      double[] present = all ? counted : Vectors.select(counted, members.get(k));
      double share = regression.mean(present, set);
      double mean = share > 0 ? Math.max(0, regression.mean(target, set) / share) : 0;
      Arrays.setAll(target, i -> present[i] > 0 ? target[i] : mean);
      curves.add(curve(regression, target, mean, set));
      total += mean * meanSensitivity;
    }
    if (!(total > 0)) {
      // The labels show no variation at all, so only the known sensitivity can guide the design.
      curves.set(curves.size() - 1, new CurveGains.Curve(1, 0, 0, List.of()));
      total = meanSensitivity > 0 ? meanSensitivity : 1;
    }
    return new CurveGains(
        sensitivity, List.copyOf(curves), unseen, total + unseen * meanSensitivity);
  }

  /**
   * Fits the curve on each half of the folds, and shrinks it toward a constant by its calibration
   * slope: that of the other half's targets on its predictions, kept within 0 and 1.
   */
  private CurveGains.Curve curve(Regression regression, double[] target, double mean, int set) {
    int[] halves = new int[2];
    for (int fold = 0, seen = 0; fold < foldCount; fold++) {
      if (Folds.contains(set, fold)) {
        halves[seen++ % 2] |= 1 << fold;
      }
    }
    List<Predictor> predictors = new ArrayList<>();
    double[] deviations = new double[target.length];
    double centre = 0;
    for (int half = 0; half < 2; half++) {
      Predictor predictor = regression.fit(target, halves[half]);
      predictors.add(predictor);
      int other = halves[1 - half];
      int[] held = IntStream.range(0, foldCount).filter(f -> Folds.contains(other, f)).toArray();
      for (int fold : held) {
        Vectors.scatter(regression.predict(predictor, fold), regression.members(fold), deviations);
      }
      double average = regression.mean(deviations, other);
      centre += average / 2;
      for (int fold : held) {
        for (int row : regression.members(fold)) {
          deviations[row] -= average;
        }
      }
    }
    double variance = regression.mean(Vectors.times(deviations, deviations), set);
    double covariance = regression.mean(Vectors.times(deviations, target), set);
    return variance > NEGLIGIBLE * mean * mean && covariance > 0
        ? new CurveGains.Curve(mean, Math.min(1, covariance / variance), centre, predictors)
        : new CurveGains.Curve(mean, 0, 0, List.of());
  }
}
