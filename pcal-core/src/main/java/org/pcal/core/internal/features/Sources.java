package org.pcal.core.internal.features;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcal.eif.internal.infer.Fit;

/** What each prediction and each item of the features adds to all the others. */
public final class Sources {
  /**
   * Each source costs a fit. If there are more predictions or features than this, half this many
   * plain columns are reported singly, and the other plain columns as one.
   */
  private static final int MOST_APART = 12;

  private Sources() {}

  /** Returns by name the share of the variance that each removes, the predictions first. */
  public static Map<String, Double> shares(FeatureSet features, Fit fit) {
    Map<String, List<String>> members = new LinkedHashMap<>();
    add(features.sources(false), "other predictions", members);
    add(features.sources(true), "other features", members);
    Map<String, Double> shares = new LinkedHashMap<>();
    members.forEach(
        (name, own) -> shares.put(name, fit.shareRemovedBy(rows -> features.without(own, rows))));
    return Collections.unmodifiableMap(shares);
  }

  private static void add(List<String> sources, String rest, Map<String, List<String>> members) {
    List<String> merged =
        sources.size() <= MOST_APART
            ? List.of()
            : sources.stream().filter(FeatureItems::isColumn).skip(MOST_APART / 2).toList();
    sources.stream().filter(s -> !merged.contains(s)).forEach(s -> members.put(s, List.of(s)));
    if (!merged.isEmpty()) {
      members.put(rest, merged);
    }
  }
}
