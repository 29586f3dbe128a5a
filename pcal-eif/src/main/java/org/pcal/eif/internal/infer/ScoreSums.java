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

  /** The draw's variance from labelled rows alone, and the sum of its terms' squares. */
  double drawn;

  double drawnSquares;

  /** Σ ψ/π over the labelled rows. */
  double labelledTotal;

  /** Sums of that ψ/π: of squares, of squares that the draw leaves open, and of cubes. */
  double alone;

  double aloneOpen;
  double aloneCubes;

  /** Σ h over the observations, and their number. */
  double leverage;

  double observations;

  /** The loadings' part in the variance that the labels could leave. */
  final DegreesOfFreedom units = new DegreesOfFreedom();

  /** Loadings, and loadings over their probabilities. */
  final Spread loadings = new Spread();

  final Spread inverseWeighted = new Spread();

  /**
   * How far errors could move the estimate, on rows with positive loadings and then on the others.
   */
  final Spread[] falls = {new Spread(), new Spread()};

  final Spread[] rises = {new Spread(), new Spread()};
  final VarianceFloor floor;

  /** Sums of some sizes x, which say how many rows carry them and what they come to in the pool. */
  static final class Spread implements Serializable {
    double sum;
    double squares;

    /** Σ x/π, and the part of that which the scope leaves uncertain. */
    double mass;

    double openMass;

    void add(double size, double perUnit, double inverse, double open) {
      sum += size;
      squares += size * size * perUnit;
      mass += size * inverse;
      openMass += size * inverse * open;
    }

    void add(Spread other) {
      sum += other.sum;
      squares += other.squares;
      mass += other.mass;
      openMass += other.openMass;
    }

    /** Returns Kish's effective number of rows. */
    double rows() {
      return squares > 0 ? sum * sum / squares : 0;
    }
  }

  /**
   * Sums one block.
   *
   * @param parts the terms of its variance
   * @param scores receives each row's score, if it is not empty
   */
  ScoreSums(RowTerms terms, List<Term> parts, VarianceRule rule, double[] scores) {
    floor = new VarianceFloor(terms);
    ScoreBlock block = terms.block;
    ScoreBlock.Labels labels = block.labels();
    double[] inflations = block.inflations(rule);
    double[] squares = Term.squares(parts);
    double[] deviations = Term.deviations(parts);
    double[] ofDraw = Term.squares(UnitVariance.ofDraw(terms.corrections, block.probabilities()));
    sampling = Vectors.dot(inflations, ofDraw);
    for (int i = 0; i < squares.length; i++) {
      if (labels == null
          && rule.unit().isSquaredScore()
          && Math.abs(terms.corrections[0][i])
              <= NEGLIGIBLE_CORRECTION * Math.abs(terms.means[0][i])) {
        predicted += squares[i];
        continue;
      }
      variance += inflations[i] * squares[i];
      cubes += deviations[i] * squares[i];
      if (scores.length > 0) {
        // A counted row's observations are many small terms, which have no score of their own.
        double square = block.counts()[i] == 1 ? squares[i] : ofDraw[i];
        scores[i] = Math.copySign(Math.sqrt(inflations[i] * square), deviations[i]);
      }
    }
    if (labels != null) {
      double[][] steps = UnitVariance.steps(block.probabilities());
      for (int i = 0; i < squares.length; i++) {
        addLabel(terms, rule, steps, i, labels.leverages()[i]);
      }
    }
  }

  private void addLabel(RowTerms terms, VarianceRule rule, double[][] steps, int i, double h) {
    int top = terms.corrections.length;
    double count = terms.block.counts()[i];
    double probability = terms.probability(top, i);
    double inverse = probability == 1 ? 1 : 1 / probability;
    double open = rule.poolScope() ? 1 - probability : 1;
    double score = terms.scores()[i];
    double loss = 0;
    for (int k = 0; k < top && probability < 1; k++) {
      double error = score - terms.means[k][i];
      double part = steps[k][i] * inverse * error * error;
      floor.addLoss(k, part, steps[k][i] * inverse * score * score);
      loss += part;
    }
    drawn += loss;
    drawnSquares += loss * loss;
    // A drawn row is one unit however many observations it stands for.
    double perUnit = probability < 1 || count == 1 ? 1 : 1 / count;
    double weighted = score * inverse;
    labelledTotal += weighted;
    alone += weighted * weighted * perUnit;
    aloneOpen += open * weighted * weighted * perUnit;
    aloneCubes += weighted * weighted * weighted * perUnit * perUnit;
    double loading = Math.abs(terms.loadings[i]);
    if (loading > 0) {
      leverage += h * count;
      observations += count;
      units.add(open * loading * inverse * loading * inverse * perUnit, h, perUnit);
      loadings.add(loading, perUnit, inverse, open);
      inverseWeighted.add(loading * inverse, perUnit, 0, 0);
    }
    int side = terms.loadings[i] > 0 ? 0 : 1;
    if (terms.falls[i] > 0) {
      falls[side].add(terms.falls[i], perUnit, inverse, open);
    }
    if (terms.rises[i] > 0) {
      rises[side].add(terms.rises[i], perUnit, inverse, open);
    }
  }

  /** Adds another block's sums, and returns these. */
  ScoreSums plus(ScoreSums other) {
    variance += other.variance;
    cubes += other.cubes;
    sampling += other.sampling;
    predicted += other.predicted;
    drawn += other.drawn;
    drawnSquares += other.drawnSquares;
    labelledTotal += other.labelledTotal;
    alone += other.alone;
    aloneOpen += other.aloneOpen;
    aloneCubes += other.aloneCubes;
    leverage += other.leverage;
    observations += other.observations;
    units.add(other.units);
    loadings.add(other.loadings);
    inverseWeighted.add(other.inverseWeighted);
    for (int side = 0; side < falls.length; side++) {
      falls[side].add(other.falls[side]);
      rises[side].add(other.rises[side]);
    }
    floor.add(other.floor);
    return this;
  }
}
