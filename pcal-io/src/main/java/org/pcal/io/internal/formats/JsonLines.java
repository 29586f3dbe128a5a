package org.pcal.io.internal.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.Map;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.TableBuilder;

/** Reads one JSON object for each row, line after line or as one array. */
final class JsonLines {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private JsonLines() {}

  static Table read(TextSource source, Settings settings) throws IOException {
    TableBuilder table = new TableBuilder(source.path().toString(), "line", settings);
    Map<String, Integer> columns = new HashMap<>();
    long line = 1;
    try (JsonParser json = JSON.createParser(source.open())) {
      boolean array = json.nextToken() == JsonToken.START_ARRAY;
      JsonToken token = array ? json.nextToken() : json.currentToken();
      for (; token != null; token = json.nextToken()) {
        line = json.currentTokenLocation().getLineNr();
        if (token == JsonToken.START_OBJECT) {
          while (json.nextToken() == JsonToken.FIELD_NAME) {
            cell(json, table, columns.computeIfAbsent(json.currentName(), table::addColumn), line);
          }
          table.endRow(line);
        } else if (token != JsonToken.END_ARRAY) {
          throw new InputException(
              "Each row must be an object such as {\"id\": 1}, but %s holds something else."
                  .formatted(table.place(line)));
        }
      }
    } catch (JsonProcessingException e) {
      throw new InputException(
          "The JSON on %s is broken: %s. Correct that line."
              .formatted(
                  table.place(e.getLocation() == null ? line : e.getLocation().getLineNr()),
                  e.getOriginalMessage().split(":| \\(|\\n", 2)[0]),
          e);
    }
    return table.build(false);
  }

  private static void cell(JsonParser json, TableBuilder table, int column, long line)
      throws IOException {
    JsonToken token = json.nextToken();
    if (token.isStructStart()) {
      StringWriter nested = new StringWriter();
      try (JsonGenerator copy = JSON.createGenerator(nested)) {
        copy.copyCurrentStructure(json);
      }
      table.set(column, nested.toString(), line);
    } else if (token != JsonToken.VALUE_NULL) {
      table.set(column, json.getTextCharacters(), json.getTextOffset(), json.getTextLength(), line);
    }
  }
}
