package org.pcal.core.internal.formula;

import java.util.List;
import java.util.stream.Stream;

/**
 * A parsed formula in the notation of Wilkinson and Rogers.
 *
 * @param outcomes the outcome's columns
 * @param intercept whether there is an intercept
 * @param terms products of variables, the shorter first
 * @param offsets variables that enter with a coefficient of 1
 */
public record Formula(
    List<String> outcomes, boolean intercept, List<List<Variable>> terms, List<Variable> offsets) {
  /** Parses a formula. */
  public static Formula parse(String text) {
    return new FormulaParser(text).parse();
  }

  /** Returns the distinct variables of all terms and offsets. */
  public List<Variable> variables() {
    return Stream.concat(terms.stream().flatMap(List::stream), offsets.stream())
        .distinct()
        .toList();
  }
}
