package org.pcal.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.internal.model.Ladder;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Vectors;

/** Writes out what is asked of which rows. */
final class Worklists {
  private Worklists() {}

  static Table ofWave(Holdings held, int wave) {
    int waves = held.ledger().waves().size();
    if (wave < 1 || wave > waves) {
      throw new InputException(
          "There is no wave %s. The study has %s, numbered from 1."
              .formatted(wave, Words.count(waves, "wave")));
    }
    return table(
        held,
        row -> held.entry(row).asked().get(wave - 1),
        row -> held.entry(row).asked().stream().limit(wave - 1L).reduce(0, Math::max));
  }

  static Table outstanding(Holdings held) {
    IntUnaryOperator asked = row -> held.entry(row).level();
    return table(held, asked, asked);
  }

  /** Returns the cells wanted of a row: those of new levels, and earlier ones still missing. */
  private static List<String> wanted(Holdings held, int row, int asked, int before) {
    Entry entry = held.entry(row);
    List<String> columns = new ArrayList<>();
    for (int level = 1; level <= asked; level++) {
      for (String column : held.ladder().columns(level)) {
        if (held.ladder().needs(held.rows(), row, level, asked)
            && (level > before || !entry.answers().containsKey(column))) {
          columns.add(column);
        }
      }
    }
    return columns;
  }

  private static Table table(Holdings held, IntUnaryOperator asked, IntUnaryOperator before) {
    Ladder ladder = held.ladder();
    String[] cells = new String[held.size()];
    Arrays.setAll(
        cells,
        row -> String.join(", ", wanted(held, row, asked.applyAsInt(row), before.applyAsInt(row))));
    int[] rows = Vectors.where(cells.length, row -> !cells[row].isEmpty());
    List<String> levels = ladder.names();
    String[] ask = new String[rows.length];
    Arrays.setAll(ask, i -> levels.get(held.deepest(rows[i], asked.applyAsInt(rows[i])) - 1));

    Table raw = held.raw().select(rows);
    String id = Columns.require(raw, held.model().pool().id());
    List<String> others = new ArrayList<>(raw.names());
    others.remove(id);
    ladder.columns().forEach(column -> Columns.find(raw, column).ifPresent(others::remove));
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.add(id);
    taken.addAll(ladder.columns());

    Table worklist = Table.empty().with(id, raw.column(id)).with(claim("ask", taken), ask);
    String fillIn = claim("fill_in", taken);
    for (String name : others) {
      worklist = worklist.with(claim(name, taken), raw.column(name));
    }
    worklist =
        worklist.with(
            fillIn, Arrays.stream(rows).mapToObj(row -> cells[row]).toArray(String[]::new));
    for (String column : ladder.columns()) {
      worklist = worklist.with(column, new String[rows.length]);
    }
    return worklist;
  }

  /** Takes a column's name, with underscores added if it is in use. */
  private static String claim(String name, Set<String> taken) {
    return taken.add(name) ? name : claim(name + "_", taken);
  }
}
