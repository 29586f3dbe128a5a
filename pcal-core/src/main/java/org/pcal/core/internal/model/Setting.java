package org.pcal.core.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.core.internal.table.ValueOrders;
import org.pcal.core.internal.text.Words;

/** The settings of a model. Stored studies depend on their keys. */
public enum Setting {
  FORMULA,
  TARGET,
  FOCUS,
  CLASSES,
  ORDER,
  SCALE,
  PREDICTIONS,
  PROXY,
  FEATURES,
  HISTORY,
  TIER,
  PREFERENCE_NUMBERS,
  LABEL_COST,
  ID,
  LEARNER,
  OPTIMIZER,
  ESTIMATOR,
  SCOPE,
  CLUSTER,
  STRATA,
  BUY,
  SAME,
  WEIGHTS,
  COUNTS,
  CONVENIENCE_SAMPLE,
  PROBABILITIES,
  DISCARD_PILOT,
  SEED;

  /** Returns the setting with a key. */
  public static Setting of(String key) {
    List<String> keys = Arrays.stream(values()).map(Setting::key).toList();
    if (!keys.contains(key)) {
      throw new InputException(
          "There is no setting %s.%s The settings are: %s."
              .formatted(Words.quote(key), Words.suggestion(key, keys), Words.list(keys)));
    }
    return values()[keys.indexOf(key)];
  }

  /** Returns the name of the command line's option, without its hyphens. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Checks what can be checked without a table. */
  void check(List<String> values) {
    boolean several =
        this == FOCUS
            || this == CLASSES
            || this == ORDER
            || this == PROXY
            || this == PREDICTIONS
            || this == FEATURES
            || this == HISTORY
            || this == TIER;
    if (!several && values.size() > 1) {
      throw invalid("one value", String.join(", ", values));
    }
    for (String value : values) {
      if (value.isBlank()) {
        throw invalid("filled in", value);
      }
      switch (this) {
        case ORDER -> ValueOrders.parse(List.of(value));
        case PROXY -> Proxies.sides(value);
        case SCALE -> Scale.parse(value);
        case LABEL_COST -> Price.parse(value);
        case SCOPE -> requireEither("population", "pool", value);
        case BUY -> requireEither("rows", "clusters", value);
        case PREFERENCE_NUMBERS -> requireEither("position", "value", value);
        case CONVENIENCE_SAMPLE, DISCARD_PILOT -> requireEither("true", "false", value);
        case SEED -> requireLong(value);
        default -> {}
      }
    }
  }

  private void requireEither(String one, String other, String value) {
    if (!value.equals(one) && !value.equals(other)) {
      throw invalid(one + " or " + other, value);
    }
  }

  private void requireLong(String value) {
    try {
      Long.parseLong(value);
    } catch (NumberFormatException e) {
      throw invalid("a whole number", value);
    }
  }

  private InputException invalid(String rule, String value) {
    return new InputException(
        "The setting %s must be %s, but is %s.".formatted(key(), rule, Words.quote(value)));
  }
}
