package org.pcal.eif.internal.infer;

import java.util.Arrays;
import org.pcal.api.Interval;
import org.pcal.api.RowScores;
import org.pcal.eif.internal.estimate.ClusteredErrors;
import org.pcal.eif.internal.infer.LabelSums.Side;
import org.pcal.eif.internal.infer.LabelSums.Spread;

/**
 * The size of one error that the labels did not show, as in {@link RowScores#unseenError}. A judge
 * that was right on every label leaves a sample variance of zero, which says nothing of the rest.
 */
final class UnseenError {
  /** An error is taken to be at least this many standard deviations of the outcome, on one row. */
  private static final double DEVIATIONS = 2;

  private UnseenError() {}

  /**
   * Returns how far one such error would move a function, down and up.
   *
   * @param toEnds whether an error may also move a row to an end of the outcome's scale
   * @param rowsPerCluster how many of the function's labels a cluster holds, or 1 without clusters
   */
  static Interval of(
      LabelSums labels, AnsweredRows answered, boolean toEnds, double rowsPerCluster) {
    double count = labels.loadings.rows();
    double weighted = labels.inverseWeighted.rows();
    boolean binary = answered.support().isBinary();
    // For 0/1 labels alone the distance to the end is exact, and gives Wilson's interval.
    boolean exact = binary && answered.correlation() == 0;
    double deviations =
        !exact && labels.squares > 0 && Double.isFinite(labels.squares) && count > 0
            ? DEVIATIONS
                * labels.openSquares
                / Math.sqrt(labels.squares * weighted)
                * Math.min(1, weighted / count)
            : 0;
    double confidence = binary ? answered.correlation() : 0;
    double down = Math.max(deviations, toEnds ? toEnd(labels, -1, confidence) : 0);
    double up = Math.max(deviations, toEnds ? toEnd(labels, 1, confidence) : 0);
    double rows =
        ClusteredErrors.rows(
            rowsPerCluster, Math.max(down, up), labels.openResiduals, labels.openSquares);
    return new Interval(-rows * down, rows * up);
  }

  /**
   * Returns the effect of one row that lies at an end of the scale. Without predictions its
   * residual is the mean distance to that end, as in Wilson's interval. A confident prediction of a
   * 0/1 outcome can be wrong by the whole scale, even in a group whose labels all lie at that end:
   * its unlabelled rows may hold the judge's mistakes.
   *
   * @param direction 1 for a move up, −1 for one down
   * @param confidence from 0 to 1, how far the residual grows from that mean distance to the whole
   */
  private static double toEnd(LabelSums labels, int direction, double confidence) {
    double error = 0;
    for (Side side : labels.sides) {
      if (side.spans().mass > 0) {
        Spread toward = toward(side, direction);
        Spread rows = toward.mass > 0 ? toward : side.spans();
        double share = toward.mass / side.spans().mass;
        error = Math.max(error, rows.openMass / rows.rows() * (share + (1 - share) * confidence));
      }
    }
    // If every label lies at this end, only predictions keep the estimate from it, so the interval
    // must reach it.
    boolean atEnd = Arrays.stream(labels.sides).allMatch(side -> toward(side, direction).mass == 0);
    return atEnd ? Math.max(error, direction * labels.total) : error;
  }

  private static Spread toward(Side side, int direction) {
    return direction > 0 ? side.rises() : side.falls();
  }
}
