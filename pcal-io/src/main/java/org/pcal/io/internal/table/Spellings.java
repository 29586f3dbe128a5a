package org.pcal.io.internal.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which people and programs write blanks, numbers and names. */
public final class Spellings {
  private static final Set<String> MISSING = Set.of("na", "n/a", "#n/a", "<na>", "nan", "null");
  private static final Set<String> MISSING_NUMBER =
      Set.of("none", "nil", "missing", "n.a.", "#na", "\\n", ".", "-", "--", "–", "—", "?");
  private static final Set<String> YES = Set.of("yes", "y", "true", "t");
  private static final Set<String> NO = Set.of("no", "n", "false", "f");

  /** The longest of those words, so that a longer cell need not be looked up. */
  private static final int LONGEST_WORD = 7;

  /** More than any double takes when it is written out in full. */
  private static final int LONGEST_NUMBER = 400;

  private Spellings() {}

  /** Returns whether a cell means "no value" even among categories. */
  static boolean isMissing(String text) {
    return isAmong(MISSING, text);
  }

  /** Returns whether a cell means "no value" among numbers. */
  public static boolean isMissingNumber(String text) {
    return text.isEmpty() || isMissing(text) || isAmong(MISSING_NUMBER, text);
  }

  /** Returns 1 for yes and 0 for no, in their usual spellings, or else null. */
  static @Nullable String truth(String text) {
    return isAmong(YES, text) ? "1" : isAmong(NO, text) ? "0" : null;
  }

  /**
   * Returns a finite number as Java reads one, or null if the text is none. A lone point or comma
   * counts as the decimal mark.
   */
  public static @Nullable String number(String text) {
    if (text.isEmpty() || text.length() > LONGEST_NUMBER || Character.isLetter(text.charAt(0))) {
      return null;
    }
    String plain = plain(text);
    if (!Patterns.NUMBER.matcher(plain).matches()) {
      Matcher grouped = Patterns.GROUPED.matcher(plain);
      if (!grouped.matches()) {
        return null;
      }
      plain = plain.replace(grouped.group(1), "");
    }
    plain = plain.replace(',', '.');
    return Double.isFinite(Double.parseDouble(plain)) ? plain : null;
  }

  /** Returns the decimal mark that a number in groups shows: a comma for 1.234.567 or 1 234,5. */
  static @Nullable Character decimalMarkOfGrouped(String text) {
    String plain = plain(text);
    Matcher grouped = Patterns.GROUPED.matcher(plain);
    if (Patterns.NUMBER.matcher(plain).matches() || !grouped.matches()) {
      return null;
    } else if (grouped.group(3) != null) {
      return grouped.group(3).charAt(0);
    }
    return switch (grouped.group(1)) {
      case "." -> ',';
      case "," -> '.';
      default -> null;
    };
  }

  private static String plain(String number) {
    return Normalizer.normalize(number, Normalizer.Form.NFKC).replace('−', '-');
  }

  /** Returns whether a character is a plus or the typeset minus, which no plain decimal has. */
  static boolean isUnusualSign(char c) {
    return c == '+' || c == '−';
  }

  /** Returns +1,234 as +1234 if the comma groups thousands, and any other text as it is. */
  static String ungrouped(String text, char groupingMark) {
    boolean grouped =
        !text.isEmpty()
            && isUnusualSign(text.charAt(0))
            && text.matches(".[1-9]\\d{0,2}[" + groupingMark + "]\\d{3}");
    return grouped ? text.replace(String.valueOf(groupingMark), "") : text;
  }

  /** Returns whether a text is a number with a currency or a short unit, such as $5 or 2.5 kg. */
  static boolean hasUnit(String text) {
    return text.matches("-?\\p{Sc} ?-?[\\d.,]+|-?[\\d.,]+( ?[\\p{Sc}%]| \\p{L}{1,4})");
  }

  /** Returns whether a text is a negative number as accounts write it: (2.5) or 2.5-. */
  static boolean isAccounting(String text) {
    return text.matches("\\([\\d.,]+\\)|[\\d.,]+-");
  }

  /** Writes a number so that it reads back exactly, a whole one without a point. */
  public static String of(double number) {
    boolean whole = number == Math.rint(number) && Math.abs(number) < 1e18;
    return whole ? Long.toString((long) number) : Double.toString(number);
  }

  /** Returns what the spellings of one column name share: Log Price and log_price give the same. */
  public static String nameKey(String name) {
    return categoryKey(name).replace(' ', '_').replace('-', '_');
  }

  /** Returns what the spellings of one category share, whatever their case or final full stop. */
  public static String categoryKey(String text) {
    String key = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return key.length() > 1 && key.endsWith(".") ? key.substring(0, key.length() - 1) : key;
  }

  /** Returns whether a character is dropped from either end of a cell. */
  public static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
  }

  /** Returns a cell without its padding, and with accents composed. */
  public static String clean(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return Normalizer.normalize(text.substring(from, to), Normalizer.Form.NFC);
  }

  private static boolean isAmong(Set<String> words, String text) {
    return text.length() <= LONGEST_WORD && words.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Compiled only for a file that has something other than plain decimals. */
  private static final class Patterns {
    static final Pattern NUMBER =
        Pattern.compile("[-+]?(\\d+(\\.\\d*|,\\d+)?|[.,]\\d+)([eE][-+]?\\d{1,4})?");
    static final Pattern GROUPED =
        Pattern.compile("[-+]?[1-9]\\d{0,2}([., '’])\\d{3}(\\1\\d{3})*((?!\\1)[.,]\\d+)?");
  }
}
