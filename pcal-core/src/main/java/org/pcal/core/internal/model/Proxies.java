package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.InputException;
import org.pcal.core.internal.formula.Formula;
import org.pcal.core.internal.text.Words;

/**
 * The covariates that come with the label, and the free columns that predict them.
 *
 * @param byCovariate each covariate's proxies, in the order given
 */
record Proxies(Map<String, List<String>> byCovariate) {
  /** Reads the settings' values, each of the form {@code x=x_hat}. */
  static Proxies of(Settings settings) {
    Map<String, List<String>> byCovariate = new LinkedHashMap<>();
    for (String pair : settings.all(Setting.PROXY)) {
      List<String> sides = sides(pair);
      byCovariate.computeIfAbsent(sides.get(0), any -> new ArrayList<>()).add(sides.get(1));
    }
    return new Proxies(byCovariate);
  }

  /**
   * Returns a covariate and its proxy.
   *
   * @throws InputException if the text is not two names with {@code =} between them
   */
  static List<String> sides(String pair) {
    int equals = pair.indexOf('=');
    String covariate = pair.substring(0, Math.max(0, equals)).strip();
    String proxy = pair.substring(equals + 1).strip();
    if (covariate.isEmpty() || proxy.isEmpty()) {
      throw new InputException(
          "A proxy is written COVARIATE=COLUMN, as in x=x_hat, but one is %s."
              .formatted(Words.quote(pair)));
    }
    return List.of(covariate, proxy);
  }

  /** Returns settings in which a proxy of the outcome is what it is: a prediction. */
  static Settings withoutOutcomes(Settings settings, Formula formula) {
    Settings moved = settings.with(Setting.PROXY, List.of());
    for (String pair : settings.all(Setting.PROXY)) {
      List<String> sides = sides(pair);
      moved =
          formula.outcomes().contains(sides.get(0))
              ? moved.plus(Setting.PREDICTIONS, sides.get(1))
              : moved.plus(Setting.PROXY, pair);
    }
    return moved;
  }

  List<String> covariates() {
    return List.copyOf(byCovariate.keySet());
  }

  List<String> of(String covariate) {
    return byCovariate.getOrDefault(covariate, List.of());
  }

  /** Returns the proxies' own columns. */
  List<String> columns() {
    return byCovariate.values().stream().flatMap(List::stream).distinct().toList();
  }
}
