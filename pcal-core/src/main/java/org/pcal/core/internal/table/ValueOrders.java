package org.pcal.core.internal.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pcal.api.Classes;
import org.pcal.api.InputException;
import org.pcal.core.internal.text.Words;

/**
 * The orders that a model gives to the values of some categories. Any other values follow, in the
 * order of numbers if all are numbers, and else of text.
 *
 * @param byColumn the listed values of each column
 */
public record ValueOrders(Map<String, List<String>> byColumn) {
  static final ValueOrders NONE = new ValueOrders(Map.of());

  /** Reads a setting's entries, each of which is {@code COLUMN=VALUE}. */
  public static ValueOrders parse(List<String> entries) {
    Map<String, List<String>> byColumn = new LinkedHashMap<>();
    for (String entry : entries) {
      String[] sides = entry.split("=", 2);
      if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
        throw new InputException(
            "An order names a column and its values, as in size=small,large, but is %s."
                .formatted(Words.quote(entry)));
      }
      byColumn.computeIfAbsent(sides[0].strip(), any -> new ArrayList<>()).add(sides[1].strip());
    }
    return new ValueOrders(byColumn);
  }

  /** Returns some values of a column in order. */
  public List<String> sorted(String column, Collection<String> values) {
    return values.stream().sorted(comparator(column, values)).toList();
  }

  /** Returns whether some sorted values are neighbours in the column's order, as on a scale. */
  public boolean areSteps(String column, List<String> sorted) {
    return Collections.indexOfSubList(keys(listed(column)), keys(sorted)) >= 0;
  }

  /**
   * Warns of what may be a misspelling: a listed value is not among a column's, and one of those is
   * not listed.
   */
  public Optional<String> warning(String column, List<String> values) {
    List<String> unknown = without(listed(column), values);
    List<String> unlisted = without(values, listed(column));
    return unknown.isEmpty() || unlisted.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The order of %s lists %s, which no row has, and lacks %s, which will come last. Check the spelling in --order."
                .formatted(Words.quote(column), Words.list(unknown), Words.list(unlisted)));
  }

  private static List<String> without(List<String> values, List<String> others) {
    Set<String> known = Set.copyOf(keys(others));
    return values.stream().filter(value -> !known.contains(Classes.key(value))).toList();
  }

  Comparator<String> comparator(String column, Collection<String> values) {
    List<String> listed = listed(column);
    if (listed.isEmpty()) {
      return Levels.order(values);
    }
    Map<String, Integer> places = new LinkedHashMap<>();
    listed.forEach(value -> places.putIfAbsent(value, places.size()));
    // A value may be listed in another letter case than the table's.
    listed.forEach(value -> places.putIfAbsent(Classes.key(value), places.get(value)));
    return Comparator.<String>comparingInt(
            value ->
                places.getOrDefault(value, places.getOrDefault(Classes.key(value), listed.size())))
        .thenComparing(Levels.order(values));
  }

  private List<String> listed(String column) {
    return byColumn.keySet().stream()
        .filter(column::equalsIgnoreCase)
        .min(Comparator.comparing(name -> !name.equals(column)))
        .map(byColumn::get)
        .orElse(List.of());
  }

  private static List<String> keys(List<String> values) {
    return values.stream().map(Classes::key).toList();
  }
}
