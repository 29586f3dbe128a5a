package org.pcal.eif.internal.infer;

import java.io.Serializable;
import java.util.List;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.UnitVariance;
import org.pcal.eif.internal.estimate.UnitVariance.Term;

/**
 * The sums over independent rows from which one function's variance follows. They add up over
 * blocks.
 */
final class ScoreSums implements Serializable {
  /** A correction below this share of the prediction is what rounding leaves of none. */
  private static final double NEGLIGIBLE_CORRECTION = 1e-9;

  /** The variance and the third cumulant. */
  double variance;

  double cubes;

  /** The part of the variance that comes from the draw, which only an uncorrected one needs. */
  double sampling;

  /**
   * The variance of predictions that no answer has changed, which counts as unanswered rows' does.
   */
  double predicted;

  /** With s a row's part in the variance before any correction: Σ s, Σ ±s^(3/2) and Σ s². */
  private final double[] moments = new double[3];

  final LabelSums labels;

  /**
   * Sums one block.
   *
   * @param parts the terms of its variance
   * @param scores receives each row's score, if it is not empty
   */
  ScoreSums(RowTerms terms, List<Term> parts, VarianceRule rule, double[] scores) {

    labels = new LabelSums(terms, rule);
    ScoreBlock block = terms.block;

    double[] inflations = block.inflations(rule);
    double[] squares = Term.squares(parts);
    double[] deviations = Term.deviations(parts);
    double[] ofDraw = Term.squares(UnitVariance.ofDraw(terms.corrections, block.probabilities()));
    sampling = Vectors.dot(inflations, ofDraw);
    for (int i = 0; i < squares.length; i++) {
      if (block.labels() == null
          && rule.unit().isSquaredScore()
          && Math.abs(terms.corrections[0][i])
              <= NEGLIGIBLE_CORRECTION * Math.abs(terms.means[0][i])) {
        predicted += squares[i];
        continue;
      }
      variance += inflations[i] * squares[i];
      cubes += deviations[i] * squares[i];
      double each = squares[i] * terms.perUnit(i);
      moments[0] += squares[i];
      moments[1] += squares[i] * Math.copySign(Math.sqrt(each), deviations[i]);
      moments[2] += squares[i] * each;
      if (scores.length > 0) {
        // A counted row's observations are many small terms, which have no score of their own.
        double square = block.counts()[i] == 1 ? squares[i] : ofDraw[i];
        scores[i] = Math.copySign(Math.sqrt(inflations[i] * square), deviations[i]);
      }
    }
  }

  /**
   * Returns the scores' kurtosis less their squared skewness and 1, for n scores. By Pearson's
   * inequality that is 0 exactly if they take two values. For a normal sample it is 2.
   */
  double kurtosisBeyondTwoValues(double n) {
    double sum = moments[0];
    return sum > 0
        ? Math.max(0, n * (moments[2] / sum - Math.pow(moments[1] / sum, 2)) / sum - 1)
        : 0;
  }

  /** Adds another block's sums, and returns these. */
  ScoreSums plus(ScoreSums other) {
    variance += other.variance;
    cubes += other.cubes;
    sampling += other.sampling;
    predicted += other.predicted;
    Vectors.addTo(moments, 1, other.moments);
    labels.add(other.labels);

    return this;
  }
}
