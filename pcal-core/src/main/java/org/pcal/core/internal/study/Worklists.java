package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;

/** Writes out what is asked of which rows. */
public final class Worklists {
  private Worklists() {}

  static void requireWave(StudyState held, int wave) {
    int waves = held.ledger().waves().size();
    if (wave < 1 || wave > waves) {
      throw new InputException(
          "There is no wave %s. The study has %s, numbered from 1."
              .formatted(wave, Words.count(waves, "wave")));
    }
  }

  public static Table ofWave(StudyState held, int wave) {
    requireWave(held, wave);
    return table(
        held,
        row -> held.entry(row).asked().get(wave - 1),
        row -> held.entry(row).asked().stream().limit(wave - 1L).reduce(0, Math::max));
  }

  public static Table outstanding(StudyState held) {
    IntUnaryOperator asked = row -> held.asked(row);
    return table(held, asked, asked);
  }

  /** Returns the cells wanted of a row: those of new stages, and earlier ones still missing. */
  private static List<String> wanted(StudyState held, int row, int asked, int before) {
    Entry entry = held.entry(row);
    List<String> columns = new ArrayList<>();
    for (int stage = 1; stage <= asked; stage++) {
      for (String column : held.paidStages().columns(stage)) {
        if (held.needs(row, stage, asked)
            && (stage > before || !entry.answers().containsKey(column))) {
          columns.add(column);
        }
      }
    }
    return columns;
  }

  private static Table table(StudyState held, IntUnaryOperator asked, IntUnaryOperator before) {
    PaidStages paidStages = held.paidStages();
    String[] cells = new String[held.size()];
    Arrays.setAll(
        cells,
        row -> String.join(", ", wanted(held, row, asked.applyAsInt(row), before.applyAsInt(row))));
    int[] rows = held.holders(row -> !cells[row].isEmpty());
    List<String> stages = paidStages.names();
    String[] ask = new String[rows.length];
    Arrays.setAll(ask, i -> stages.get(held.deepest(rows[i], asked.applyAsInt(rows[i])) - 1));

    Table raw = held.raw().select(rows);
    String id = Columns.require(raw, held.model().pool().id());
    List<String> others = new ArrayList<>(raw.names());
    others.remove(id);
    paidStages.columns().forEach(column -> Columns.find(raw, column).ifPresent(others::remove));
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.add(id);
    taken.addAll(paidStages.columns());

    Map<String, Column> worklist = new LinkedHashMap<>();
    worklist.put(id, raw.column(id));
    worklist.put(claim("ask", taken), Column.of(ask));
    String fillIn = claim("fill_in", taken);
    for (String name : others) {
      worklist.put(claim(name, taken), raw.column(name));
    }
    worklist.put(
        fillIn, Column.of(Arrays.stream(rows).mapToObj(row -> cells[row]).toArray(String[]::new)));
    for (String column : paidStages.columns()) {
      worklist.put(column, Column.of(new String[rows.length]));
    }
    return Table.of(worklist);
  }

  /** Takes a column's name, with underscores added if it is in use. */
  static String claim(String name, Set<String> taken) {
    return taken.add(name) ? name : claim(name + "_", taken);
  }
}
