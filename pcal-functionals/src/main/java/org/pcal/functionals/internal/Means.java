package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/** The means of some terms that are linear in the outcomes: ψ = t(x, y) − θ. */
abstract class Means implements SparseFunctional {
  /** Returns t, as one new column for each coefficient. */
  abstract double[][] terms(Sample sample);

  @Override
  public final Structure structure() {
    return Structure.LINEAR;
  }

  @Override
  public final List<Slot> slots() {
    return IntStream.range(0, coefficients().size()).mapToObj(Slot::of).toList();
  }

  @Override
  public final double[][] slotScores(double[] theta, Sample sample) {
    double[][] scores = terms(sample);
    for (int j = 0; j < scores.length; j++) {
      for (int i = 0; i < sample.size(); i++) {
        scores[j][i] -= theta[j];
      }
    }
    return scores;
  }

  @Override
  public final void jacobian(double[] theta, Sample sample, Entries into) {
    double total = Arrays.stream(sample.weights()).sum();
    for (int j = 0; j < theta.length; j++) {
      into.add(j, j, -total);
    }
  }
}
