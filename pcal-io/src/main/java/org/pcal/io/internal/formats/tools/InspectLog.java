package org.pcal.io.internal.formats.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;
import org.pcal.io.internal.source.Archive;

/** Reads one Inspect log, a sample at a time. */
final class InspectLog {
  static final String HEADER = "header.json";

  /** Stands in for the header while the evaluation runs. */
  static final String START = "_journal/start.json";

  private static final String SUMMARIES = "summaries.json";
  private static final Pattern SAMPLE = Pattern.compile("samples/(.*)_epoch_(\\d{1,9})\\.json");

  /** The transcript, which is most of a log. It is read only where a model names it. */
  private static final Set<String> BULK =
      Set.of(
          "messages",
          "events",
          "events_data",
          "attachments",
          "store",
          "timelines",
          "error_retries");

  /** Correct, partial, incorrect and no answer, at the values that Inspect's metrics give them. */
  private static final Map<String, String> GRADES =
      Map.of("C", "1", "P", "0.5", "I", "0", "N", "0");

  private final TableSource source;
  private final TableSink sink;
  private final ToolRows rows;
  private String status = "";
  private String model = "";
  private long samples;

  InspectLog(TableSource source, TableSink sink) {
    this.source = source;
    this.sink = sink;
    this.rows = new ToolRows(source, sink);
  }

  void read() throws IOException {
    sink.countIn("sample");
    if (source.head().startsWith(Archive.MAGIC)) {
      readArchive();
    } else {
      JsonInput.read(source.text(), source.path(), json -> json.eachRecord(this::readLog));
    }
    if (samples == 0) {
      throw new InputException(
          source.path()
              + " is an Inspect log with no samples. Run the evaluation with samples logged.");
    }
    if (!status.isEmpty() && !status.equals("success")) {
      sink.warn(
          "The Inspect log %s has the status %s, so samples may be missing, and not at random."
              .formatted(source.path(), Words.quote(status)));
    }
    rows.report();
  }

  private void readLog(JsonInput json) throws IOException {
    json.eachField(
        Map.of(
            "status", value -> status = value.text(),
            "eval", value -> model = value.item("model"::equals).text("model"),
            "samples", value -> value.eachElement(sample -> send(sample(sample)))));
  }

  private void readArchive() throws IOException {
    try (Archive archive = Archive.open(source.path())) {
      boolean finished = archive.names().contains(HEADER);
      status = finished ? "" : "started";
      readEntry(archive, finished ? HEADER : START, this::readLog);
      for (String name : sampleNames(archive)) {
        readEntry(archive, name, json -> send(sample(json)));
      }
      // Summaries cut long texts short, so they serve only where the samples are gone.
      if (samples == 0 && archive.names().contains(SUMMARIES)) {
        Map<String, Item> latest = new LinkedHashMap<>();
        readEntry(
            archive,
            SUMMARIES,
            json ->
                json.eachElement(
                    element -> {
                      Item sample = sample(element);
                      latest.put(sample.text("epoch") + " " + sample.text("id"), sample);
                    }));
        latest.values().forEach(this::send);
      }
    }
  }

  /** Lists the samples by epoch and id, whatever the order in which they finished. */
  private static List<String> sampleNames(Archive archive) {
    Comparator<Matcher> order =
        Comparator.<Matcher>comparingInt(name -> Integer.parseInt(name.group(2)))
            .thenComparingInt(name -> name.end(1))
            .thenComparing(name -> name.group(1));
    return archive.names().stream()
        .map(SAMPLE::matcher)
        .filter(Matcher::matches)
        .sorted(order)
        .map(Matcher::group)
        .toList();
  }

  private void readEntry(Archive archive, String name, JsonInput.Step step) throws IOException {
    JsonInput.read(
        new InputStreamReader(archive.read(name), UTF_8),
        Words.quote(name) + " in " + source.path(),
        json -> {
          step.take(json);
          json.requireEnd();
        });
  }

  private Item sample(JsonInput json) throws IOException {
    return json.item(name -> !BULK.contains(name) || rows.wants(name));
  }

  private void send(Item sample) {
    Item row = new Item().put("id", sample.get("id")).put("epoch", sample.get("epoch"));
    Item scores = sample.item("scores");
    for (String scorer : scores.names()) {
      Item score = scores.item(scorer);
      Object grade = grade(score.get("value"));
      // A scorer keeps its long name alone where a sample's own field has the short one.
      row.put(sample.has(scorer) ? "scores." + scorer : scorer, grade);
      if (rows.wantsNumbers("scores." + scorer + ".value")) {
        score.put("value", grade);
      }
    }
    if (sample.get("error") != null) {
      rows.count("Samples ended in an error, and may have no score");
    }
    Item output = sample.item("output");
    if (output.has("choices")) {
      output.putNew(new Item().put("completion", Completions.text(output)));
      if (!rows.wants("output")) {
        output.remove("choices");
      }
    }
    rows.send(++samples, row.putNew(sample).putNew(new Item().put("model", model)));
  }

  private static @Nullable Object grade(@Nullable Object value) {
    if (value instanceof Item parts) {
      Item grades = new Item();
      parts.names().forEach(name -> grades.put(name, grade(parts.get(name))));
      return grades;
    } else if (value instanceof Boolean truth) {
      return new Item.Digits(truth ? "1" : "0");
    }
    String digits = value instanceof String text ? GRADES.get(text) : null;
    return digits == null ? value : new Item.Digits(digits);
  }
}
