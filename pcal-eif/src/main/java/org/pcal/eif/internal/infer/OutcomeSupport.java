package org.pcal.eif.internal.infer;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.pcal.api.Interval;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Matrices;

/**
 * What the labels show of the values that an outcome can take.
 *
 * @param extremes the outcomes that an unseen error could turn a row's into, each as one value a
 *     column; none unless the outcome has few values or a declared scale
 * @param fewValues whether it is 0 or 1, a class or a rating
 * @param range the outcome's range where it is known, as that of a 0/1 outcome is
 * @param varied whether any two labels differ
 * @param declared whether the user gave the range
 * @param size the greatest absolute value
 */
record OutcomeSupport(
    List<double[]> extremes,
    boolean fewValues,
    Interval range,
    boolean varied,
    boolean declared,
    double size)
    implements Serializable {
  private static final Interval SHARE = new Interval(0, 1);

  /** An outcome with no more values than this is a scale of ratings. */
  private static final int RATINGS = 13;

  /** ψ is kept at every class, which for more of them would take more room than all else. */
  private static final int MOST_CLASSES = 32;

  /**
   * The labels' values, which add up over blocks.
   *
   * @param values the distinct ones, or more than {@link #RATINGS} of them
   * @param varied whether some column has more than one
   * @param indicators whether each row's columns add up to 1
   */
  record Seen(
      double[] values, double[] first, long rows, double size, boolean varied, boolean indicators)
      implements Serializable {
    static Seen of(double[][] outcomes) {
      int rows = outcomes[0].length;
      Set<Double> values = new HashSet<>();
      double[] sums = new double[rows];
      double size = 0;
      boolean varied = false;
      for (double[] column : outcomes) {
        for (int i = 0; i < rows; i++) {
          if (values.size() <= RATINGS && (i == 0 || column[i] != column[i - 1])) {
            values.add(column[i] + 0.0);
          }
          size = Math.max(size, Math.abs(column[i]));
          varied |= column[i] != column[0];
        }
        Vectors.addTo(sums, 1, column);
      }
      double[] first =
          rows == 0
              ? new double[0]
              : Arrays.stream(outcomes).mapToDouble(column -> column[0]).toArray();
      return new Seen(
          values.stream().mapToDouble(Double::doubleValue).sorted().toArray(),
          first,
          rows,
          size,
          varied,
          Arrays.stream(sums).allMatch(sum -> sum == 1));
    }

    Seen plus(Seen other) {
      if (rows == 0 || other.rows == 0) {
        return rows == 0 ? other : this;
      }
      double[] both =
          DoubleStream.concat(Arrays.stream(values), Arrays.stream(other.values))
              .sorted()
              .distinct()
              .limit(RATINGS + 1)
              .toArray();
      return new Seen(
          both,
          first,
          rows + other.rows,
          Math.max(size, other.size),
          varied || other.varied || !Arrays.equals(first, other.first),
          indicators && other.indicators);
    }
  }

  /** Returns whether the outcome is 0 or 1, or perhaps a tie between them. */
  boolean isBinary() {
    return fewValues && range.equals(SHARE);
  }

  /** Returns whether the outcome is taken to be 0 or 1 only because all labels are one of those. */
  boolean isGuessed() {
    return !varied && !declared && range.equals(SHARE);
  }

  /** Takes the scale that the user declared, or {@link Setup#UNBOUNDED}. */
  static OutcomeSupport of(Seen seen, Interval scale) {
    boolean declared = Double.isFinite(scale.width());
    double[] values = seen.values();
    int columns = seen.first().length;
    // A tie in a vote counts a half.
    boolean shares =
        (!declared || scale.equals(SHARE))
            && Arrays.stream(values).allMatch(v -> v == 0 || v == 1 || (v == 0.5 && seen.varied()));
    boolean ratings =
        columns == 1
            && values.length <= RATINGS
            && seen.rows() >= 2L * values.length
            && seen.varied();
    List<double[]> extremes = new ArrayList<>();
    if (shares && columns > 1 && columns <= MOST_CLASSES) {
      extremes.addAll(List.of(Matrices.identity(columns)));
    }
    Interval range = shares ? SHARE : scale;
    if ((shares || ratings || declared) && !(columns > 1 && seen.indicators())) {
      Interval ends =
          shares || declared ? range : new Interval(values[0], values[values.length - 1]);
      extremes.add(Vectors.filled(columns, ends.lower()));
      extremes.add(Vectors.filled(columns, ends.upper()));
    }
    boolean few = (shares || ratings) && !extremes.isEmpty();
    return new OutcomeSupport(extremes, few, range, seen.varied(), declared, seen.size());
  }
}
