package org.pcal.io.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Model;
import org.pcal.io.internal.text.Json;

/**
 * A study's own copies of its history's tables, as {@code history-1.json} and so on. They are
 * written once, before the study, so that moving the earlier files strands nothing.
 */
public final class HistoryFiles {
  private HistoryFiles() {}

  /** Writes a new study's history. */
  public static void write(Path folder, Model model) throws IOException {
    int number = 0;
    for (Table table : model.history().values()) {
      Map<String, List<String>> columns = new LinkedHashMap<>();
      for (String name : table.names()) {
        columns.put(
            name, IntStream.range(0, table.size()).mapToObj(table.column(name)::text).toList());
      }
      Map<String, Object> document = Json.object("crc32", checksum(table), "columns", columns);
      new Disk().replace(file(folder, ++number), out -> out.write(Json.line(document)));
    }
  }

  /**
   * Returns a stored model with the rows of its history.
   *
   * @throws InputException if a file is missing or damaged
   */
  public static Model read(Path folder, Model stored) {
    Model model = stored;
    int number = 0;
    for (String name : stored.settings().getOrDefault("history", List.of())) {
      model = model.plusHistory(name, read(file(folder, ++number)));
    }
    return model;
  }

  private static Table read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      if (Json.read(in) instanceof Map<?, ?> document
          && document.get("columns") instanceof Map<?, ?> columns) {
        Table table = table(columns);
        if (checksum(table).equals(document.get("crc32"))) {
          return table;
        }
      }
      throw damaged(file);
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(file);
    }
  }

  private static Table table(Map<?, ?> columns) {
    Table table = Table.empty();
    for (Map.Entry<?, ?> column : columns.entrySet()) {
      if (column.getValue() instanceof List<?> cells) {
        table =
            table.with(
                String.valueOf(column.getKey()),
                cells.stream().map(String::valueOf).toArray(String[]::new));
      }
    }
    return table;
  }

  private static String checksum(Table table) {
    CRC32 crc = new CRC32();
    for (String name : table.names()) {
      crc.update((name + '\0').getBytes(UTF_8));
      for (int row = 0; row < table.size(); row++) {
        crc.update((table.column(name).text(row) + '\0').getBytes(UTF_8));
      }
    }
    return "%08x".formatted(crc.getValue());
  }

  private static InputException damaged(Path file) {
    return new InputException(
        "The study's copy of its history, %s, is missing or damaged. Restore it from a backup, or from a new study that is planned with the same --history."
            .formatted(file));
  }

  private static Path file(Path folder, int number) {
    return folder.resolve("history-" + number + ".json");
  }
}
