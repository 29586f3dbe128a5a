package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;
import org.pcal.io.internal.formats.json.Outline;
import org.pcal.io.internal.source.Heads;

/**
 * A Label Studio export as JSON, JSON-MIN, CSV or TSV: one row for each annotation. The tool's own
 * number for a task is task_id, and never id.
 */
public final class LabelStudioFormat implements TableFormat {
  private static final String TASK_ID = "task_id";
  private static final List<String> FLAT = List.of("annotation_id", "annotator", "lead_time");
  private static final String SKIPPED = "Skipped annotations were left out";

  /** The controls whose result is one value, under a field of this name. */
  private static final Set<String> VALUES =
      Set.of("choices", "rating", "number", "selected", "text", "taxonomy", "datetime");

  @Override
  public boolean recognizes(TableSource source) throws IOException {
    if (!Heads.isJson(source)) {
      return ToolRows.headerHas(source, FLAT);
    }
    Outline outline = Outline.of(source);
    if (outline.has(FLAT.toArray(String[]::new)) || outline.has("task.data", "result")) {
      return true;
    }
    return outline.hasFieldsIn("data")
        && (outline.has("annotations.result")
            || outline.has("completions.result")
            || (outline.has("id", "annotations") && !outline.hasFieldsIn("annotations")));
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    ToolRows rows = new ToolRows(source, sink);
    if (!Heads.isJson(source)) {
      rows.readSheet(FLAT, false, (row, position) -> rows.send(position, flat(row, true)));
      return;
    }
    Set<String> controls = controlNames(source);
    rows.readJson(
        (record, position) -> {
          if (isStoredAnnotation(record)) {
            sendTask(record.item("task"), List.of(record), controls, position, rows);
          } else if (record.get("data") instanceof Item && !record.has("annotation_id")) {
            sendTask(record, annotations(record), controls, position, rows);
          } else {
            rows.send(position, flat(record, false));
          }
        });
  }

  /** Cloud storage gets each annotation with its task inside it. */
  private static boolean isStoredAnnotation(Item record) {
    return record.item("task").has("data") && record.has("result");
  }

  private static List<Item> annotations(Item task) {
    return task.items(task.has("annotations") ? "annotations" : "completions");
  }

  /** Takes a pass of its own, since the first tasks may have no annotation that shows a control. */
  private static Set<String> controlNames(TableSource source) throws IOException {
    Set<String> names = new HashSet<>();
    JsonInput.Step collect =
        json -> {
          Item record = json.item(name -> !name.equals("data"));
          for (Item annotation :
              isStoredAnnotation(record) ? List.of(record) : annotations(record)) {
            names.addAll(controls(annotation).names());
          }
        };
    JsonInput.read(source.text(), source.path(), json -> json.eachRecord(collect));
    return names;
  }

  /** A task that nobody answered stays as a row with no answer, since it is still an item. */
  private static void sendTask(
      Item task, List<Item> annotations, Set<String> controls, long position, ToolRows rows) {
    // A task's own value under a control's name is often a model's guess, and is never the answer.
    Item data = task.item("data");
    Item fields = new Item().putNew(data);
    for (String name : data.names()) {
      if (controls.contains(name)) {
        fields.put(name, null);
        if (!data.text(name).isBlank()) {
          rows.count(
              "%s holds only annotators' answers. Tasks came with a value of that name, which is in %s"
                  .formatted(Words.quote(name), Words.quote("data." + name)));
        }
      }
    }
    for (Item annotation : annotations) {
      if (annotation.text("was_cancelled").equals("true")
          || annotation.text("skipped").equals("true")
          || annotation.text("last_action").equals("rejected")) {
        rows.count(SKIPPED);
      } else {
        rows.send(position, row(task, fields, annotation));
      }
    }
    if (annotations.isEmpty()) {
      rows.send(position, row(task, fields, new Item()));
    }
  }

  private static Item row(Item task, Item fields, Item annotation) {
    Item answers = controls(annotation);
    Item row = new Item().putNew(fields).put("data", task.item("data"));
    answers.names().forEach(name -> row.put(name, answers.get(name)));
    Item person = annotation.item("completed_by");
    return row.putNew(
        new Item()
            .put(TASK_ID, task.get("id"))
            .put("annotation_id", annotation.get("id"))
            .put(
                "annotator",
                person.names().isEmpty()
                    ? annotation.get("completed_by")
                    : person.get(person.has("email") ? "email" : "id"))
            .put("lead_time", annotation.get("lead_time"))
            .put("prediction", controls(task.first("predictions"))));
  }

  /** Returns each control's value by its name. One with several regions gives their list. */
  private static Item controls(Item annotation) {
    Map<String, List<Item>> values = new LinkedHashMap<>();
    for (Item result : annotation.items("result")) {
      if (result.has("from_name")) {
        values
            .computeIfAbsent(result.text("from_name"), any -> new ArrayList<>())
            .add(result.item("value"));
      }
    }
    Item controls = new Item();
    values.forEach((name, regions) -> controls.put(name, unwrap(regions)));
    return controls;
  }

  /**
   * Reads a row of JSON-MIN or CSV, where an id may be the tool's, and so is never taken as ours.
   */
  private static Item flat(Item record, boolean sheet) {
    Item row = new Item();
    for (String name : record.names()) {
      Object value = record.get(name);
      if (sheet && value instanceof String text) {
        Object parsed = JsonInput.parseCell(text);
        value = isWrapped(parsed) ? parsed : text;
      }
      String own = record.has(TASK_ID) ? "label_studio_id" : TASK_ID;
      row.put(name.equalsIgnoreCase("id") ? own : name, isWrapped(value) ? unwrap(value) : value);
    }
    return row;
  }

  private static boolean isWrapped(@Nullable Object value) {
    List<String> names = Item.of(Item.single(value)).names();
    return names.size() == 1 && VALUES.contains(names.get(0));
  }

  /** Takes 3 out of [{"rating": 3}], and likewise for the other controls of one value. */
  private static @Nullable Object unwrap(@Nullable Object regions) {
    if (!isWrapped(regions)) {
      return regions;
    }
    Item value = Item.of(Item.single(regions));
    return Item.single(Item.single(value.get(value.names().get(0))));
  }
}
