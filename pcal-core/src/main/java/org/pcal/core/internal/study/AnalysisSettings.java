package org.pcal.core.internal.study;

import java.util.List;
import org.pcal.api.InputException;
import org.pcal.core.internal.text.Words;

/**
 * The choices that are made when estimating.
 *
 * @param level the confidence level
 * @param adjusted whether outstanding answers count as missing at random
 * @param ignoredTiers the tiers whose answers are left out
 * @param interval the interval method, as on the command line
 * @param assumedRandom whether requirements are judged although the labels look chosen
 */
public record AnalysisSettings(
    double level,
    boolean adjusted,
    List<String> ignoredTiers,
    String interval,
    boolean assumedRandom) {
  /** The interval method that is used unless another is named. */
  public static final String DEFAULT_INTERVAL = "auto";

  /** Returns the defaults at a confidence level. */
  public static AnalysisSettings at(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InputException(
          "The level must lie between 0 and 1, such as 0.95, but is " + Words.number(level) + ".");
    }
    return new AnalysisSettings(level, false, List.of(), DEFAULT_INTERVAL, false);
  }

  public AnalysisSettings withAdjusted(boolean adjust) {
    return new AnalysisSettings(level, adjust, ignoredTiers, interval, assumedRandom);
  }

  public AnalysisSettings withIgnoredTiers(List<String> tiers) {
    return new AnalysisSettings(level, adjusted, tiers, interval, assumedRandom);
  }

  public AnalysisSettings withInterval(String method) {
    return new AnalysisSettings(level, adjusted, ignoredTiers, method, assumedRandom);
  }

  public AnalysisSettings withAssumedRandom(boolean assumed) {
    return new AnalysisSettings(level, adjusted, ignoredTiers, interval, assumed);
  }
}
