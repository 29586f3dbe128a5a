package org.pcal.core.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.pcal.api.Table;
import org.pcal.core.Task;

/** Lays tasks out as a worklist, one on each line. */
public final class TaskSheet {
  private TaskSheet() {}

  public static Table of(String id, List<Task> tasks) {
    int size = tasks.size();
    String[] ids = new String[size];
    String[] ask = new String[size];
    String[] fillIn = new String[size];
    Map<String, String[]> cells = new LinkedHashMap<>();
    Map<String, String[]> options = new LinkedHashMap<>();
    Map<String, String[]> answers = new LinkedHashMap<>();
    for (int i = 0; i < size; i++) {
      Task task = tasks.get(i);
      ids[i] = task.id();
      ask[i] = task.level();
      fillIn[i] = task.fields().stream().map(Task.Field::column).collect(Collectors.joining(", "));
      for (Map.Entry<String, String> cell : task.cells().entrySet()) {
        cells.computeIfAbsent(cell.getKey(), any -> new String[size])[i] = cell.getValue();
      }
      for (Task.Field field : task.fields()) {
        answers.computeIfAbsent(field.column(), any -> new String[size]);
        for (Task.Option option : field.options()) {
          if (!task.cells().containsKey(option.column())) {
            options.computeIfAbsent(option.column(), any -> new String[size])[i] = option.cell();
          }
        }
      }
    }
    cells.remove(id);

    // Columns that record reads keep their names. Any other column with such a name is renamed.
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(List.of(id, Task.ID_COLUMN));
    taken.addAll(options.keySet());
    taken.addAll(answers.keySet());
    Map<String, String[]> columns = new LinkedHashMap<>(Map.of(id, ids));
    columns.put(Worklists.claim("ask", taken), ask);
    String fillInName = Worklists.claim("fill_in", taken);
    cells.forEach((name, column) -> columns.put(Worklists.claim(name, taken), column));
    columns.putAll(options);
    columns.put(fillInName, fillIn);
    columns.putAll(answers);

    Table sheet = Table.empty();
    for (Map.Entry<String, String[]> column : columns.entrySet()) {
      sheet = sheet.with(column.getKey(), column.getValue());
    }
    return sheet;
  }
}
