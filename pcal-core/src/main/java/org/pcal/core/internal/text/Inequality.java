package org.pcal.core.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pcal.api.InputException;

/**
 * Bounds on one expression. An expression that is compared with a number stays as it is, so that a
 * coefficient keeps its own interval. Two expressions become their difference.
 *
 * @param expression the text of the expression
 * @param bounds what it must satisfy
 */
public record Inequality(String expression, List<Bound> bounds) {
  private static final Pattern NUMBER = Pattern.compile("[-+]?(" + ExpressionParser.NUMBER + ")");

  /** That a value lies above or below a number, or else equals it if that is allowed. */
  record Bound(boolean above, boolean orEqual, double number) {
    boolean holds(double value) {
      return (above ? value > number : value < number) || (orEqual && value == number);
    }
  }

  /**
   * Reads two sides with one of {@code < <= > >=} between them, or an expression between numbers.
   */
  public static Inequality parse(String text) {
    List<String> sides = new ArrayList<>();
    List<String> signs = new ArrayList<>();
    split(text, sides, signs);
    String shape =
        sides.stream()
            .map(side -> side.isEmpty() ? "?" : NUMBER.matcher(side).matches() ? "n" : "e")
            .collect(Collectors.joining());
    if (shape.equals("en")) {
      return new Inequality(sides.get(0), List.of(bound(signs.get(0), ">", sides.get(1))));
    } else if (shape.equals("ne")) {
      return new Inequality(sides.get(1), List.of(bound(signs.get(0), "<", sides.get(0))));
    } else if (shape.equals("ee")) {
      String right = sides.get(1).matches(".*[-+].*") ? "(" + sides.get(1) + ")" : sides.get(1);
      return new Inequality(sides.get(0) + " - " + right, List.of(bound(signs.get(0), ">", "0")));
    } else if (shape.equals("nen") && signs.get(0).charAt(0) == signs.get(1).charAt(0)) {
      return new Inequality(
          sides.get(1),
          List.of(bound(signs.get(0), "<", sides.get(0)), bound(signs.get(1), ">", sides.get(2))));
    }
    throw new InputException(
        "The requirement %s is no inequality of coefficients. Write one such as 'a - b > 0' or '-0.1 < a - b < 0.1', in quotes."
            .formatted(Words.quote(text)));
  }

  /** Returns the numbers that the expression is compared with. */
  public List<Double> numbers() {
    return bounds.stream().map(Bound::number).toList();
  }

  /** Returns whether a value of the expression satisfies every bound, which NaN never does. */
  public boolean holds(double value) {
    return bounds.stream().allMatch(bound -> bound.holds(value));
  }

  /** Returns whether no value of an interval satisfies it, which is not known if an end is NaN. */
  public boolean failsThroughout(double lower, double upper) {
    return lower <= upper && bounds.stream().anyMatch(b -> !b.holds(lower) && !b.holds(upper));
  }

  /**
   * Returns the share to which an interval must shrink about its estimate, for it to hold or to
   * fail throughout.
   */
  public double settlingShare(double lower, double estimate, double upper) {
    return bounds.stream()
        .filter(bound -> holds(estimate) || !bound.holds(estimate))
        .mapToDouble(bound -> bound.number - estimate)
        .map(gap -> Math.abs(gap / (gap > 0 ? upper - estimate : estimate - lower)))
        .min()
        .orElseThrow();
  }

  private static Bound bound(String sign, String meaningAbove, String number) {
    return new Bound(sign.startsWith(meaningAbove), sign.endsWith("="), Double.parseDouble(number));
  }

  /** A sign within brackets or back-quotes belongs to a name, as in {@code age[>65]}. */
  private static void split(String text, List<String> sides, List<String> signs) {
    int start = 0;
    int depth = 0;
    boolean quoted = false;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      quoted ^= c == '`';
      depth += quoted ? 0 : c == '[' ? 1 : c == ']' ? -1 : 0;
      if (!quoted && depth <= 0 && (c == '<' || c == '>')) {
        sides.add(text.substring(start, at).strip());
        start = text.startsWith("=", at + 1) ? at + 2 : at + 1;
        signs.add(text.substring(at, start));
      }
    }
    sides.add(text.substring(start).strip());
  }
}
