package org.pcal.core;

import java.util.List;
import org.pcal.api.InputException;
import org.pcal.core.internal.text.Words;

/** The choices that are made when estimating, after the answers are in. */
public final class Analysis {
  private final double level;
  private final boolean adjusted;
  private final List<String> ignoredTiers;

  private Analysis(double level, boolean adjusted, List<String> ignoredTiers) {
    this.level = level;
    this.adjusted = adjusted;
    this.ignoredTiers = ignoredTiers;
  }

  /** Returns the default analysis at a confidence level, such as 0.95. */
  public static Analysis at(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InputException(
          "The level must lie between 0 and 1, such as 0.95, but is " + Words.number(level) + ".");
    }
    return new Analysis(level, false, List.of());
  }

  /**
   * Sets whether to estimate although answers are outstanding. The answered rows then stand in for
   * the others that were asked the same, which is valid only if answers are missing at random.
   */
  public Analysis withNonResponseAdjustment(boolean adjust) {
    return new Analysis(level, adjust, ignoredTiers);
  }

  /**
   * Leaves out the answers of some tiers, named as in a worklist's {@code ask} column. The interval
   * is then wider, but valid even if those answers cannot be trusted.
   */
  public Analysis withIgnoredTiers(String... tiers) {
    return new Analysis(level, adjusted, List.of(tiers));
  }

  double level() {
    return level;
  }

  boolean adjusted() {
    return adjusted;
  }

  List<String> ignoredTiers() {
    return ignoredTiers;
  }
}
