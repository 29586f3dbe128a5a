package org.pcal.core.internal.study;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Lazy;

/**
 * Checks that answers sit beside the right ids, by the cells that a worklist carries. Ids alone
 * cannot show that a file is another study's, or that its id column was sorted without the rest.
 */
final class Alignment {
  /** Up to this share of rows may differ by slips of the hand, which only get a warning. */
  private static final double SLIPS = 0.05;

  /** The relative error of a number that some tool held as a float. */
  private static final double SINGLE_PRECISION = 1e-6;

  private Alignment() {}

  /**
   * Returns a warning if a few rows differ from the table's.
   *
   * @param answered the rows of the answers that hold one
   * @param rows each row's place in the ledger, or −1
   * @throws InputException if more do
   */
  static Optional<String> check(StudyState held, Table answers, int[] answered, int[] rows) {
    int[] known = Arrays.stream(answered).filter(i -> rows[i] >= 0).toArray();
    SortedMap<Integer, String> differing = new TreeMap<>();
    for (String name : comparedColumns(held)) {
      Column given = Columns.orBlanks(answers, name);
      Column own = Columns.get(held.raw(), name);
      Supplier<Set<String>> values =
          new Lazy<>(() -> folded(IntStream.range(0, own.size()).mapToObj(own::text)));
      for (int i : known) {
        if (differ(given.text(i), own.text(rows[i]), values)) {
          differing.putIfAbsent(i, name);
        }
      }
    }
    if (differing.isEmpty()) {
      return Optional.empty();
    }
    int first = differing.firstKey();
    String name = differing.getOrDefault(first, "");
    String fact =
        "The answers differ from the study's table in %s of %s: for id %s, '%s' is %s there but %s in the table."
            .formatted(
                differing.size(),
                Words.count(known.length, "row"),
                Words.quote(held.entry(rows[first]).id()),
                name,
                shown(Columns.get(answers, name).text(first)),
                shown(Columns.get(held.raw(), name).text(rows[first])));
    if (differing.size() > SLIPS * known.length) {
      throw new InputException(
          fact
              + " They may be another study's, or their ids may have been sorted without the other"
              + " columns. If each answer is beside its own id, keep only the id and the answers'"
              + " columns and record again.");
    }
    return Optional.of(fact + " Check that those answers are beside the right ids.");
  }

  /** Without a key, an id is only a row's place, and any cell may show that it has moved. */
  private static Set<String> comparedColumns(StudyState held) {
    Set<String> columns = new LinkedHashSet<>(held.model().freeColumns());
    columns.addAll(held.model().pool().identifyingColumns());
    columns.removeIf(
        name ->
            Stream.concat(held.paidStages().columns().stream(), Stream.of("ask", "fill_in"))
                .anyMatch(name::equalsIgnoreCase));
    return columns;
  }

  private static String shown(String cell) {
    return Columns.isNumber(cell) ? cell : Words.quote(cell);
  }

  /**
   * Returns whether a cell that came back is not the one that went out. A spreadsheet may do
   * anything to text, so that differs only if it is another of the values that went out.
   *
   * @param values those values, {@link #folded}
   */
  static boolean differ(String given, String own, Supplier<Set<String>> values) {
    if (given.equals(own) || given.isBlank()) {
      return false;
    }
    if (Columns.isNumber(given)) {
      return Columns.isNumber(own) && numbersDiffer(given, own);
    }
    return !fold(given).equals(fold(own)) && values.get().contains(fold(given));
  }

  /** Returns the distinct cells, without regard to letter case. */
  static Set<String> folded(Stream<String> cells) {
    return cells.map(Alignment::fold).collect(Collectors.toSet());
  }

  private static String fold(String cell) {
    return cell.strip().toLowerCase(Locale.ROOT);
  }

  /** Allows for a spreadsheet that rounded a number, or took its point for a mark of thousands. */
  private static boolean numbersDiffer(String given, String own) {
    BigDecimal shown = new BigDecimal(given.strip());
    double exact = Columns.number(own);
    double rounding = 0.5 * Math.pow(10, -shown.scale()) + SINGLE_PRECISION * Math.abs(exact);
    return Math.abs(shown.doubleValue() - exact) > rounding
        && !digits(shown).equals(digits(new BigDecimal(own.strip())));
  }

  private static String digits(BigDecimal number) {
    return number.stripTrailingZeros().unscaledValue().toString();
  }
}
