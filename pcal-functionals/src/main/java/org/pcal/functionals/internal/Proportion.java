package org.pcal.functionals.internal;

import org.pcal.api.Interval;
import org.pcal.api.Sample;

/** The mean of an outcome from 0 to 1, with Wilson's interval on the effective sample size. */
final class Proportion extends Mean {
  private final String outcome;

  Proportion(Groups groups, String outcome) {
    super(groups);
    this.outcome = outcome;
  }

  @Override
  public Interval range(int coefficient, Interval outcomes) {
    return new Interval(0, 1);
  }

  @Override
  public void check(Sample sample) {
    Outcomes.requireUpTo(
        1, sample, outcome, "a proportion needs values from 0 to 1. Recode it, or use mean");
  }

  /**
   * Returns Wilson's interval for the n at which p(1 − p)/n is the squared standard error.
   *
   * <p>A standard error knows nothing of events that no labelled row showed, and is zero if there
   * were none. So each end lies at least as far out as Wilson's for no event in that many labels.
   * For a simple random sample that never binds.
   */
  @Override
  public Interval interval(
      int coefficient, double estimate, double stdError, double critical, double labels) {
    double p = Math.min(1, Math.max(0, estimate));
    double square = critical * critical;
    // Corrections by predictions can leave p nearer to an end than one event would; n would then
    // fall to zero.
    double inside = Math.min(0.5, Math.max(Math.min(p, 1 - p), stdError));
    double inverseSize = stdError == 0 ? 0 : stdError * stdError / (inside * (1 - inside));
    double pull = square * inverseSize / (1 + square * inverseSize);
    double centre = p + pull * (0.5 - p);
    double half = Math.sqrt(pull * (1 - pull) * p * (1 - p) + pull * pull / 4);
    double unseen = square / (labels + square);
    return new Interval(
        Math.max(0, Math.min(centre - half, p - unseen * p)),
        Math.min(1, Math.max(centre + half, p + unseen * (1 - p))));
  }
}
