package org.pcal.functionals.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Classes;
import org.pcal.api.Interval;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/** Each class's share in each group: ψ_gk = 1{row is in g}·(yₖ − θ_gk). */
final class Shares implements SparseFunctional {
  private final Classes classes;
  private final Groups groups;
  private final List<String> names = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();

  Shares(String outcome, Classes classes, Groups groups) {
    this.classes = classes;
    this.groups = groups;
    for (String group : groups.names()) {
      String prefix = groups.factors().isEmpty() ? "" : group + ":";
      classes.names().forEach(name -> names.add(prefix + outcome + "[" + name + "]"));
    }
    Slot own = groups.slot();
    for (int k = 0; k < classes.size(); k++) {
      int position = k;
      int[] coefficients =
          Arrays.stream(own.coefficients()).map(g -> g * classes.size() + position).toArray();
      slots.add(new Slot(own.column(), coefficients));
    }
  }

  @Override
  public List<String> coefficients() {
    return List.copyOf(names);
  }

  @Override
  public Optional<Classes> classes() {
    return Optional.of(classes);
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
    double[][] scores = new double[classes.size()][group.length];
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
      into.add(j, j, -totals[j / classes.size()]);
    }
  }

  @Override
  public Interval range(int coefficient, Interval outcomes) {
    return new Interval(0, 1);
  }
}
