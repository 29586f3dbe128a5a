package org.pcal.core.internal.model;

import java.util.List;
import java.util.Optional;
import org.pcal.api.Classes;
import org.pcal.api.Functional;
import org.pcal.api.Interval;
import org.pcal.api.Quantity;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.solve.Scores;

/**
 * A target some of whose covariates come with the label. To the engine those are further outcomes,
 * which it predicts from their proxies as it predicts any outcome. The prediction of ψ is then its
 * mean over plausible true covariates, and not ψ at the proxies, which measurement error biases.
 */
record ProxiedTarget(Functional target, ProxyLayout layout) implements SparseFunctional {
  @Override
  public List<String> coefficients() {
    return target.coefficients();
  }

  @Override
  public List<Quantity> reported() {
    return target.reported();
  }

  @Override
  public List<String> references() {
    return target.references();
  }

  @Override
  public Optional<Classes> classes() {
    return target.classes();
  }

  @Override
  public List<String> factors() {
    return target.factors();
  }

  @Override
  public List<String> ranked() {
    return target.ranked();
  }

  /**
   * The engine's range covers the bought covariates as well as the outcome, so the target is not
   * told of it.
   */
  @Override
  public Interval range(int coefficient, Interval outcomes) {
    return target.range(
        coefficient, new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }

  @Override
  public Interval interval(
      int coefficient, double estimate, double stdError, double critical, double labels) {
    return target.interval(coefficient, estimate, stdError, critical, labels);
  }

  @Override
  public List<Slot> slots() {
    return SlotIndex.slots(target);
  }

  @Override
  public double[][] slotScores(double[] theta, Sample sample) {
    return Scores.of(target, theta, layout.forTarget(sample));
  }

  @Override
  public void jacobian(double[] theta, Sample sample, Entries into) {
    if (target instanceof SparseFunctional sparse) {
      sparse.jacobian(theta, layout.forTarget(sample), into);
      return;
    }
    double[][] jacobian = target.jacobian(theta, layout.forTarget(sample));
    for (int a = 0; a < theta.length; a++) {
      for (int b = 0; b < theta.length; b++) {
        into.add(a, b, jacobian[a][b]);
      }
    }
  }

  @Override
  public double[] start(Sample sample) {
    return target.start(layout.forTarget(sample));
  }

  @Override
  public Optional<double[]> solve(Sample sample, double[] offset) {
    return target.solve(layout.forTarget(sample), offset);
  }

  @Override
  public void check(Sample sample) {
    target.check(layout.forTarget(sample));
  }

  @Override
  public double tieStep(double[] theta, Sample sample) {
    return target.tieStep(theta, layout.forTarget(sample));
  }

  @Override
  public Functional adaptedTo(Sample labelled) {
    return new ProxiedTarget(target.adaptedTo(layout.forTarget(labelled)), layout);
  }
}
