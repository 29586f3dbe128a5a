package org.pcal.io.internal.export;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.pcal.api.InputException;
import org.pcal.core.Task;
import org.pcal.io.internal.text.Json;

/** One Label Studio project: a task for each row, and the configuration that shows them. */
public final class LabelStudioProject {
  /** The task's field that says which answers are wanted. Every control is attached to it. */
  private static final String ASK = "pcal_ask";

  /** The tool's flat exports write these over any field or control of the same name. */
  private static final List<String> RESERVED =
      List.of(
          "id", "annotator", "annotation_id", "created_at", "updated_at", "lead_time", "agreement");

  private final String idColumn;
  private final String instructions;
  private final Map<String, Row> rows = new LinkedHashMap<>();

  /** One of each field, by its column. Only the options' cells differ from row to row. */
  private final Map<String, Task.Field> fields = new LinkedHashMap<>();

  /** The columns that every task shows, apart from options. */
  private final List<String> shown = new ArrayList<>();

  /** Each column's name among a task's data. */
  private final Map<String, String> keys = new LinkedHashMap<>();

  private record Row(Map<String, String> cells, List<String> wanted) {}

  /** Takes instructions that may be empty. */
  public LabelStudioProject(String idColumn, String instructions, List<Task> tasks) {
    this.idColumn = idColumn;
    this.instructions = instructions;
    tasks.forEach(this::add);
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(RESERVED);
    taken.addAll(List.of(Task.ID_COLUMN, ASK));
    for (String column : fields.keySet()) {
      if (!taken.add(column)) {
        throw new InputException(
            "Label Studio would lose answers in a column named '%s', a name that it uses itself. Use pcal annotate or a worklist."
                .formatted(column));
      }
    }
    taken.add(idColumn);
    for (Task.Field field : fields.values()) {
      for (Task.Option option : field.options()) {
        shown.remove(option.column());
        keys.computeIfAbsent(option.column(), column -> key(column, taken));
      }
    }
    shown.forEach(column -> keys.put(column, key(column, taken)));
  }

  private void add(Task task) {
    Row row =
        rows.computeIfAbsent(task.id(), any -> new Row(new LinkedHashMap<>(), new ArrayList<>()));
    task.cells().forEach(row.cells::putIfAbsent);
    task.cells().keySet().stream().filter(name -> !shown.contains(name)).forEach(shown::add);
    for (Task.Field field : task.fields()) {
      fields.putIfAbsent(field.column(), field);
      row.wanted.add(field.column());
      field.options().forEach(option -> row.cells.put(option.column(), option.cell()));
    }
  }

  /** The tool reads a key as a path, so only a plain word will do. */
  private static String key(String column, Set<String> taken) {
    String key = column.replaceAll("\\W", "_").replaceFirst("^(?![A-Za-z])", "column_");
    while (!taken.add(key)) {
      key += "_";
    }
    return key;
  }

  /** Writes the tasks. Each has every key, as the tool's import requires. */
  public void writeTasks(Writer out) throws IOException {
    List<Map<String, Object>> tasks = new ArrayList<>();
    rows.forEach(
        (id, row) -> {
          Map<String, Object> data = Json.object(Task.ID_COLUMN, id);
          if (!fields.containsKey(idColumn)) {
            data.put(idColumn, id);
          }
          data.put(ASK, "Please answer: " + String.join(", ", row.wanted));
          keys.forEach((column, key) -> data.put(key, row.cells.getOrDefault(column, "")));
          tasks.add(Json.object("data", data));
        });
    Json.write(tasks, out);
  }

  /** Writes the labelling configuration. */
  public void writeConfiguration(Writer out) throws IOException {
    LabelStudioConfiguration configuration = new LabelStudioConfiguration();
    if (!instructions.isEmpty()) {
      configuration.instructions(instructions);
    }
    shown.forEach(column -> configuration.cell(column, keys.getOrDefault(column, "")));
    configuration.text(ASK, ASK);
    for (Task.Field field : fields.values()) {
      configuration.header(field.prompt().question() + " (" + field.column() + ")");
      for (Task.Option option : field.options()) {
        configuration.cell(option.answer(), keys.getOrDefault(option.column(), ""));
      }
      boolean always = rows.values().stream().allMatch(row -> row.wanted.contains(field.column()));
      configuration.control(field, ASK, always);
    }
    out.write(configuration.finish());
  }
}
