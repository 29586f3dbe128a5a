package org.pcal.core;

import java.util.List;
import org.pcal.core.internal.study.AnalysisSettings;

/** The choices that are made when estimating, after the answers are in. */
public final class Analysis {
  private final AnalysisSettings settings;

  private Analysis(AnalysisSettings settings) {
    this.settings = settings;
  }

  /** Returns the default analysis at a confidence level, such as 0.95. */
  public static Analysis at(double level) {
    return new Analysis(AnalysisSettings.at(level));
  }

  /**
   * Sets whether to estimate although answers are outstanding. The answered rows then stand in for
   * the others that were asked the same, which is valid only if answers are missing at random.
   */
  public Analysis withNonResponseAdjustment(boolean adjust) {
    return new Analysis(settings.withAdjusted(adjust));
  }

  /**
   * Leaves out the answers of some tiers, named as in a worklist's {@code ask} column. The interval
   * is then wider, but valid even if those answers cannot be trusted.
   */
  public Analysis withIgnoredTiers(String... tiers) {
    return new Analysis(settings.withIgnoredTiers(List.of(tiers)));
  }

  /**
   * Names the interval method: {@code auto}, the default, {@code wald}, {@code bootstrap} or a
   * plugin's.
   */
  public Analysis withInterval(String specification) {
    return new Analysis(settings.withInterval(specification));
  }

  /**
   * Sets whether to judge {@linkplain Requirement requirements} although the labelled rows do not
   * look like a random sample. By default none is then met. The warning stays either way.
   */
  public Analysis withAssumedRandom(boolean assumed) {
    return new Analysis(settings.withAssumedRandom(assumed));
  }

  AnalysisSettings unwrap() {
    return settings;
  }
}
