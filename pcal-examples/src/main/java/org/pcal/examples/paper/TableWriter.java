package org.pcal.examples.paper;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.api.Table;

/** Writes tables as CSV. */
final class TableWriter {
  private TableWriter() {}

  static void write(Table table, Path file) {
    try (CsvWriter csv = CsvWriter.builder().build(file)) {
      csv.writeRecord(table.names());
      IntStream.range(0, table.size())
          .forEach(
              i ->
                  csv.writeRecord(
                      table.names().stream().map(n -> table.column(n).text(i)).toList()));
    } catch (IOException e) {
      throw new InputException("Cannot write " + file + ". Choose another path.", e);
    }
  }
}
