package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Outline;
import org.pcal.io.internal.source.Heads;

/** A Label Studio export as JSON, JSON-MIN, CSV or TSV: one row for each annotation. */
public final class LabelStudioFormat implements TableFormat {
  /** The column of the tool's own number for a task, which is never called id. */
  static final String TASK_ID = "task_id";

  /** The columns that mark an export with a row for each annotation. */
  static final List<String> FLAT = List.of("annotation_id", "annotator", "lead_time");

  private final boolean dataId;
  private final @Nullable String empty;

  /**
   * Creates the format.
   *
   * @param dataId whether a CSV's id is the data's even if it is a whole number, as the tool's is
   * @param empty the answer that an annotation gives by leaving an outcome's control empty, if any
   */
  public LabelStudioFormat(boolean dataId, @Nullable String empty) {
    this.empty = empty;
    this.dataId = dataId;
  }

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
    LabelStudioAnswers answers = new LabelStudioAnswers(source, sink, rows, empty);
    if (Heads.isJson(source) && !Outline.of(source).has("annotation_id")) {
      new LabelStudioTasks(source, sink, rows, answers).read();
    } else {
      new LabelStudioRows(source, sink, rows, answers, dataId).read();
    }
  }
}
