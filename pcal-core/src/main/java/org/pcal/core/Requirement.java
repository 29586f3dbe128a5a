package org.pcal.core;

import org.pcal.api.InputException;
import org.pcal.core.internal.text.Inequality;

/**
 * An inequality that a whole interval must satisfy, such as {@code a - b > 0}, {@code a >= b} or
 * {@code -0.1 < a - b < 0.1}. Its sides are numbers, or expressions as {@link
 * Estimate#contrast(String)} reads them. A quantity that has no interval satisfies none.
 *
 * <p>At the level 0.95, a false requirement is met in about 2.5% of studies at most. Needing
 * several at once takes no correction for that to hold.
 */
public final class Requirement {
  private final String text;
  private final Inequality inequality;

  /**
   * What an estimate says of a requirement.
   *
   * @param requirement its text
   * @param quantity what it is about, with its interval
   * @param met whether every value in that interval satisfies it
   */
  public record Verdict(String requirement, Coefficient quantity, boolean met) {}

  private Requirement(String text) {
    this.text = text.strip();
    this.inequality = Inequality.parse(this.text);
  }

  /**
   * Reads a requirement.
   *
   * @throws InputException if it is no inequality
   */
  public static Requirement of(String text) {
    return new Requirement(text);
  }

  /**
   * Judges an estimate at its own level.
   *
   * @throws InputException if the requirement names a coefficient that the estimate lacks
   */
  public Verdict check(Estimate estimate) {
    return judge(estimate.contrast(inequality.expression()));
  }

  /** As {@link #check}, but a single coefficient has its {@link Estimate#simultaneous} interval. */
  public Verdict checkSimultaneous(Estimate estimate) {
    Coefficient single = estimate.contrast(inequality.expression());
    return judge(
        estimate.simultaneous().stream()
            .filter(coefficient -> coefficient.name().equals(single.name()))
            .findFirst()
            .orElse(single));
  }

  private Verdict judge(Coefficient quantity) {
    return new Verdict(
        text, quantity, inequality.holds(quantity.lower()) && inequality.holds(quantity.upper()));
  }

  @Override
  public String toString() {
    return text;
  }
}
