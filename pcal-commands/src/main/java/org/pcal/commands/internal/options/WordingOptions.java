package org.pcal.commands.internal.options;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.core.Study;
import picocli.CommandLine.Option;

/** The options that say what annotators are asked. A study remembers them. */
public final class WordingOptions {
  /** More than the longest instructions that a study takes, in any encoding. */
  private static final int MOST_BYTES = 1 << 20;

  @Option(
      names = "--question",
      paramLabel = "TEXT",
      description = "The label's wording. Repeat it for a label of several columns.")
  List<String> questions = new ArrayList<>();

  @Option(
      names = "--instructions",
      paramLabel = "FILE",
      description = "A rubric for annotators, as text or Markdown.")
  @Nullable Path instructions;

  public boolean anyGiven() {
    return !questions.isEmpty() || instructions != null;
  }

  /** Returns a study with the wording that was given. */
  public Study apply(Study study) {
    Study asked =
        questions.isEmpty() ? study : study.withQuestion(questions.toArray(String[]::new));
    return instructions == null ? asked : asked.withInstructions(read(instructions));
  }

  private static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new InputException(
            "The instructions in %s have more than 1 MB. Name a short text.".formatted(file));
      }
      // Only the byte order mark of UTF-16 starts with 0xFE or 0xFF.
      boolean wide = bytes.length > 0 && Byte.toUnsignedInt(bytes[0]) >= 0xFE;
      Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      if (text.indexOf('\0') >= 0) {
        throw new CharacterCodingException();
      }
      return text.replaceFirst("^\uFEFF", "").replaceAll("\r\n?", "\n");
    } catch (CharacterCodingException e) {
      throw new InputException(
          "The instructions in %s are not text in UTF-8. Save them as such.".formatted(file), e);
    } catch (IOException e) {
      throw new InputException(
          "Cannot read the instructions in %s. Name a text file that you may read.".formatted(file),
          e);
    }
  }
}
