package org.pcal.core;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.pcal.api.InputException;
import org.pcal.core.internal.text.Words;

/** The ways to spend a budget that backtests and advice compare. */
public enum Method {
  /** Labels drawn uniformly and used alone. */
  LABEL_ONLY,
  /** Labels drawn uniformly, with the free columns used in the estimate. */
  LABEL_UNLABEL,
  /** Labels drawn where they matter most, with the free columns used in the estimate. */
  ACTIVE,
  /** Every tier, with the same probabilities for all rows. */
  PCAL_CA,
  /** Every tier, with the model's own optimizer. */
  PCAL;

  /**
   * Returns the method with a name such as {@code label-only}.
   *
   * @throws InputException if there is none
   */
  public static Method named(String name) {
    List<String> names = Arrays.stream(values()).map(Method::toString).toList();
    int index = names.indexOf(name.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          "There is no method %s.%s The methods are: %s."
              .formatted(Words.quote(name), Words.suggestion(name, names), Words.list(names)));
    }
    return values()[index];
  }

  /** Returns the name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
