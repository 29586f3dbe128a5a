package org.pcal.functionals.internal;

import java.util.List;
import org.pcal.api.Interval;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/** The outcome's mean in each group: ψ_g = 1{row is in g}·(y − θ_g). */
class Mean implements SparseFunctional {
  private final Groups groups;
  private final List<Slot> slots;

  Mean(Groups groups) {
    this.groups = groups;
    this.slots = List.of(groups.slot());
  }

  @Override
  public List<String> coefficients() {
    return groups.names();
  }

  @Override
  public List<String> factors() {
    return groups.factors();
  }

  @Override
  public Structure structure() {
    return Structure.LINEAR;
  }

  @Override
  public List<Slot> slots() {
    return slots;
  }

  @Override
  public double[][] slotScores(double[] theta, Sample sample) {
    double[] y = sample.outcomes()[0];
    int[] group = groups.of(sample);
    double[] scores = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      scores[i] = y[i] - theta[group[i]];
    }
    return new double[][] {scores};
  }

  @Override
  public void jacobian(double[] theta, Sample sample, Entries into) {
    double[] totals = new double[theta.length];
    double[] weights = sample.weights();
    int[] group = groups.of(sample);
    for (int i = 0; i < group.length; i++) {
      totals[group[i]] += weights[i];
    }
    for (int g = 0; g < totals.length; g++) {
      into.add(g, g, -totals[g]);
    }
  }

  @Override
  public Interval range(int coefficient, Interval outcomes) {
    return outcomes;
  }
}
