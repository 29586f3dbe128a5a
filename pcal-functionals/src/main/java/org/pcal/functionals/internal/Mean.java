package org.pcal.functionals.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.Interval;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/** Each outcome's mean in each group: ψ_gk = 1{row is in g}·(yₖ − θ_gk). */
class Mean implements SparseFunctional {
  private final Groups groups;
  private final List<String> names;
  private final List<Slot> slots = new ArrayList<>();

  Mean(Groups groups) {
    this(groups, groups.names());
  }

  /** Takes a name for each outcome of the first group, then for each of the second, and so on. */
  Mean(Groups groups, List<String> names) {
    this.groups = groups;
    this.names = List.copyOf(names);
    int outcomes = names.size() / groups.names().size();
    Slot own = groups.slot();
    for (int k = 0; k < outcomes; k++) {
      int outcome = k;
      int[] coefficients =
          Arrays.stream(own.coefficients()).map(g -> g * outcomes + outcome).toArray();
      slots.add(new Slot(own.column(), coefficients));
    }
  }

  @Override
  public List<String> coefficients() {
    return names;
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
    int[] group = groups.of(sample);
    double[][] scores = new double[slots.size()][group.length];
    for (int k = 0; k < scores.length; k++) {
      double[] y = sample.outcomes()[k];
      for (int i = 0; i < group.length; i++) {
        scores[k][i] = y[i] - theta[group[i] * scores.length + k];
      }
    }
    return scores;
  }

  @Override
  public void jacobian(double[] theta, Sample sample, Entries into) {
    double[] totals = new double[groups.names().size()];
    int[] group = groups.of(sample);
    for (int i = 0; i < group.length; i++) {
      totals[group[i]] += sample.weights()[i];
    }
    for (int j = 0; j < theta.length; j++) {
      into.add(j, j, -totals[j / slots.size()]);
    }
  }

  @Override
  public Interval range(int coefficient, Interval outcomes) {
    return outcomes;
  }
}
