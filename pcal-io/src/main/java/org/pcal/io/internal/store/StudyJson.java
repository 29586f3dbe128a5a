package org.pcal.io.internal.store;

import static org.pcal.io.internal.text.Json.object;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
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
 */
public record StudyJson(Model model, Ledger ledger, Map<String, String> source) {
  private static final int FORMAT = 1;

  /** Writes the file. */
  public void write(Writer out) throws IOException {
    Json.write(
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
            "corrections", ledger.corrections().stream().map(StudyJson::toJson).toList()),
        out);
  }

  /**
   * Reads the file.
   *
   * @throws InputException if it is damaged or of a later format
   */
  public static StudyJson read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      Node root = new Node("the file", Json.read(in));
      long format = root.get("format").as(Long.class);
      if (format != FORMAT) {
        throw new InputException(
            "%s has format %s, but this version of PCAL reads format %s. Use a newer PCAL."
                .formatted(file, format, FORMAT));
      }
      Ledger ledger =
          new Ledger(
              root.get("poolSize").as(Long.class),
              Long.parseLong(root.get("poolHash").text()),
              Long.parseLong(root.get("seed").text()),
              root.get("levels").list(Node::text),
              root.get("waves").list(StudyJson::wave),
              root.get("entries").list(StudyJson::entry),
              root.get("corrections").list(StudyJson::correction));
      Model model = Model.fromSettings(root.get("model").map(values -> values.list(Node::text)));
      return new StudyJson(model, ledger, root.get("source").map(Node::text));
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
    return object("budget", wave.budget(), "spend", wave.spend());
  }

  private static Object toJson(Ledger.Entry entry) {
    return object(
        "id", entry.id(),
        "pilot", entry.pilot(),
        "asked", entry.asked(),
        "probabilities", entry.probabilities(),
        "answers", entry.answers());
  }

  private static Object toJson(Ledger.Correction correction) {
    return object(
        "id", correction.id(),
        "column", correction.column(),
        "before", correction.before(),
        "after", correction.after());
  }

  private static Ledger.Wave wave(Node node) {
    return new Ledger.Wave(node.get("budget").number(), node.get("spend").number());
  }

  private static Ledger.Entry entry(Node node) {
    return new Ledger.Entry(
        node.get("id").text(),
        node.get("pilot").as(Boolean.class),
        node.get("asked").list(level -> Math.toIntExact(level.as(Long.class))),
        node.get("probabilities").list(Node::number),
        node.get("answers").map(Node::text));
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
      List<?> items = as(List.class);
      return items.stream().map(item -> reader.apply(new Node(key, item))).toList();
    }

    <T> Map<String, T> map(Function<Node, T> reader) {
      Map<?, ?> object = as(Map.class);
      Map<String, T> read = new LinkedHashMap<>();
      object.forEach((name, item) -> read.put(name.toString(), reader.apply(new Node(key, item))));
      return read;
    }
  }
}
