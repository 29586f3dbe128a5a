package org.pcal.io.internal.store;

import static org.pcal.io.internal.text.Json.object;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;

/** Events as JSON objects, as docs/study-format.md describes them. */
final class EventJson {
  static final String KIND = "event";

  private EventJson() {}

  /** Numbers of 64 bits are written as text, because many JSON tools would round them. */
  static Map<String, Object> write(Event event) {
    if (event instanceof Event.Answered e) {
      return answer(e.answer());
    } else if (event instanceof Event.Retracted e) {
      return object(KIND, "retracted", "id", e.id(), "column", e.column(), "rater", e.rater());
    } else if (event instanceof Event.Corrected e) {
      return with(object(KIND, "corrected"), correction(e.correction()));
    } else if (event instanceof Event.WaveDrawn e) {
      return with(
          with(object(KIND, "wave"), wave(e.wave())),
          object("asked", e.asked(), "probabilities", e.probabilities()));
    } else if (event instanceof Event.Pilot e) {
      return object(KIND, "pilot", "ids", e.ids());
    } else if (event instanceof Event.Noted e) {
      return object(KIND, "notes", "set", e.set(), "removed", e.removed());
    } else if (event instanceof Event.SourceChanged e) {
      return object(KIND, "source", "source", e.source());
    } else if (event instanceof Event.ModelChanged e) {
      return object(KIND, "model", "model", e.settings());
    } else if (event instanceof Event.RowsAdded e) {
      return object(KIND, "rows", "poolSize", e.poolSize(), "poolHash", "" + e.poolHash());
    }
    Event.Started e = (Event.Started) event;
    return object(
        KIND, "started", "format", StoredStudy.FORMAT, "seed", "" + e.seed(), "levels", e.stages());
  }

  /**
   * Throws IllegalStateException or the like if the object is no event.
   *
   * @param times those that have been parsed. Parsing is slow, and a file's answers share one time
   */
  static Event read(Node line, Map<String, Instant> times) {
    String kind = line.get(KIND).text();
    return switch (kind) {
      case "answered" -> new Event.Answered(answer(line, times));
      case "retracted" ->
          new Event.Retracted(
              line.get("id").text(), line.get("column").text(), line.get("rater").text());
      case "corrected" -> new Event.Corrected(correction(line));
      case "wave" ->
          new Event.WaveDrawn(
              wave(line, line.get("terms").map(Node::text)),
              line.get("asked").map(Node::whole),
              line.get("probabilities").text());
      case "pilot" -> new Event.Pilot(line.get("ids").list(Node::text));
      case "notes" ->
          new Event.Noted(line.get("set").map(Node::text), line.get("removed").list(Node::text));
      case "source" -> new Event.SourceChanged(line.get("source").map(Node::text));
      case "model" -> new Event.ModelChanged(line.get("model").map(v -> v.list(Node::text)));
      case "rows" ->
          new Event.RowsAdded(
              line.get("poolSize").as(Long.class), Long.parseLong(line.get("poolHash").text()));
      case "started" -> {
        requireKnown(line.get("format").as(Long.class));
        yield new Event.Started(
            Long.parseLong(line.get("seed").text()), line.get("levels").list(Node::text));
      }
      default -> throw new IllegalStateException("there is no event '" + kind + "'");
    };
  }

  static void requireKnown(long format) {
    if (format > StoredStudy.FORMAT) {
      throw new InputException(
          "The study has format %s, but this version of PCAL reads formats up to %s. Use a newer PCAL."
              .formatted(format, StoredStudy.FORMAT));
    }
  }

  private static Map<String, Object> answer(Ledger.Answer answer) {
    Map<String, Object> details =
        object(
            "rater", answer.rater(),
            "time", answer.time().map(Instant::toString).orElse(""),
            "source", answer.source(),
            "note", answer.note());
    details.values().removeIf(""::equals);
    return with(
        object(
            KIND,
            "answered",
            "id",
            answer.id(),
            "column",
            answer.column(),
            "value",
            answer.value()),
        details);
  }

  private static Ledger.Answer answer(Node line, Map<String, Instant> times) {
    return new Ledger.Answer(
        line.get("id").text(),
        line.get("column").text(),
        line.get("value").text(),
        line.textOrEmpty("rater"),
        Optional.of(line.textOrEmpty("time"))
            .filter(time -> !time.isEmpty())
            .map(time -> times.computeIfAbsent(time, Instant::parse)),
        line.textOrEmpty("source"),
        line.textOrEmpty("note"));
  }

  static Map<String, Object> wave(Ledger.Wave wave) {
    return object("budget", wave.budget(), "spend", wave.spend(), "terms", wave.terms());
  }

  static Ledger.Wave wave(Node node, Map<String, String> terms) {
    return new Ledger.Wave(node.get("budget").number(), node.get("spend").number(), terms);
  }

  static Map<String, Object> correction(Ledger.Correction correction) {
    return object(
        "id", correction.id(),
        "column", correction.column(),
        "before", correction.before(),
        "after", correction.after());
  }

  static Ledger.Correction correction(Node node) {
    return new Ledger.Correction(
        node.get("id").text(),
        node.get("column").text(),
        node.get("before").text(),
        node.get("after").text());
  }

  private static Map<String, Object> with(Map<String, Object> object, Map<String, Object> more) {
    object.putAll(more);
    return object;
  }
}
