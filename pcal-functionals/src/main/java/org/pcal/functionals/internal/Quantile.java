package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Interval;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/** In each group the least θ with P(y ≤ θ) ≥ q: ψ_g = 1{row is in g}·(q − 1{y ≤ θ_g}). */
record Quantile(double q, Groups groups) implements SparseFunctional {
  @Override
  public List<String> coefficients() {
    return groups.names();
  }

  @Override
  public List<String> factors() {
    return groups.factors();
  }

  @Override
  public List<Slot> slots() {
    return List.of(groups.slot());
  }

  @Override
  public double[][] slotScores(double[] theta, Sample sample) {
    double[] y = sample.outcomes()[0];
    int[] group = groups.of(sample);
    double[] scores = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      scores[i] = y[i] <= theta[group[i]] ? q - 1 : q;
    }
    return new double[][] {scores};
  }

  @Override
  public void jacobian(double[] theta, Sample sample, Entries into) {
    List<Rows> parts = split(sample);
    for (int g = 0; g < theta.length; g++) {
      double centre = theta[g];
      Rows own = parts.get(g);
      double[] residuals = Arrays.stream(own.outcomes).map(y -> y - centre).toArray();
      into.add(g, g, -Columns.dot(own.weights, Density.atZero(residuals, own.weights, q)));
    }
  }

  /**
   * An offset that points beyond a group's labelled outcomes gives the least or greatest of them. A
   * group without any keeps 0, and its Jacobian shows that it is not determined.
   */
  @Override
  public Optional<double[]> solve(Sample sample, double[] offset) {
    List<Rows> parts = split(sample);
    double[] theta = new double[offset.length];
    for (int g = 0; g < theta.length; g++) {
      Distribution outcomes = parts.get(g).distribution();
      if (outcomes.values().length > 0) {
        theta[g] = outcomes.reaching(q * outcomes.total() + offset[g]);
      }
    }
    return Optional.of(theta);
  }

  @Override
  public Interval range(int coefficient, Interval outcomes) {
    return outcomes;
  }

  @Override
  public double[] jumps(Sample sample) {
    return groups.names().size() == 1 ? jumps(sample, 0) : new double[0];
  }

  @Override
  public double[] jumps(Sample sample, int coefficient) {
    int[] group = groups.of(sample);
    double[] weights = new double[group.length];
    Arrays.setAll(weights, i -> group[i] == coefficient ? sample.weights()[i] : 0);
    return Distribution.of(sample.outcomes()[0], weights).values();
  }

  /** Each quantile inverts a test, so this serves their contrasts. */
  @Override
  public double tieStep(double[] theta, Sample sample) {
    double[] y = sample.outcomes()[0];
    int[] group = groups.of(sample);
    double[] errors = new double[y.length];
    Arrays.setAll(errors, i -> y[i] - theta[group[i]]);
    return Ties.step(sample, errors, theta.length);
  }

  /** One group's outcomes, with their weights. */
  private record Rows(double[] outcomes, double[] weights) {
    Distribution distribution() {
      return Distribution.of(outcomes, weights);
    }
  }

  private List<Rows> split(Sample sample) {
    int[] group = groups.of(sample);
    int[] left = new int[groups.names().size()];
    for (int g : group) {
      left[g]++;
    }
    List<Rows> parts =
        Arrays.stream(left).mapToObj(n -> new Rows(new double[n], new double[n])).toList();
    for (int i = group.length - 1; i >= 0; i--) {
      Rows own = parts.get(group[i]);
      int at = --left[group[i]];
      own.outcomes[at] = sample.outcomes()[0][i];
      own.weights[at] = sample.weights()[i];
    }
    return parts;
  }
}
