package org.pcal.io.internal.formats.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pcal.api.InputException;
import org.pcal.api.TableSink;
import org.pcal.api.TableSink.Omission;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;
import org.pcal.io.internal.source.Archive;
import org.pcal.io.internal.table.Settings;

/** Finds the samples of one Inspect log, and reads them one at a time. */
final class InspectLog {
  static final String HEADER = "header.json";

  /** Stands in for the header while the evaluation runs. */
  static final String START = "_journal/start.json";

  private static final String SUMMARIES = "summaries.json";

  /** A sample is one entry or, if it is chunked, a folder whose sample.json has the scores. */
  private static final Pattern SAMPLE =
      Pattern.compile("samples/(.*)_epoch_(\\d{1,9})(/sample)?\\.json");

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

  private static final String REPLACED = "the log holds a later run of the sample";

  private final TableSource source;
  private final TableSink sink;
  private final ToolRows rows;
  private final InspectScores scores;
  private final boolean uncounted;

  /** The id and epoch of each sample of an archive that has become a row. */
  private final Set<String> sent = new HashSet<>();

  private String status = "";
  private Item eval = new Item();
  private Item results = new Item();
  private long samples;

  InspectLog(TableSource source, TableSink sink) {
    this.source = source;
    this.sink = sink;
    this.rows = new ToolRows(source, sink);
    this.uncounted = Settings.isUncounted(source);
    this.scores = new InspectScores(sink, rows, uncounted);
  }

  void read() throws IOException {
    sink.countIn("sample");
    sink.identifyBy("id");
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
    } else if (results.number("total_samples") > samples) {
      sink.warn(
          "The Inspect log %s counts %s samples but holds only %s. The others may not be missing at random."
              .formatted(source.path(), results.text("total_samples"), samples));
    }
    scores.stateMeans(results, eval.item("config"));
  }

  private void readLog(JsonInput json) throws IOException {
    json.eachField(
        Map.of(
            "status", value -> status = value.text(),
            "eval", value -> eval = value.item(Set.of("model", "config")::contains),
            "results", value -> results = Item.of(value.value()),
            "samples", value -> value.eachElement(sample -> send(sample(sample)))));
  }

  private void readArchive() throws IOException {
    try (Archive archive = Archive.open(source.path())) {
      boolean finished = archive.names().contains(HEADER);
      status = finished ? "" : "started";
      readEntry(archive, finished ? HEADER : START, this::readLog);
      for (Matcher name : sampleNames(archive)) {
        readSample(archive, name);
      }
      // Summaries cut long texts short, so they serve only for samples whose entries are gone.
      if (archive.names().contains(SUMMARIES) && (samples == 0 || !uncounted)) {
        readEntry(archive, SUMMARIES, this::readSummaries);
      }
    }
  }

  /** Lists the samples by epoch and id, whatever the order in which they finished. */
  private List<Matcher> sampleNames(Archive archive) {
    return archive.names().stream()
        .map(SAMPLE::matcher)
        .filter(name -> name.matches() && (name.group(3) == null || !uncounted))
        .sorted(
            Comparator.<Matcher>comparingInt(name -> Integer.parseInt(name.group(2)))
                .thenComparingInt(name -> name.end(1))
                .thenComparing(name -> name.group(1)))
        .toList();
  }

  private void readSample(Archive archive, Matcher name) throws IOException {
    Item sample = new Item();
    readEntry(archive, name.group(), json -> sample.putNew(sample(json)));
    String metadata = name.group().replaceFirst("/sample\\.json$", "/metadata.json");
    if (name.group(3) != null && archive.names().contains(metadata)) {
      readEntry(archive, metadata, json -> sample.put("metadata", json.item()));
    }
    archive.replaced().stream()
        .filter(name.group()::equals)
        .forEach(earlier -> sink.leaveOut(samples + 1, Omission.NO_ITEM, REPLACED));
    sent.add(key(sample));
    send(sample);
  }

  private void readSummaries(JsonInput json) throws IOException {
    Map<String, Item> latest = new LinkedHashMap<>();
    json.eachElement(
        element -> {
          Item sample = sample(element);
          if (!sent.contains(key(sample)) && latest.put(key(sample), sample) != null) {
            sink.leaveOut(samples + latest.size(), Omission.NO_ITEM, REPLACED);
          }
        });
    latest.values().forEach(this::send);
  }

  private static String key(Item sample) {
    return sample.text("epoch") + " " + sample.text("id");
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
    Item output = sample.item("output");
    if (output.has("choices")) {
      output.putNew(new Item().put("completion", Completions.text(output)));
      if (!rows.wants("output")) {
        output.remove("choices");
      }
    }
    scores.send(++samples, sample, eval.text("model"));
  }
}
