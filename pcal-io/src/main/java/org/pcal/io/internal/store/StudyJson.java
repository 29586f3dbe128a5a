package org.pcal.io.internal.store;

import static org.pcal.io.internal.text.Json.object;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;
import org.pcal.core.Model;
import org.pcal.io.internal.text.Json;

/**
 * The content of study.json, as docs/study-format.md describes it.
 *
 * @param model the model
 * @param ledger what has been bought
 * @param source where the table is
 * @param format the format of the file that it was read from
 */
public record StudyJson(Model model, Ledger ledger, Map<String, String> source, int format) {
  /** The format that is written. Every earlier one is read. */
  public static final int FORMAT = 2;

  /** A study of format 1 that names no learner was planned with this one. */
  private static final String FORMAT_1_LEARNER = "linear";

  /** Returns the content of a new file. */
  public StudyJson(Model model, Ledger ledger, Map<String, String> source) {
    this(model, ledger, source, FORMAT);
  }

  /** Returns the file's text, in the current format. */
  String text() {
    Map<String, Object> content =
        object(
            "format", FORMAT,
            "model", model.settings(),
            "source", source,
            "poolSize", ledger.poolSize(),
            // As text, because many JSON tools round a number of 64 bits.
            "poolHash", Long.toString(ledger.poolHash()),
            "seed", Long.toString(ledger.seed()),
            "levels", ledger.levels(),
            "waves", ledger.waves().stream().map(StudyJson::toJson).toList(),
            "entries", ledger.entries().stream().map(StudyJson::toJson).toList(),
            "corrections", ledger.corrections().stream().map(StudyJson::toJson).toList(),
            "notes", ledger.notes());
    content.put(Checksums.KEY, Checksums.of(content));
    return Json.text(content);
  }

  /**
   * Parses the bytes of a file.
   *
   * @throws InputException if it is damaged or of a later format
   */
  static StudyJson read(Path file, byte[] bytes) throws IOException {
    try (InputStream in = new ByteArrayInputStream(bytes)) {
      Node root = new Node("the file", Json.read(in));
      long format = root.get("format").as(Long.class);
      if (format < 1) {
        throw new IllegalStateException("there is no format " + format);
      }
      if (format > FORMAT) {
        throw new InputException(
            "%s has format %s, but this version of PCAL reads formats up to %s. Use a newer PCAL."
                .formatted(file, format, FORMAT));
      }
      boolean first = format == 1;
      Ledger ledger =
          new Ledger(
              root.get("poolSize").as(Long.class),
              Long.parseLong(root.get("poolHash").text()),
              Long.parseLong(root.get("seed").text()),
              root.get("levels").list(Node::text),
              root.get("waves").list(wave -> wave(wave, first)),
              root.get("entries").list(entry -> entry(entry, first)),
              root.get("corrections").list(StudyJson::correction),
              first ? Map.of() : root.get("notes").map(Node::text));
      Map<String, List<String>> settings = root.get("model").map(values -> values.list(Node::text));
      if (first) {
        settings.putIfAbsent("learner", List.of(FORMAT_1_LEARNER));
      } else {
        Checksums.verify(root.map(Node::value), root.get(Checksums.KEY).map(Node::text));
      }

      return new StudyJson(
          Model.fromSettings(settings), ledger, root.get("source").map(Node::text), (int) format);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
      throw damaged(file, "its JSON is broken" + line, e);
    } catch (IllegalStateException | NumberFormatException | ArithmeticException e) {
      throw damaged(file, String.valueOf(e.getMessage()), e);
    }
  }

  private static InputException damaged(Path file, String fault, Exception cause) {
    return new InputException(file + " is damaged: " + fault + ". Restore a copy of it.", cause);
  }

  private static Object toJson(Ledger.Wave wave) {
    return object("budget", wave.budget(), "spend", wave.spend(), "terms", wave.terms());
  }

  private static Object toJson(Ledger.Entry entry) {
    int unknown = Math.max(0, entry.asked().size() - 1 - entry.earlier().size());
    List<List<Double>> byWave = new ArrayList<>(Collections.nCopies(unknown, List.of()));
    byWave.addAll(entry.earlier());
    byWave.add(entry.probabilities());
    return object(
        "id", entry.id(),
        "pilot", entry.pilot(),
        "asked", entry.asked(),
        "probabilities", byWave,
        "answers", entry.answers());
  }

  private static Object toJson(Ledger.Correction correction) {
    return object(
        "id", correction.id(),
        "column", correction.column(),
        "before", correction.before(),
        "after", correction.after());
  }

  private static Ledger.Wave wave(Node node, boolean first) {
    return new Ledger.Wave(
        node.get("budget").number(),
        node.get("spend").number(),
        first ? Map.of() : node.get("terms").map(Node::text));
  }

  private static Ledger.Entry entry(Node node, boolean first) {
    Node probabilities = node.get("probabilities");
    List<List<Double>> known =
        first
            ? List.of(probabilities.list(Node::number))
            : probabilities.list(wave -> wave.list(Node::number));
    while (!known.isEmpty() && known.get(0).isEmpty()) {
      known = known.subList(1, known.size());
    }
    if (known.isEmpty()) {
      throw new IllegalStateException("an entry has no probabilities");
    }
    return new Ledger.Entry(
        node.get("id").text(),
        node.get("pilot").as(Boolean.class),
        node.get("asked").list(level -> Math.toIntExact(level.as(Long.class))),
        known.get(known.size() - 1),
        node.get("answers").map(Node::text),
        known.subList(0, known.size() - 1));
  }

  private static Ledger.Correction correction(Node node) {
    return new Ledger.Correction(
        node.get("id").text(),
        node.get("column").text(),
        node.get("before").text(),
        node.get("after").text());
  }

  /** A JSON value and its key. Each method throws IllegalStateException if the type is another. */
  private record Node(String key, Object value) {
    <T> T as(Class<T> type) {
      if (!type.isInstance(value)) {
        throw new IllegalStateException(key + " holds the wrong kind of value");
      }
      return type.cast(value);
    }

    String text() {
      return as(String.class);
    }

    double number() {
      return as(Number.class).doubleValue();
    }

    Node get(String name) {
      Map<?, ?> object = as(Map.class);
      Object child = object.get(name);
      if (child == null) {
        throw new IllegalStateException("'" + name + "' is missing");
      }
      return new Node("'" + name + "'", child);
    }

    <T> List<T> list(Function<Node, T> reader) {
      // A stream for each short list of each entry would slow every command down.
      List<T> read = new ArrayList<>();
      for (Object item : as(List.class)) {
        read.add(reader.apply(new Node(key, item)));
      }
      return read;
    }

    <T> Map<String, T> map(Function<Node, T> reader) {
      Map<?, ?> object = as(Map.class);
      Map<String, T> read = new LinkedHashMap<>();
      object.forEach((name, item) -> read.put(name.toString(), reader.apply(new Node(key, item))));
      return read;
    }
  }
}
