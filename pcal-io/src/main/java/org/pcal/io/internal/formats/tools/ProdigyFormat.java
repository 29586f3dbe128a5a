package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSink.Omission;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.Outline;
import org.pcal.io.internal.source.Heads;
import org.pcal.io.internal.table.Spellings;

/** What Prodigy's db-out writes: one row for each task that was answered. */
public final class ProdigyFormat implements TableFormat {
  private static final String ANSWER = "answer";

  @Override
  public boolean recognizes(TableSource source) throws IOException {
    if (!Heads.isJson(source)) {
      return false;
    }
    Outline outline = Outline.of(source, ANSWER);
    boolean words =
        !outline.texts().isEmpty()
            && Set.of("accept", "reject", "ignore").containsAll(outline.texts());
    return (words || outline.has(ANSWER, "_input_hash")) && !outline.has("annotation_id");
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    ToolRows rows = new ToolRows(source, sink);
    sink.identifyBy("_input_hash");
    if (rows.wantsNumbers(ANSWER)) {
      sink.recode(ANSWER, Map.of("accept", 1.0, "reject", 0.0));
    }
    rows.readJson(
        (task, position) -> {
          String answer = Spellings.categoryKey(task.text(ANSWER).strip());
          // To a yes-or-no question, reject is no. Beside chosen options, it disowns them.
          boolean choice = task.has("accept") || task.has("options");
          if (answer.equals("ignore")) {
            sink.leaveOut(position, Omission.VOID_ANSWER, "the annotator skipped the task");
          } else if (choice && answer.equals("reject")) {
            sink.leaveOut(position, Omission.VOID_ANSWER, "the annotator rejected the options");
          } else {
            if (answer.equals("accept") || answer.equals("reject")) {
              task.put(ANSWER, answer);
            }
            if (choice) {
              task.put("accept", Item.single(asNames(task.get("accept"))));
            }
            rows.send(position, task.putNew(task.item("meta")));
            if (choice && task.get("accept") == null && answer.equals("accept")) {
              sink.failed("the annotator ticked no option", "accept");
            }
          }
        });
  }

  /** Several options' ids are names, in no order, even if they are numbers. */
  private static @Nullable Object asNames(@Nullable Object ids) {
    return ids instanceof List<?> list && list.size() > 1
        ? list.stream().map(id -> id instanceof Item.Digits number ? number.digits() : id).toList()
        : ids;
  }
}
