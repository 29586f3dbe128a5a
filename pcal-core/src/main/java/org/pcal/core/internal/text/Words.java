package org.pcal.core.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Pieces of messages. */
public final class Words {

  /** This many names fit in a message. */
  private static final int LISTED = 40;

  /** This many characters of a user's text fit on a line. */
  private static final int QUOTED = 80;

  private Words() {}

  /** Returns "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns a number to ten significant digits, without an exponent or trailing zeros. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  /** Returns a user's text in quotes, on one line, and cut short if it is long. */
  public static String quote(String text) {
    return "'" + oneLine(shorten(text)) + "'";
  }

  /** Keeps a user's line breaks and escape codes from acting on a terminal. */
  public static String oneLine(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = Character.isISOControl(characters[i]) ? ' ' : characters[i];
    }
    return new String(characters);
  }

  private static String shorten(String text) {
    return text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text;
  }

  /** Returns names separated by commas, cut short if they are many. */
  public static String list(Collection<String> names) {
    String shown =
        names.stream().limit(LISTED).map(Words::shorten).collect(Collectors.joining(", "));
    return names.size() > LISTED ? shown + " and " + (names.size() - LISTED) + " more" : shown;
  }

  /** Returns " Did you mean 'x'?" for the nearest name, or nothing if none is near. */
  public static String suggestion(String typed, Collection<String> names) {
    return nearest(typed, names).map(name -> " Did you mean '" + name + "'?").orElse("");
  }

  private static Optional<String> nearest(String typed, Collection<String> names) {
    if (typed.length() > QUOTED) {
      return Optional.empty();
    }
    return names.stream()
        .filter(name -> name.length() <= 2 * QUOTED)
        .min(Comparator.comparingInt(name -> distance(typed, name)))
        .filter(name -> distance(typed, name) <= Math.max(typed.length(), name.length()) / 2);
  }

  /** Returns the edit distance, in which a swap is one edit and letter case is none. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int change = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
