package org.pcal.io.internal.formats.tools;

import static org.pcal.io.internal.formats.tools.LabelStudioFormat.TASK_ID;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.pcal.api.InputException;
import org.pcal.api.TableSink;
import org.pcal.api.TableSink.Omission;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;
import org.pcal.io.internal.table.Settings;

/** Reads Label Studio's full JSON: tasks, each with its data, annotations and predictions. */
final class LabelStudioTasks {
  private static final String PREDICTION = "prediction";

  private final TableSource source;
  private final TableSink sink;
  private final ToolRows rows;
  private final LabelStudioAnswers answers;
  private final Set<String> controls = new LinkedHashSet<>();
  private final SortedSet<String> modelVersions = new TreeSet<>();

  /** The fields of the tasks' data that have a control's name and a value. */
  private final Set<String> shadowed = new LinkedHashSet<>();

  private boolean predictionIds;

  LabelStudioTasks(TableSource source, TableSink sink, ToolRows rows, LabelStudioAnswers answers) {
    this.source = source;
    this.sink = sink;
    this.rows = rows;
    this.answers = answers;
  }

  void read() throws IOException {
    // The first tasks may have no annotation that shows a control, so that takes a pass of its own.
    JsonInput.read(
        source.text(),
        source.path(),
        json -> json.eachRecord(record -> survey(record.item(name -> !name.equals("data")))));
    checkPredictions();
    sink.identifyBy(TASK_ID);
    rows.readJson((record, position) -> send(task(record), annotations(record), position));
    for (String name : shadowed) {
      sink.warn(
          "In %s, %s holds only annotators' answers. Tasks came with a value of that name, which is in %s."
              .formatted(source.path(), Words.quote(name), Words.quote("data." + name)));
    }
  }

  /** Cloud storage gets each annotation with its task inside it. */
  private static boolean isStoredAnnotation(Item record) {
    return record.item("task").has("data") && record.has("result");
  }

  private static Item task(Item record) {
    return isStoredAnnotation(record) ? record.item("task") : record;
  }

  private static List<Item> annotations(Item record) {
    return isStoredAnnotation(record)
        ? List.of(record)
        : record.items(record.has("annotations") ? "annotations" : "completions");
  }

  private void survey(Item record) {
    annotations(record).forEach(each -> controls.addAll(LabelStudioAnswers.of(each).names()));
    for (Item prediction : task(record).items("predictions")) {
      if (prediction.names().isEmpty()) {
        predictionIds = true;
      } else {
        modelVersions.add(prediction.text("model_version"));
      }
    }
  }

  private void checkPredictions() {
    if (predictionIds && modelVersions.isEmpty() && controlPrediction().isPresent()) {
      throw new InputException(
          "%s holds only the ids of its predictions, not their values. Export it with the predictions in full, or --join a file that has them and name that file's column."
              .formatted(source.path()));
    }
    controlPrediction()
        .filter(control -> modelVersions.size() > 1)
        .ifPresent(
            control ->
                sink.warn(
                    "%s has predictions of the model versions %s, and 'prediction.%s' takes each task's first. Name one version, as in 'prediction.%s.%3$s'."
                        .formatted(
                            source.path(),
                            Words.list(modelVersions),
                            control,
                            modelVersions.last())));
  }

  /** Returns a control whose prediction the caller uses without naming a model version. */
  private Optional<String> controlPrediction() {
    return source.schema().names().stream()
        .filter(name -> name.startsWith(PREDICTION + "."))
        .map(name -> name.substring(PREDICTION.length() + 1))
        .filter(name -> modelVersions.stream().noneMatch(version -> name.startsWith(version + ".")))
        .findFirst();
  }

  /** A task that nobody answered stays as a row with no answer, since it is still an item. */
  private void send(Item task, List<Item> annotations, long position) {
    if (annotations.isEmpty()) {
      rows.send(position, row(task, new Item()));
      if (!task.items("drafts").isEmpty()) {
        sink.failed("the annotation is still a draft");
      } else if (task.number("cancelled_annotations") > 0) {
        sink.failed("the annotator skipped the task");
      }
    }
    for (Item annotation : annotations) {
      if (annotation.text("was_cancelled").equals("true")
          || annotation.text("skipped").equals("true")) {
        sink.leaveOut(position, Omission.VOID_ANSWER, "the annotator skipped the task");
      } else if (isRejected(annotation)) {
        sink.leaveOut(position, Omission.VOID_ANSWER, "the annotation was rejected in review");
      } else {
        answers.send(position, row(task, annotation), controls);
      }
    }
  }

  /**
   * The last action tells whether a rejected annotation was redone. Without it, the last review.
   */
  private boolean isRejected(Item annotation) {
    String action = annotation.text("last_action");
    if (!action.isEmpty() || Settings.isUncounted(source)) {
      return action.equals("rejected");
    }
    return annotation.items("reviews").stream()
        .reduce((a, b) -> a.text("created_at").compareTo(b.text("created_at")) > 0 ? a : b)
        .filter(review -> review.text("accepted").equals("false"))
        .isPresent();
  }

  private Item row(Item task, Item annotation) {
    Item data = task.item("data");
    Item row = new Item().putNew(data).put("data", data);
    // A task's own value under a control's name is often a model's guess, and is never the answer.
    for (String name : data.names()) {
      if (controls.contains(name)) {
        row.put(name, null);
        shadowed.addAll(data.text(name).isBlank() ? List.of() : List.of(name));
      }
    }
    Item given = LabelStudioAnswers.of(annotation);
    given.names().forEach(name -> row.put(name, given.get(name)));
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
            .put(PREDICTION, predictions(task)));
  }

  /** Returns the first prediction's controls and, if there are several models, each one's. */
  private Item predictions(Item task) {
    Item all = LabelStudioAnswers.of(task.first("predictions"));
    for (Item prediction : modelVersions.size() > 1 ? task.items("predictions") : List.<Item>of()) {
      all.putNew(
          new Item().put(prediction.text("model_version"), LabelStudioAnswers.of(prediction)));
    }
    return all;
  }
}
