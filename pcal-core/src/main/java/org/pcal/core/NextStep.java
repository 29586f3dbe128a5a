package org.pcal.core;

import java.util.Locale;

/**
 * What a study is waiting for.
 *
 * @param action the step
 * @param reason why, and what follows, in words
 */
public record NextStep(Action action, String reason) {
  /** A step, named as its command. */
  public enum Action {
    /** Have the outstanding answers given, and {@linkplain Study#record record} them. */
    RECORD,
    /** {@linkplain Study#plan Plan} the {@linkplain Budget#remaining remaining} budget. */
    PLAN,
    /** {@linkplain Study#estimate(double) Estimate}. A further wave is a choice, not a need. */
    ESTIMATE;

    /** Returns the command's name. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
