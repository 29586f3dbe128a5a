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
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.table.Columns;
import org.pcal.eif.internal.data.Hashes;

/** A questionnaire's tasks in the order of asking. Each is worded only when it is read. */
public final class TaskList extends AbstractList<Task> implements RandomAccess {
  private final StudyState held;
  private final TaskSettings settings;
  private final PaidStages paidStages;
  private final List<String> shown;
  private final Map<String, Prompt> prompts = new LinkedHashMap<>();
  private final Map<String, BlindComparison> blinded = new LinkedHashMap<>();
  private final List<Place> places = new ArrayList<>();

  private record Place(int row, int stage) {}

  public TaskList(StudyState held, TaskSettings settings) {
    this.held = held;
    this.settings = settings;
    this.paidStages = held.paidStages();
    this.shown = settings.shown(held);
    paidStages.columns().forEach(column -> prompts.put(column, Wording.prompt(held, column)));
    if (settings.blind()) {
      BlindComparison.of(paidStages).forEach(each -> blinded.put(each.column(), each));
    }
    int[] rows = settings.chosenRows(held);
    for (int stage : settings.chosenStages(paidStages)) {
      for (int row : rows) {
        if (!settings.chosenColumns(held, row, stage).isEmpty()) {
          places.add(new Place(row, stage));
        }
      }
    }
    boolean[] late = new boolean[paidStages.stages() + 1];
    prompts.forEach(
        (column, prompt) ->
            late[paidStages.stageOf(column)] |=
                !prompt.compared().isEmpty() || !prompt.shown().isEmpty());
    // Each stage has its own order, so that a row's questions lie far apart, and nothing tells a
    // labelled row's preference from any other. A cluster's rows stay together.
    long[] keys = held.rows().keys();
    long[] clusters = held.rows().clusters();
    places.sort(
        Comparator.<Place, Boolean>comparing(place -> late[place.stage])
            .thenComparingInt(Place::stage)
            .thenComparingLong(place -> Hashes.combine(place.stage, clusters[place.row]))
            .thenComparingLong(place -> Hashes.combine(place.stage, keys[place.row])));
  }

  /** Returns the key of the sampling unit of the row with an id. */
  public static long samplingUnit(StudyState held, String id) {
    return held.model().setup().unit().keys(held.rows())[held.rowOf(id)];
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
    List<String> wanted = settings.chosenColumns(held, place.row, place.stage);
    prompts.forEach(
        (column, prompt) -> {
          if (wanted.contains(column)) {
            prompt.shown().forEach(name -> cells.put(name, cell(place.row, name)));
            fields.add(field(place.row, column, prompt));
          }
        });
    return new Task(
        held.entry(place.row).id(), paidStages.names().get(place.stage - 1), cells, fields);
  }

  private Task.Field field(int row, String column, Prompt prompt) {
    BlindComparison blind = blinded.get(column);
    List<Task.Option> options =
        blind != null
            ? blind.options(held, row)
            : prompt.compared().stream()
                .map(name -> new Task.Option(name, name, cell(row, name)))
                .toList();
    return new Task.Field(
        blind != null ? blind.blindColumn() : column,
        prompt.isRanking() ? withExample(prompt, options) : prompt,
        options);
  }

  private static Prompt withExample(Prompt ranking, List<Task.Option> options) {
    String example = String.join(" > ", options.stream().map(Task.Option::answer).toList());
    return Prompt.ranking(
            "%s Write them from the best, as in %s.".formatted(ranking.question(), example),
            ranking.compared())
        .showing(ranking.shown());
  }

  private String cell(int row, String name) {
    return Columns.get(held.raw(), name).text(row);
  }
}
