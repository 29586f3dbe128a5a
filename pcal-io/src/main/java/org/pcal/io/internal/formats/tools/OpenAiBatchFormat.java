package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;
import org.pcal.io.internal.formats.json.Outline;
import org.pcal.io.internal.source.Heads;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.Spellings;

/** The output of OpenAI's Batch API: one row for each request, keyed by its custom_id. */
public final class OpenAiBatchFormat implements TableFormat {
  private static final String CONTENT = "content";

  /** Either end of the code fence that models put around JSON, or nothing. */
  private static final Pattern FENCE = Pattern.compile("\\s*+(```\\w*+\\s*+)?");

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
    Replies replies = new Replies(source, sink);
    replies.rows.readJson(replies::send);
    replies.end();
  }

  /** Makes a row of each request, and counts the replies that were read on an assumption. */
  private static final class Replies {
    private final TableSource source;
    private final TableSink sink;
    private final ToolRows rows;
    private final List<String> usedFields;
    private final boolean uncounted;
    private long requests;
    private long salvaged;
    private long cutOff;
    private long withSeveralChoices;

    Replies(TableSource source, TableSink sink) {
      this.source = source;
      this.sink = sink;
      this.rows = new ToolRows(source, sink);
      this.uncounted = Settings.isUncounted(source);
      this.usedFields =
          source.schema().names().stream()
              .filter(name -> Spellings.nameKey(name).startsWith(CONTENT + "."))
              .toList();
      sink.identifyBy("id");
    }

    void send(Item request, long position) {
      Item body = request.item("response").item("body");
      String status = request.item("response").text("status_code");
      boolean failed =
          request.get("error") != null
              || body.get("error") != null
              || !(status.isEmpty() || status.startsWith("2"));
      Optional<String> fault = failed ? Optional.of("the request failed") : Completions.fault(body);
      boolean cut = fault.equals(Optional.of(Completions.CUT_OFF));
      Item reply = fault.isPresent() && !cut ? new Item() : body;
      String content = (uncounted ? Completions.text(reply) : Completions.answer(reply)).strip();
      String arguments = uncounted ? "" : Completions.arguments(reply);
      Item row = new Item().put("id", request.get("custom_id")).put(CONTENT, content);
      Item written = fields(content, cut);
      Item fields = written.names().isEmpty() ? fields(arguments, cut) : written;
      fields.names().forEach(name -> row.put(CONTENT + "." + name, fields.get(name)));
      rows.send(position, row.put("batch_request_id", request.remove("id")).putNew(request));

      // Every request was an attempt at an answer, so any blank that the model meets has a cause.
      if (fault.isPresent() || (content.isEmpty() && arguments.isEmpty())) {
        sink.failed(fault.orElse("the reply is empty"), CONTENT);
      } else {
        String cause =
            fields.names().isEmpty()
                ? "the reply is not JSON"
                : "the reply's JSON lacks that field";
        usedFields.forEach(name -> sink.failed(cause, name));
        if (content.isEmpty()) {
          sink.failed("the reply is a function call", CONTENT);
        }
      }
      requests++;
      cutOff += cut && !content.isEmpty() ? 1 : 0;
      withSeveralChoices += body.items("choices").size() > 1 ? 1 : 0;
    }

    /**
     * Returns the fields of a reply that is one JSON object, perhaps fenced or within prose, or
     * that starts with one and is cut off.
     */
    private Item fields(String content, boolean cut) {
      int start = content.indexOf('{');
      if (start < 0) {
        return new Item();
      }
      int end = Math.max(start, content.lastIndexOf('}') + 1);
      boolean leads = FENCE.matcher(content.substring(0, start)).matches();
      Item fields = Item.of(JsonInput.parseCell(content.substring(start, end)));
      if (leads && !fields.names().isEmpty() && FENCE.matcher(content.substring(end)).matches()) {
        return fields;
      } else if (cut && (!leads || fields.names().isEmpty())) {
        // An object within prose that never ended may be a draft of the answer.
        fields = leads ? JsonInput.fieldsBeforeCut(content.substring(start)) : new Item();
      }
      salvaged += fields.names().isEmpty() ? 0 : 1;
      return fields;
    }

    void end() {
      if (salvaged > 0 && !usedFields.isEmpty()) {
        sink.warn(
            "%s of the replies in %s did not parse, since their JSON stands within other text or is cut off. The fields that are whole were read."
                .formatted(salvaged, source.path()));
      }
      // Where every reply is cut off, the limit was set to fit a short answer.
      if (cutOff > 0 && cutOff < requests && source.schema().names().contains(CONTENT)) {
        sink.warn(
            "%s of the replies in %s were cut off, and were read as far as they go."
                .formatted(cutOff, source.path()));
      }
      if (withSeveralChoices > 0 && rows.wants(CONTENT)) {
        sink.warn(
            "%s of the replies in %s have several choices, of which 'content' is the first. The second is response.body.choices.1.message.content."
                .formatted(withSeveralChoices, source.path()));
      }
    }
  }
}
