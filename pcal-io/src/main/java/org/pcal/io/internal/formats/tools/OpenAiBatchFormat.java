package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;
import org.pcal.io.internal.formats.json.Outline;
import org.pcal.io.internal.source.Heads;

/** The output of OpenAI's Batch API: one row for each request, keyed by its custom_id. */
public final class OpenAiBatchFormat implements TableFormat {
  @Override
  public boolean recognizes(TableSource source) throws IOException {
    if (!Heads.isJson(source)) {
      return false;
    }
    Outline outline = Outline.of(source);
    return outline.has("custom_id", "response.body")
        || outline.has("custom_id", "response", "error");
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    ToolRows rows = new ToolRows(source, sink);
    rows.readJson(
        (request, position) -> {
          Item response = request.item("response");
          String status = response.text("status_code");
          boolean failed =
              request.get("error") != null || !(status.isEmpty() || status.startsWith("2"));
          if (failed) {
            rows.count("Requests that failed have no content");
          }
          String content = failed ? "" : Completions.text(response.item("body")).strip();
          Item row = new Item().put("id", request.get("custom_id")).put("content", content);
          Item structured = Item.of(JsonInput.parseCell(unfenced(content)));
          structured.names().forEach(name -> row.put("content." + name, structured.get(name)));
          rows.send(position, row.put("batch_request_id", request.remove("id")).putNew(request));
        });
  }

  /** Takes off the code fence that models put around JSON. */
  private static String unfenced(String content) {
    int start = content.indexOf('\n');
    return content.startsWith("```") && content.endsWith("```") && start > 0
        ? content.substring(start, content.length() - "```".length()).strip()
        : content;
  }
}
