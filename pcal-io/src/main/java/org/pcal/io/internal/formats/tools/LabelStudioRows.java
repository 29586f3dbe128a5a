package org.pcal.io.internal.formats.tools;

import static org.pcal.io.internal.formats.tools.LabelStudioFormat.TASK_ID;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjLongConsumer;
import org.pcal.api.Schema;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;
import org.pcal.io.internal.source.Heads;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.Spellings;

/**
 * Reads Label Studio's JSON-MIN and CSV, which have a record for each annotation and one id. In
 * JSON-MIN that is the tool's number for the task. In CSV it is the data's id if there is one, and
 * else the tool's, so only an id that is no whole number is known to be the data's.
 */
final class LabelStudioRows {
  private final TableSource source;
  private final TableSink sink;
  private final ToolRows rows;
  private final LabelStudioAnswers answers;
  private final boolean sheet;

  /** The file's columns, by what the spellings of a name share. */
  private final Map<String, String> columns = new HashMap<>();

  private boolean dataId;

  LabelStudioRows(
      TableSource source,
      TableSink sink,
      ToolRows rows,
      LabelStudioAnswers answers,
      boolean dataId) {
    this.rows = rows;
    this.answers = answers;
    this.source = source;
    this.sink = sink;
    this.sheet = !Heads.isJson(source);
    this.dataId = dataId;
  }

  void read() throws IOException {
    read(ToolRows.firstPass(source), (record, position) -> survey(record));
    String task = columns.containsKey(TASK_ID) ? "label_studio_id" : TASK_ID;
    sink.identifyBy(task);
    // These exports do not tell a control from the data, but the model names those that it buys.
    List<String> controls =
        source.schema().paid().stream()
            .map(name -> columns.get(Spellings.nameKey(name)))
            .filter(Objects::nonNull)
            .toList();
    read(
        rows,
        (record, position) -> {
          boolean annotated = !record.text("annotation_id").isEmpty();
          answers.send(position, row(record, task), annotated ? controls : List.of());
        });
    if (!dataId && columns.containsKey("id") && isMatchedById(source.schema())) {
      sink.warn(
          sheet
              ? "The id in %s is Label Studio's own number, unless your data has an id, which overwrites it. So it was read as '%2$s'. If it is yours, join with --on id=%2$s, or record with --read-as 'label-studio(data_id=true)'."
                  .formatted(source.path(), task)
              : "The id in %s is Label Studio's own number, which has overwritten any of yours, so it was read as '%s'. To match by your id, export JSON or CSV."
                  .formatted(source.path(), task));
    }
  }

  private void read(ToolRows reader, ObjLongConsumer<Item> taker) throws IOException {
    if (sheet) {
      reader.readSheet(LabelStudioFormat.FLAT, false, taker);
    } else {
      reader.readJson(taker);
    }
  }

  private void survey(Item record) {
    for (String name : record.names()) {
      columns.putIfAbsent(Spellings.nameKey(name), name);
      dataId |=
          sheet
              && name.equalsIgnoreCase("id")
              && !record.text(name).matches("(0|[1-9]\\d{0,8})?(\\.0)?")
              && !Settings.isUncounted(source);
    }
  }

  /** Returns whether the file is joined or recorded by its id, and has no other key to go by. */
  private boolean isMatchedById(Schema schema) {
    return schema.names(Schema.Role.OTHER).contains("id")
        || (!schema.complete()
            && schema.names(Schema.Role.ID).contains("id")
            && schema.names(Schema.Role.ID).stream()
                .noneMatch(name -> !name.equals("id") && columns.containsKey(name)));
  }

  private Item row(Item record, String task) {
    Item row = new Item();
    for (String name : record.names()) {
      Object value = record.get(name);
      if (sheet && value instanceof String text) {
        Object parsed = JsonInput.parseCell(text);
        value = LabelStudioAnswers.isWrapped(parsed) ? parsed : text;
      }
      if (!name.equalsIgnoreCase("id")) {
        row.put(name, LabelStudioAnswers.unwrap(value));
      } else if (dataId) {
        row.put(name, value).put(task, value);
      } else {
        row.put(task, value);
      }
    }
    return row;
  }
}
