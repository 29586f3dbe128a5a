package org.pcal.io.internal.report;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a result is about, in words.
 *
 * @param formula the model's formula
 * @param target its target, as the user named it
 * @param focus its focus, as in the provenance: names and expressions with commas between them
 */
record Subject(String formula, String target, String focus) {
  private static final Pattern WITH_NUMBER = Pattern.compile("([\\w-]+)\\(([\\d.]+)\\)");

  static Subject of(Map<String, String> provenance) {
    return new Subject(
        provenance.getOrDefault("formula", ""),
        provenance.getOrDefault("target", ""),
        provenance.getOrDefault("focus", ""));
  }

  /** Returns whether the user asked about a coefficient, by its own name or its category's. */
  boolean inFocus(String coefficient) {
    String listed = ", " + focus + ", ";
    String category = category(coefficient);
    return listed.contains(", " + coefficient + ", ")
        || (!category.isEmpty() && listed.contains(", " + category + ", "));
  }

  /** Returns g for a coefficient named g[value], and nothing for any other. */
  static String category(String coefficient) {
    return coefficient.endsWith("]")
        ? coefficient.substring(0, Math.max(0, coefficient.indexOf('[')))
        : "";
  }

  /** Returns value for a coefficient named g[value], and any other name as it is. */
  static String level(String coefficient) {
    int length = category(coefficient).length();
    return length == 0 ? coefficient : coefficient.substring(length + 1, coefficient.length() - 1);
  }

  /** Returns those of some coefficients that are in focus, or all if none is. */
  List<String> focused(List<String> coefficients) {
    List<String> chosen = coefficients.stream().filter(this::inFocus).toList();
    return chosen.isEmpty() ? coefficients : chosen;
  }

  /** Returns whether a coefficient is the whole target, as {@code mean} is. */
  boolean isWhole(String coefficient) {
    return target.equals(coefficient) || target.startsWith(coefficient + "(");
  }

  /** Names a coefficient in a sentence: "the 0.9 quantile of y", or else as it is. */
  String name(String coefficient) {
    if (!isWhole(coefficient)) {
      return coefficient;
    }
    Matcher numbered = WITH_NUMBER.matcher(target);
    return "the %s of %s"
        .formatted(
            numbered.matches() ? numbered.group(2) + " " + numbered.group(1) : target, formula);
  }

  /** Names some coefficients in a sentence, or counts them if they are many. */
  String name(List<String> coefficients) {
    return coefficients.size() <= 2
        ? Phrases.list(coefficients.stream().map(this::name).toList())
        : "the " + coefficients.size() + " coefficients" + (focus.isEmpty() ? "" : " in focus");
  }

  /** Names what a figure of precision is about: the focus, or else all the coefficients. */
  String precisionOf(List<String> coefficients) {
    if (focus.isEmpty()) {
      return coefficients.size() == 1
          ? name(coefficients.get(0))
          : "the summed variance of all " + coefficients.size() + " coefficients";
    }
    boolean several =
        focus.contains(", ") || coefficients.stream().filter(this::inFocus).count() > 1;
    return several ? "the summed variance of " + focus : name(focus);
  }

  /** Returns whether the formula has covariates. */
  boolean isRegression() {
    return formula.contains("~") && !formula.matches("(?s).*~\\s*1\\s*");
  }

  /** Starts a sentence about the model, such as "In the ols fit of y ~ x, ". */
  String opening() {
    return (isRegression() ? "In the %s fit of %s, " : "For the %s of %s, ")
        .formatted(target, formula);
  }
}
