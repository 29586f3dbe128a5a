package org.pcal.nuisance.linear.internal;

/**
 * One coefficient of a multinomial logit: what it multiplies in the score of each class that it
 * enters.
 *
 * @param classes the classes that it enters
 * @param regressors for each of them a regressor's position, or {@link #CONSTANT}
 * @param unit a change in those regressors that the prior counts as one
 */
record Effect(Effect.Kind kind, int[] classes, int[] regressors, double unit) {
  static final int CONSTANT = -1;

  /** Effects of one kind share a prior. */
  enum Kind {
    INTERCEPT,
    /** One slope for a run of features, each in the score of the class that it predicts. */
    SHARED,
    SLOPE,
    INDICATOR,
    /** An effect that entered by a score test. */
    SELECTED
  }

  static Effect of(Kind kind, int inClass, int regressor, double unit) {
    return new Effect(kind, new int[] {inClass}, new int[] {regressor}, unit);
  }

  Effect as(Kind other) {
    return new Effect(other, classes, regressors, unit);
  }
}
