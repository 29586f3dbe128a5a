package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Schema.Role;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSink.Omission;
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
    sink.identifyBy("doc_id");
    Set<String> filters = new TreeSet<>();
    Map<String, Integer> unnamed = new HashMap<>();
    rows.readJson(
        (sample, position) -> {
          if (!sample.has("filter")) {
            // Older versions name no filter, but list all documents under one before the next.
            sample.put("filter", "" + unnamed.merge(sample.text("doc_id"), 1, Integer::sum));
          }
          if (filters.isEmpty()) {
            source.schema().names(Role.OUTCOME).forEach(name -> explain(name, sample, sink));
          }
          filters.add(sample.text("filter"));
          if (filter == null || filter.equals(sample.text("filter"))) {
            Object response = Item.single(sample.get("filtered_resps"));
            Item added = new Item().put("response", response instanceof String ? response : null);
            rows.send(position, sample.putNew(added));
          } else {
            sink.leaveOut(position, Omission.UNCHOSEN, "another filter was chosen");
          }
        });
    if (filter != null && !filters.contains(filter)) {
      throw new InputException(
          "%s has no filter %s. Its filters are: %s."
              .formatted(source.path(), Words.quote(filter), Words.list(filters)));
    } else if (filter == null && filters.size() > 1 && !rows.wants("filter")) {
      sink.warn(
          "%s has a row for each doc_id under each of the filters %s%s. Choose one, as in --read-as 'lm-eval(filter=%s)', or tell them apart by the column 'filter'."
              .formatted(
                  source.path(),
                  Words.list(filters),
                  unnamed.isEmpty() ? "" : ", which it does not name and which are numbered here",
                  filters.iterator().next()));
    }
  }

  /** Says what is logged under a metric that the harness computes from all documents at once. */
  private static void explain(String metric, Item sample, TableSink sink) {
    boolean pair = sample.get(metric) instanceof List<?> list && list.size() == 2;
    String parts =
        switch (metric) {
          case "f1", "mcc" ->
              "the right choice and the model's. Write --formula %1$s.0 --target 'classifier(%1$s.1)'";
          case "word_perplexity", "byte_perplexity", "bits_per_byte" ->
              "a document's log-likelihood and its length, which are %1$s.0 and %1$s.1";
          default -> "";
        };
    if (pair && !parts.isEmpty()) {
      sink.warn(("What lm-eval logs as '%1$s' is " + parts + ".").formatted(metric));
    } else if (metric.equals("perplexity") && sample.number(metric) <= 0) {
      sink.warn(
          "What lm-eval logs as 'perplexity' is a document's log-likelihood. For the perplexity, add --contrast 'exp(-mean)'.");
    }
  }
}
