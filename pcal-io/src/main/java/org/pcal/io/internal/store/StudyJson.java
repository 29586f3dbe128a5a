package org.pcal.io.internal.store;

import static org.pcal.io.internal.text.Json.object;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;
import org.pcal.io.internal.text.Json;

/**
 * What study.json says. Since format 3 it is a snapshot of the log's fold, for people and other
 * programs. Before, it was the whole study.
 *
 * @param lines how many lines of the log a snapshot sums up
 * @param study the study of an earlier format
 */
record StudyJson(int format, long lines, Optional<StoredStudy> study) {
  /** Returns a snapshot's content, given the number of lines in the log. */
  static Disk.Content of(StoredStudy study, long lines) {
    Ledger ledger = study.ledger();
    Map<String, Object> content =
        object(
            "format", StoredStudy.FORMAT,
            "events", lines,
            "model", study.model(),
            "source", new TreeMap<>(study.source()),
            "poolSize", ledger.poolSize(),
            "poolHash", Long.toString(ledger.poolHash()),
            "seed", Long.toString(ledger.seed()),
            "levels", ledger.levels(),
            "waves", ledger.waves().stream().map(EventJson::wave).toList(),
            "entries", ledger.entries().stream().map(StudyJson::entry).toList(),
            "corrections", ledger.corrections().stream().map(EventJson::correction).toList(),
            "notes", ledger.notes());
    content.put(Checksums.KEY, Checksums.of(content));
    return out -> Json.write(content, out);
  }

  private static Object entry(Ledger.Entry entry) {
    return object(
        "id", entry.id(),
        "pilot", entry.pilot(),
        "asked", entry.asked().stream().mapToInt(stage -> stage).toArray(),
        "probabilities", List.of(entry.probabilities()),
        "answers", entry.answers());
  }

  /**
   * Reads a folder's file, if it has one.
   *
   * @throws InputException if it is damaged or of a later format
   */
  static Optional<StudyJson> read(Store store) throws IOException {
    try (InputStream in = Files.newInputStream(store.studyFile())) {
      Node root = new Node("the file", Json.read(in));
      int format = root.get("format").whole();
      if (format < 1) {
        throw new IllegalStateException("there is no format " + format);
      }
      EventJson.requireKnown(format);
      if (format > 1) {
        Checksums.verify(root.map(Node::value), root.get(Checksums.KEY).map(Node::text));
      }
      return Optional.of(
          format == StoredStudy.FORMAT
              ? new StudyJson(format, root.get("events").as(Long.class), Optional.empty())
              : new StudyJson(format, 0, Optional.of(EarlierFormats.study(root, format == 1))));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
      throw damaged(store, "its JSON is broken" + line, e);
    } catch (IllegalStateException | NumberFormatException | ArithmeticException e) {
      throw damaged(store, String.valueOf(e.getMessage()), e);
    }
  }

  private static InputException damaged(Store store, String fault, Exception cause) {
    String remedy =
        Files.exists(store.logFile())
            ? "It only sums up events.jsonl, so delete it. To change an answer, use pcal record --correct."
            : "Restore a copy of it.";
    return new InputException(store.studyFile() + " is damaged: " + fault + ". " + remedy, cause);
  }
}
