package org.pcal.core.internal.history;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Vectors;

/**
 * One table of a history, cut down to what can teach a pool.
 *
 * @param name its {@linkplain #name(String, Table) name in the settings}
 * @param rows its labelled rows, as text, in the label's columns and those that the pool has too
 */
public record OldRows(String name, Table rows) {
  /** The hash of a row that has a blank among the cells that were asked for. */
  static final long BLANK = 0;

  /** Returns a name with a fingerprint of a table's cells, which no order of its rows changes. */
  public static String name(String given, Table table) {
    long fingerprint = Arrays.stream(wholeRows(table)).sum();
    return "%s #%012x".formatted(given.strip(), fingerprint >>> 16);
  }

  /**
   * Returns the seed from which a study with some history draws. With an earlier study's seed and
   * ids, it would label the very items of which that study's labels tell, and so overrate them.
   */
  public static long freshSeed(long seed, List<String> names) {
    long fingerprints =
        names.stream()
            .mapToLong(name -> Hashes.key(name.substring(name.lastIndexOf('#') + 1)))
            .sum();
    return names.isEmpty() ? seed : Hashes.combine(seed, fingerprints);
  }

  /**
   * Cuts a table down. Doing so again changes nothing.
   *
   * @param header the pool's columns
   * @param label the columns of a label
   * @throws InputException if no row has a label
   */
  public static OldRows of(String name, Table table, Table header, List<String> label) {
    Table cells = Table.empty();
    for (String column : label) {
      if (Columns.find(table, column).isEmpty()) {
        throw fault(name, "it must hold labels. " + Columns.absence(table, column));
      }
      cells = cells.with(column, Columns.get(table, column));
    }
    long[] labels = hashes(cells, label);
    int[] labelled = Vectors.where(table.size(), row -> labels[row] != BLANK);
    if (labelled.length == 0) {
      throw fault(name, "no row has a label in %s. Leave it out.".formatted(Words.list(label)));
    }
    for (String column : header.names()) {
      if (Columns.find(table, column).isPresent() && Columns.find(cells, column).isEmpty()) {
        cells = cells.with(column, Columns.get(table, column));
      }
    }
    Table kept = asText(cells.select(labelled));
    return new OldRows(name, kept.select(Vectors.order(wholeRows(kept))));
  }

  /** Returns an error about the history of a name. */
  public static InputException fault(String name, String reason) {
    return new InputException("In the history %s, %s".formatted(quoted(name), reason));
  }

  /** Returns a history's name for a message, without its fingerprint. */
  public static String quoted(String name) {
    return Words.quote(name.replaceFirst(" #\\p{XDigit}+$", ""));
  }

  /**
   * Returns a hash of each row's cells in some columns, or {@link #BLANK}. Letter case and spaces
   * around a cell do not count, and a column that is not there is blank.
   */
  static long[] hashes(Table table, List<String> columns) {
    long[] hashes = new long[table.size()];
    Arrays.fill(hashes, 1);
    for (String name : columns) {
      Column cells = Columns.orBlanks(table, name);
      for (int row = 0; row < hashes.length; row++) {
        String text = cells.text(row).strip().toLowerCase(Locale.ROOT);
        hashes[row] =
            text.isEmpty() || hashes[row] == BLANK
                ? BLANK
                : Hashes.combine(hashes[row], Hashes.key(text));
      }
    }
    return hashes;
  }

  private static long[] wholeRows(Table table) {
    long[] hashes = new long[table.size()];
    for (String name : table.names().stream().sorted().toList()) {
      Column cells = table.column(name);
      Arrays.setAll(hashes, row -> Hashes.combine(hashes[row], Hashes.key(cells.text(row))));
    }
    return hashes;
  }

  /**
   * Text is what a study's folder stores, so a stored history teaches just what it did at first.
   */
  private static Table asText(Table table) {
    Table text = Table.empty();
    for (String name : table.names()) {
      String[] cells = new String[table.size()];
      Arrays.setAll(cells, table.column(name)::text);
      text = text.with(name, cells);
    }
    return text;
  }
}
