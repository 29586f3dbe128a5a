package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;
import org.pcal.io.internal.formats.json.Outline;
import org.pcal.io.internal.source.Heads;

/** promptfoo's results, as JSON or JSON Lines: one row for each test, prompt and provider. */
public final class PromptfooFormat implements TableFormat {
  @Override
  public boolean recognizes(TableSource source) throws IOException {
    return Heads.isJson(source) && prefix(Outline.of(source)) != null;
  }

  /** Returns what leads to the rows: in a whole export, in its summary alone, or line by line. */
  private static @Nullable String prefix(Outline outline) {
    for (String prefix : List.of("results.results.", "results.", "")) {
      if (outline.has(prefix + "success", prefix + "score")
          && (outline.has(prefix + "namedScores")
              || outline.has(prefix + "testIdx")
              || outline.has(prefix + "gradingResult"))) {
        return prefix;
      }
    }
    return null;
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    PromptfooResults results = new PromptfooResults(source, sink);
    JsonInput.Step row = json -> ToolRows.take(json, results::send);
    JsonInput.Step summary =
        json ->
            json.eachField(
                Map.of(
                    "results", list -> list.eachElement(row),
                    "stats", stats -> results.state(Item.of(stats.value()))));
    String prefix = prefix(Outline.of(source));
    JsonInput.Step record =
        "".equals(prefix)
            ? row
            : "results.".equals(prefix)
                ? summary
                : json -> json.eachField(Map.of("results", summary));
    JsonInput.read(source, sink, json -> json.eachRecord(record));
    results.end();
  }
}
