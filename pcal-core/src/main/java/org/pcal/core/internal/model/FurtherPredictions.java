package org.pcal.core.internal.model;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcal.core.internal.formula.Formula;
import org.pcal.core.internal.text.Specification;

/** Adds predictions to a model without changing what its tiers ask. */
public final class FurtherPredictions {
  private static final String PREFERENCE = "preference";

  private FurtherPredictions() {}

  public static Settings add(Settings settings, List<String> columns) {
    List<String> old = settings.all(Setting.PREDICTIONS);
    List<String> all = Stream.concat(old.stream(), columns.stream()).distinct().toList();
    if (all.equals(old)) {
      return settings;
    }
    Formula formula = Formula.parse(settings.require(Setting.FORMULA));
    List<String> tiers = SetupReader.withDefaults(settings, formula).all(Setting.TIER);
    return settings
        .with(Setting.PREDICTIONS, all)
        .with(Setting.TIER, tiers.stream().map(tier -> comparing(tier, old)).toList());
  }

  /** Writes out the columns of a preference that compares all predictions by default. */
  private static String comparing(String tier, List<String> columns) {
    if (tier.startsWith("<")) {
      return tier;
    }
    Specification parsed = Specification.parse(tier);
    if (!parsed.name().equals(PREFERENCE) || !parsed.values().isEmpty()) {
      return tier;
    }
    return Stream.concat(
            columns.stream().map(Specification::quote),
            parsed.named().entrySet().stream()
                .map(e -> e.getKey() + "=" + Specification.quote(e.getValue())))
        .collect(Collectors.joining(", ", PREFERENCE + "(", ")"));
  }
}
