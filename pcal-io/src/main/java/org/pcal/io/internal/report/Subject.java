package org.pcal.io.internal.report;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pcal.core.internal.text.Wildcards;

/**
 * What a result is about, in words.
 *
 * @param formula the model's formula
 * @param target its target, as the user named it
 * @param focus its focus, as in the provenance: names and expressions with commas between them
 */
record Subject(String formula, String target, String focus) {
  private static final Pattern NUMBER = Pattern.compile("[0-9.]+");
  private static final Pattern GROUPS = Pattern.compile("\\bby\\s*=[^,]+(,[^,=]+(?=,|$))+");

  static Subject of(Map<String, String> provenance) {
    return new Subject(
        provenance.getOrDefault("formula", ""),
        provenance.getOrDefault("target", ""),
        provenance.getOrDefault("focus", ""));
  }

  /** Returns whether the user asked about a coefficient, by its name, its category's or a star. */
  boolean inFocus(String coefficient) {
    String listed = ", " + focus + ", ";
    String category = category(coefficient);
    return listed.contains(", " + coefficient + ", ")
        || (!category.isEmpty() && listed.contains(", " + category + ", "))
        || Stream.of(focus.split(", ", -1)).anyMatch(name -> Wildcards.fits(name, coefficient));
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
    return length == 0 || coefficient.contains("]:")
        ? coefficient
        : coefficient.substring(length + 1, coefficient.length() - 1);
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
    return "the " + words(true);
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
        focus.contains(", ")
            || focus.contains("[*]")
            || coefficients.stream().filter(this::inFocus).count() > 1;
    return several ? "the summed variance of " + focus : name(focus);
  }

  /** Returns whether the formula has covariates. */
  boolean isRegression() {
    return formula.contains("~") && !formula.matches("(?s).*~\\s*1\\s*");
  }

  /** Starts a sentence about the model, such as "In the ols fit of y ~ x, ". */
  String opening() {
    return (isFit() ? "In the " : "For the ") + words(false) + ", ";
  }

  /** Returns a result's kind with what it is about, such as "Estimate: mean of y by g". */
  String title(String kind) {
    return formula.isEmpty() || target.isEmpty() ? kind : kind + ": " + words(true);
  }

  private boolean isFit() {
    return isRegression() || arguments().stream().filter(Subject::isColumn).count() > 1;
  }

  /**
   * Words any target from the form of its arguments: "0.9 quantile of y by g", "auc of score
   * against y", "ols fit of y ~ x". The settings give it in full.
   */
  private String words(boolean whole) {
    String name = target.split("\\(", 2)[0].strip();
    String column = "";
    String groups = "";
    for (String argument : arguments()) {
      if (NUMBER.matcher(argument).matches()) {
        name = argument + " " + name;
      } else if (isColumn(argument)) {
        column = argument;
      } else if (argument.replace(" ", "").startsWith("by=")) {
        groups = " by " + argument.substring(argument.indexOf('=') + 1).strip();
      }
    }
    if (isFit()) {
      return name + " fit of " + formula;
    }
    return column.isEmpty()
        ? name + " of " + formula + groups
        : (whole ? "%s of %s against %s%s" : "%s '%s' against %s%s")
            .formatted(name, column, formula, groups);
  }

  private List<String> arguments() {
    int start = target.indexOf('(');
    return start < 0 || !target.endsWith(")")
        ? List.of()
        : Stream.of(crossed(target.substring(start + 1, target.length() - 1)).split(",", -1))
            .map(String::strip)
            .filter(argument -> !argument.isEmpty())
            .toList();
  }

  /** Rewrites by=a,b as by=a:b, so that it stays one argument. */
  private static String crossed(String arguments) {
    return GROUPS
        .matcher(arguments)
        .replaceAll(by -> Matcher.quoteReplacement(by.group().replaceAll("\\s*,\\s*", ":")));
  }

  private static boolean isColumn(String argument) {
    return !argument.contains("=") && !NUMBER.matcher(argument).matches();
  }
}
