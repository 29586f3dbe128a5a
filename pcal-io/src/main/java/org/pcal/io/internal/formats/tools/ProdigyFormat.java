package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSink.Omission;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.Outline;
import org.pcal.io.internal.source.Heads;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.Spellings;

/** What Prodigy's db-out writes: one row for each task that was answered. */
public final class ProdigyFormat implements TableFormat {
  private static final String ANSWER = "answer";
  private static final String ACCEPT = "accept";
  private static final String REJECT = "reject";

  @Override
  public boolean recognizes(TableSource source) throws IOException {
    if (!Heads.isJson(source)) {
      return false;
    }
    Outline outline = Outline.of(source, ANSWER);
    boolean words =
        !outline.texts().isEmpty() && Set.of(ACCEPT, REJECT, "ignore").containsAll(outline.texts());
    return (words || outline.has(ANSWER, "_input_hash")) && !outline.has("annotation_id");
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    Tasks tasks = new Tasks(source, sink);
    tasks.rows.readJson(tasks::send);
    if (tasks.anyComparison && tasks.rows.wants(ANSWER)) {
      sink.warn(
          "In %s, 'answer' is the side that won a comparison, and Prodigy shuffles the sides. The system that won is in 'accept'."
              .formatted(source.path()));
    }
  }

  /** Makes a row of each task. What reject means depends on the kind of question. */
  private static final class Tasks {
    private final TableSink sink;
    private final ToolRows rows;
    private final boolean uncounted;

    /**
     * The fields that an annotator withdraws by rejecting a task, if the model takes them as
     * answers.
     */
    private final List<String> withdrawn;

    private boolean anyComparison;

    Tasks(TableSource source, TableSink sink) {
      this.sink = sink;
      this.rows = new ToolRows(source, sink);
      this.uncounted = Settings.isUncounted(source);
      this.withdrawn =
          Stream.of("label", "user_input")
              .filter(
                  name ->
                      source.schema().paid().contains(name) && !rows.wants(ANSWER) && !uncounted)
              .toList();
      sink.identifyBy("_input_hash");
      if (rows.wantsNumbers(ANSWER)) {
        sink.recode(ANSWER, Map.of(ACCEPT, 1.0, REJECT, 0.0));
      }
    }

    void send(Item task, long position) {
      String answer = Spellings.categoryKey(task.text(ANSWER).strip());
      if (answer.equals(ACCEPT) || answer.equals(REJECT)) {
        task.put(ANSWER, answer);
      }
      if (answer.equals("ignore")) {
        sink.leaveOut(position, Omission.VOID_ANSWER, "the annotator skipped the task");
      } else if (task.has("mapping") && task.has(REJECT) && !uncounted) {
        sendComparison(task, position);
      } else if (task.has(ACCEPT) || task.has("options")) {
        sendChoice(task, position);
      } else {
        List<String> blanks =
            withdrawn.stream().filter(name -> answer.equals(REJECT) && task.has(name)).toList();
        blanks.forEach(name -> task.put(name, null));
        sendRow(task, position);
        blanks.forEach(name -> sink.failed("the annotator rejected the task", name));
      }
    }

    /** The two sides are named accept and reject, and the mapping says which system is on which. */
    private void sendComparison(Item task, long position) {
      anyComparison = true;
      Item sides = task.item("mapping");
      Optional<String> winner =
          sides.names().stream()
              .filter(system -> sides.text(system).equals(task.text(ANSWER)))
              .findFirst();
      sendRow(task.put(ACCEPT, winner.orElse(null)), position);
    }

    private void sendChoice(Item task, long position) {
      if (task.text(ANSWER).equals(REJECT)) {
        sink.leaveOut(position, Omission.VOID_ANSWER, "the annotator rejected the options");
        return;
      }
      sendRow(task.put(ACCEPT, Item.single(asNames(task.get(ACCEPT)))), position);
      if (task.get(ACCEPT) == null && task.text(ANSWER).equals(ACCEPT)) {
        sink.failed("the annotator ticked no option", ACCEPT);
      }
    }

    private void sendRow(Item task, long position) {
      rows.send(position, task.putNew(task.item("meta")));
    }
  }

  /** Several options' ids are names, in no order, even if they are numbers. */
  private static @Nullable Object asNames(@Nullable Object ids) {
    return ids instanceof List<?> list && list.size() > 1
        ? list.stream().map(id -> id instanceof Item.Digits number ? number.digits() : id).toList()
        : ids;
  }
}
