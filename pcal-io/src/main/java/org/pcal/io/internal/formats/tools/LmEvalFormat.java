package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.Outline;
import org.pcal.io.internal.source.Heads;

/** The samples that lm-evaluation-harness logs: one row for each document and filter. */
public final class LmEvalFormat implements TableFormat {
  private final @Nullable String filter;

  /** Takes the only filter whose rows to read, if any. */
  public LmEvalFormat(@Nullable String filter) {
    this.filter = filter;
  }

  @Override
  public boolean recognizes(TableSource source) throws IOException {
    if (!Heads.isJson(source)) {
      return false;
    }
    Outline outline = Outline.of(source);
    return outline.has("doc_id", "filtered_resps") || outline.has("doc_id", "filter", "metrics");
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    ToolRows rows = new ToolRows(source, sink);
    Set<String> filters = new TreeSet<>();
    rows.readJson(
        (sample, position) -> {
          filters.add(sample.text("filter"));
          if (filter == null || filter.equals(sample.text("filter"))) {
            Object response = Item.single(sample.get("filtered_resps"));
            Item added = new Item().put("response", response instanceof String ? response : null);
            rows.send(position, sample.putNew(added));
          }
        });
    if (filter != null && !filters.contains(filter)) {
      throw new InputException(
          "%s has no filter %s. Its filters are: %s."
              .formatted(source.path(), Words.quote(filter), Words.list(filters)));
    } else if (filter == null && filters.size() > 1 && !rows.wants("filter")) {
      sink.warn(
          "%s has a row for each document under each of the filters %s. Choose one, as in --read-as 'lm-eval(filter=%s)', or tell them apart by the column 'filter'."
              .formatted(source.path(), Words.list(filters), filters.iterator().next()));
    }
  }
}
