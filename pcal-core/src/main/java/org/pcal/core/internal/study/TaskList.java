package org.pcal.core.internal.study;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.pcal.api.Prompt;
import org.pcal.core.Task;
import org.pcal.core.internal.model.PaidLevels;
import org.pcal.core.internal.table.Columns;
import org.pcal.eif.internal.data.Hashes;

/** The outstanding questions in the order of asking. Each is worded only when it is read. */
public final class TaskList extends AbstractList<Task> implements RandomAccess {
  private final StudyState held;
  private final PaidLevels paidLevels;
  private final List<String> shown;
  private final Map<String, Prompt> prompts = new LinkedHashMap<>();
  private final Map<String, BlindComparison> blinded = new LinkedHashMap<>();
  private final List<Place> places = new ArrayList<>();

  private record Place(int row, int level) {}

  public TaskList(StudyState held, TaskSettings settings) {
    this.held = held;
    this.paidLevels = held.paidLevels();
    this.shown = settings.shown(held);
    paidLevels.columns().forEach(column -> prompts.put(column, paidLevels.prompt(column)));
    if (settings.blind()) {
      BlindComparison.of(paidLevels).forEach(each -> blinded.put(each.column(), each));
    }
    int[] rows = settings.chosenRows(held);
    for (int level : settings.chosenLevels(paidLevels)) {
      for (int row : rows) {
        if (!missing(row, level).isEmpty()) {
          places.add(new Place(row, level));
        }
      }
    }
    boolean[] late = new boolean[paidLevels.levels() + 1];
    prompts.forEach(
        (column, prompt) ->
            late[paidLevels.levelOf(column)] |=
                !prompt.compared().isEmpty() || !prompt.shown().isEmpty());
    // Each level has its own order, so that a row's questions lie far apart, and nothing tells a
    // labelled row's preference from any other. A cluster's rows stay together.
    long[] keys = held.rows().keys();
    long[] clusters = held.rows().clusters();
    places.sort(
        Comparator.<Place, Boolean>comparing(place -> late[place.level])
            .thenComparingInt(Place::level)
            .thenComparingLong(place -> Hashes.combine(place.level, clusters[place.row]))
            .thenComparingLong(place -> Hashes.combine(place.level, keys[place.row])));
  }

  @Override
  public int size() {
    return places.size();
  }

  @Override
  public Task get(int index) {
    Place place = places.get(index);
    Map<String, String> cells = new LinkedHashMap<>();
    shown.forEach(name -> cells.put(name, cell(place.row, name)));
    List<Task.Field> fields = new ArrayList<>();
    List<String> missing = missing(place.row, place.level);
    prompts.forEach(
        (column, prompt) -> {
          if (missing.contains(column)) {
            prompt.shown().forEach(name -> cells.put(name, cell(place.row, name)));
            fields.add(field(place.row, column, prompt));
          }
        });
    return new Task(
        held.entry(place.row).id(), paidLevels.names().get(place.level - 1), cells, fields);
  }

  private List<String> missing(int row, int level) {
    if (!paidLevels.needs(held.rows(), row, level, held.asked(row))) {
      return List.of();
    }
    Map<String, String> answers = held.entry(row).answers();
    return paidLevels.columns(level).stream().filter(name -> !answers.containsKey(name)).toList();
  }

  private Task.Field field(int row, String column, Prompt prompt) {
    BlindComparison blind = blinded.get(column);
    if (blind != null) {
      return new Task.Field(blind.blindColumn(), prompt, blind.options(held, row));
    }
    return new Task.Field(
        column,
        prompt,
        prompt.compared().stream()
            .map(name -> new Task.Option(name, name, cell(row, name)))
            .toList());
  }

  private String cell(int row, String name) {
    return Columns.get(held.raw(), name).text(row);
  }
}
