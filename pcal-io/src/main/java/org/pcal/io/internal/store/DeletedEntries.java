package org.pcal.io.internal.store;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;
import org.pcal.io.internal.text.Csv;

/** Finds entries that a study of format 1, which has no checksums, has lost. */
final class DeletedEntries {
  private DeletedEntries() {}

  /**
   * Refuses a ledger that has fewer rows in a wave than the wave's worklist. People fill worklists
   * in where they lie, so ids that a spreadsheet has respelt, rows of other waves and files in
   * another form prove nothing.
   */
  static void refuse(Store store, Ledger ledger) {
    Set<String> known = new HashSet<>();
    ledger.entries().forEach(entry -> known.add(entry.id()));
    for (int wave = 1; wave <= ledger.waves().size(); wave++) {
      int at = wave - 1;
      long asked = ledger.entries().stream().filter(entry -> entry.asked().get(at) > 0).count();
      Set<String> listed = ids(store.worklist(wave), ledger.levels());
      if (listed.size() > asked && !known.containsAll(listed)) {
        listed.removeAll(known);
        throw new InputException(
            "%s is damaged: it has no entry for id '%s', which %s asks for. Restore a copy of it or, if that row was added to the worklist by hand, move the worklist away."
                .formatted(store.studyFile(), listed.iterator().next(), store.worklist(wave)));
      }
    }
  }

  private static Set<String> ids(Path worklist, List<String> levels) {
    Set<String> ids = new LinkedHashSet<>();
    try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(worklist)) {
      for (CsvRecord row : rows) {
        if (row.getFieldCount() > 1 && levels.contains(row.getField(1))) {
          ids.add(Csv.unescape(row.getField(0)));
        }
      }
      return ids;
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      return Set.of();
    }
  }
}
