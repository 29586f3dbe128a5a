package org.pcal.io.internal.report;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.pcal.api.Reading;
import org.pcal.api.Table;
import org.pcal.io.internal.table.Spellings;
import org.pcal.io.internal.text.Csv;
import org.pcal.io.internal.text.Json;

/** Shows a document to programs, with every digit. */
public final class Machine {
  private Machine() {}

  /** Returns everything as one object. */
  public static String json(Document document) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("answer", document.answer());
    document.listings().forEach(listing -> object.put(listing.key(), listing.rows()));
    object.putAll(document.values());
    object.put("warnings", document.warnings());
    object.put("provenance", document.settings());
    return Json.text(object);
  }

  /** Returns a count of a file's records as JSON has it. */
  public static Map<String, Object> fields(Reading reading) {
    String effect = reading.effect().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return Json.object(
        "file", reading.file(), "cause", reading.cause(), "rows", reading.rows(), "effect", effect);
  }

  /** Returns the first table. */
  public static String csv(Document document) {
    Table table = Table.empty();
    for (Listing.Field field : document.listings().get(0).fields()) {
      table =
          table.with(
              field.key(), field.values().stream().map(Machine::cell).toArray(String[]::new));
    }
    StringWriter out = new StringWriter();
    try {
      Csv.write(table, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Spellings.of(number) : "";
    }
    return value.toString();
  }
}
