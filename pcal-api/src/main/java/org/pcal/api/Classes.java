package org.pcal.api;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The classes of an outcome, in order, and the ways to spell them. Letter case, underscores for
 * spaces and a final full stop do not matter; {@code 1.0} is {@code 1}; and {@code yes} and {@code
 * true} are {@code 1}, as {@code no} and {@code false} are {@code 0}. Two classes that differ only
 * in such ways must be spelt exactly.
 */
public final class Classes implements Serializable {
  private static final Pattern SPACES = Pattern.compile("[\\s_]+");

  /** The names. */
  private final List<String> names;

  /** The position of each name. */
  private final Map<String, Integer> exact = new HashMap<>();

  /** The position of each {@linkplain #key key}, or −1 if several names share it. */
  private final Map<String, Integer> loose = new HashMap<>();

  /** Whether the user chose the order. */
  private final boolean ordered;

  private Classes(List<String> names, boolean ordered) {
    this.ordered = ordered;
    this.names = List.copyOf(names);
    for (String name : names) {
      int position = exact.size();
      if (name.isBlank() || exact.put(name, position) != null) {
        throw new InputException("The class '" + name + "' is blank or named twice.");
      }
      loose.merge(key(name), position, (one, other) -> -1);
    }
  }

  /**
   * Returns the classes with these names.
   *
   * @throws InputException if a name is blank or repeated
   */
  public static Classes of(List<String> names) {
    return new Classes(names, false);
  }

  /** As {@link #of}, for classes whose order the user chose. */
  public static Classes ordered(List<String> names) {
    return new Classes(names, true);
  }

  /** Returns whether the user chose the order, so that it may be that of a scale. */
  public boolean isOrdered() {
    return ordered;
  }

  /** Returns what all the spellings of one class have in common. */
  public static String key(String text) {
    String folded = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    String word = SPACES.matcher(folded).replaceAll(" ").strip();
    if (word.length() > 1 && word.endsWith(".")) {
      word = word.substring(0, word.length() - 1);
    }
    return switch (word) {
      case "yes", "true" -> "1";
      case "no", "false" -> "0";
      default -> Decimals.parse(word).map(Decimals::format).orElse(word);
    };
  }

  /** Returns the names, in order. */
  public List<String> names() {
    return names;
  }

  /** Returns the number of classes. */
  public int size() {
    return names.size();
  }

  /** Returns the position of the class that a text names, or −1 if it names none. */
  public int indexOf(String text) {
    Integer position = exact.get(text);
    return position != null ? position : loose.getOrDefault(key(text), -1);
  }

  /** Returns the position of each cell's class, or −1 for a blank and for any other text. */
  public int[] indicesOf(Column cells) {
    Map<String, Integer> seen = new HashMap<>();
    int[] positions = new int[cells.size()];
    for (int row = 0; row < positions.length; row++) {
      positions[row] = seen.computeIfAbsent(cells.text(row), this::indexOf);
    }
    return positions;
  }

  /** Returns for each class a column that is 1 where a cell names it, and 0 elsewhere. */
  public double[][] indicators(Column cells) {
    int[] positions = indicesOf(cells);
    double[][] indicators = new double[size()][positions.length];
    for (int row = 0; row < positions.length; row++) {
      if (positions[row] >= 0) {
        indicators[positions[row]][row] = 1;
      }
    }
    return indicators;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Classes that && names.equals(that.names);
  }

  @Override
  public int hashCode() {
    return names.hashCode();
  }

  @Override
  public String toString() {
    return String.join(", ", names);
  }
}
