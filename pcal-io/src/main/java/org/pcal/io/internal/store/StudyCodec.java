package org.pcal.io.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcal.core.Model;

/**
 * Reads and writes study.json, and parses no text twice in a row. Parsing is most of what a small
 * change costs. The file is still read every time, since only its bytes show that it is unchanged.
 */
public final class StudyCodec {
  private volatile @Nullable Parsed last;

  private record Parsed(byte[] bytes, StudyJson json) {}

  /** Returns what a file holds. */
  public StudyJson read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    Parsed known = last;
    if (known == null || !Arrays.equals(known.bytes, bytes)) {
      known = new Parsed(bytes, StudyJson.read(file, bytes));
      last = known;
    }
    return known.json;
  }

  /** Returns the text to store. */
  public Disk.Content text(StudyJson json) {
    String text = json.text();
    // As when it is read, the model has lost any plugin that was given as an object.
    Model stored = Model.fromSettings(json.model().settings());
    last = new Parsed(text.getBytes(UTF_8), new StudyJson(stored, json.ledger(), json.source()));
    return file -> file.write(text);
  }
}
