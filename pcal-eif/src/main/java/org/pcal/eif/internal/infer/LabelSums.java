package org.pcal.eif.internal.infer;

import java.io.Serializable;
import org.pcal.eif.internal.estimate.UnitVariance;

/**
 * What the labelled rows say of one function beyond its variance: how many of them carry it, and
 * how far errors in them could move it. A row's loading l is the weight of its outcome in the
 * estimate, before the factor 1/π. The sums add up over blocks.
 */
final class LabelSums implements Serializable {
  /** The draw's variance from labelled rows alone, and the sum of its terms' squares. */
  double drawn;

  double drawnSquares;

  /** Σ ψ/π: about how far the estimate from labels alone lies from this one. */
  double total;

  /** Of that ψ/π: the sum of squares, the part of it that is uncertain, and the sum of cubes. */
  double squares;

  double openSquares;
  double cubes;

  /** What the deepest predictions leave of {@link #openSquares}. */
  double openResiduals;

  /** Σ h over the observations, and their number. */
  double leverage;

  double observations;

  /** The degrees of freedom, from the parts (l/π)² that equal residuals would give the variance. */
  final DegreesOfFreedom units = new DegreesOfFreedom();

  /** The loadings, and the loadings over their probabilities. */
  final Spread loadings = new Spread();

  final Spread inverseWeighted = new Spread();

  /**
   * The rows with positive loadings, and then the others. Two groups that are compared lie on
   * different sides, and either may hold errors.
   */
  final Side[] sides = {new Side(), new Side()};

  /** How far rows could move the estimate down and up, by going to an end of the scale. */
  record Side(Spread falls, Spread rises, Spread spans) implements Serializable {
    Side() {
      this(new Spread(), new Spread(), new Spread());
    }
  }

  /** Sums of some sizes x, which say how many rows carry them and what they come to in the pool. */
  static final class Spread implements Serializable {
    private double sum;
    private double squares;

    /** Σ x/π, and the part of it that is uncertain: all for a population, 1 − π for a pool. */
    double mass;

    double openMass;

    private void add(double size, double perUnit, double inverse, double open) {
      sum += size;
      squares += size * size * perUnit;
      mass += size * inverse;
      openMass += size * inverse * open;
    }

    private void add(Spread other) {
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

  /** Sums one block, which adds nothing if it has no labels. */
  LabelSums(RowTerms terms, VarianceRule rule) {
    ScoreBlock.Labels labels = terms.block.labels();
    if (labels != null) {
      double[][] steps = UnitVariance.steps(terms.block.probabilities());
      double[] together = terms.block.sharing().together(terms.loadings);
      for (int i = 0; i < terms.block.size(); i++) {
        add(terms, rule, steps, i, labels.leverages()[i], together[i]);
      }
    }
  }

  private void add(
      RowTerms terms, VarianceRule rule, double[][] steps, int i, double h, double together) {
    double count = terms.block.counts()[i];
    double probability = terms.probability(steps.length, i);
    double inverse = 1 / probability;
    double open = rule.poolScope() ? 1 - probability : 1;
    // The rows that share a label count as one.
    double perUnit = terms.perUnit(i) * together;
    double score = terms.scores()[i];
    double loss = 0;
    for (int k = 0; k < steps.length; k++) {
      double error = score - terms.means[k][i];
      loss += steps[k][i] * inverse * error * error;
    }
    drawn += loss;
    drawnSquares += loss * loss;
    double weighted = score * inverse;
    total += weighted;
    squares += weighted * weighted * perUnit;
    openSquares += open * weighted * weighted * perUnit;
    double residual = (score - terms.means[steps.length - 1][i]) * inverse;
    openResiduals += open * residual * residual * perUnit;
    cubes += weighted * weighted * weighted * perUnit * perUnit;
    double loading = Math.abs(terms.loadings[i]);
    if (loading > 0) {
      leverage += h * count;
      observations += count;
      units.add(
          open * loading * inverse * loading * inverse * terms.perUnit(i), h, terms.perUnit(i));
      loadings.add(loading, perUnit, inverse, open);
      inverseWeighted.add(loading * inverse, perUnit, 0, 0);
    }
    if (terms.falls[i] + terms.rises[i] > 0) {
      Side side = sides[terms.loadings[i] > 0 ? 0 : 1];
      side.falls.add(terms.falls[i], perUnit, inverse, open);
      side.rises.add(terms.rises[i], perUnit, inverse, open);
      side.spans.add(terms.falls[i] + terms.rises[i], perUnit, inverse, open);
    }
  }

  void add(LabelSums other) {
    drawn += other.drawn;
    drawnSquares += other.drawnSquares;
    total += other.total;
    squares += other.squares;
    openSquares += other.openSquares;
    cubes += other.cubes;
    openResiduals += other.openResiduals;
    leverage += other.leverage;
    observations += other.observations;
    units.add(other.units);
    loadings.add(other.loadings);
    inverseWeighted.add(other.inverseWeighted);
    for (int side = 0; side < sides.length; side++) {
      sides[side].falls.add(other.sides[side].falls);
      sides[side].rises.add(other.sides[side].rises);
      sides[side].spans.add(other.sides[side].spans);
    }
  }
}
