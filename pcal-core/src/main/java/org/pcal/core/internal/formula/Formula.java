package org.pcal.core.internal.formula;

import java.util.List;

/**
 * A parsed formula in the notation of Wilkinson and Rogers.
 *
 * @param outcomes the outcome's columns
 * @param intercept whether there is an intercept
 * @param terms products of variables, the shorter first
 */
public record Formula(List<String> outcomes, boolean intercept, List<List<Variable>> terms) {
  /** Parses a formula. */
  public static Formula parse(String text) {
    return new FormulaParser(text).parse();
  }

  /** Returns the distinct variables of all terms. */
  public List<Variable> variables() {
    return terms.stream().flatMap(List::stream).distinct().toList();
  }
}
