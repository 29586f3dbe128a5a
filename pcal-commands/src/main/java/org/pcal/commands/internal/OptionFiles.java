package org.pcal.commands.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pcal.api.InputException;

/**
 * Replaces each {@code @FILE} with the words in that file. Words are parted by white space, and
 * quotes keep a word together. A {@code #} that starts a word starts a comment. A backslash is an
 * ordinary character, so that Windows paths stay as they are, with two exceptions within quotes:
 * before the quote itself, and where all of a word's backslashes are doubled.
 */
final class OptionFiles {
  private OptionFiles() {}

  static String[] expand(String... args) {
    List<String> words = new ArrayList<>();
    expand(List.of(args), List.of(), words);
    return words.toArray(String[]::new);
  }

  private static void expand(List<String> args, List<Path> within, List<String> words) {
    for (String arg : args) {
      if (arg.startsWith("@@")) {
        words.add(arg.substring(1));
      } else if (!arg.startsWith("@") || arg.length() == 1) {
        words.add(arg);
      } else {
        Path file = Path.of(arg.substring(1));
        Path whole = file.toAbsolutePath().normalize();
        if (within.contains(whole)) {
          throw new InputException("The file of options '" + file + "' includes itself.");
        }
        expand(
            split(read(file), file),
            Stream.concat(within.stream(), Stream.of(whole)).toList(),
            words);
      }
    }
  }

  private static String read(Path file) {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new InputException(
          "Cannot read the file of options '%s'. Check its name or, for a value that starts with @, write @@."
              .formatted(file));
    }
    try {
      byte[] bytes = Files.readAllBytes(file);
      if (bytes.length > 0 && Set.of(0xef, 0xfe, 0xff).contains(bytes[0] & 0xff)) {
        throw new InputException(
            "The file of options '%s' starts with a byte-order mark. Save it as plain UTF-8."
                .formatted(file));
      }
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new InputException(
          "The file of options '" + file + "' is not UTF-8. Save it as that.", e);
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + e.getMessage() + ".", e);
    }
  }

  private static List<String> split(String text, Path file) {
    List<String> words = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int number = 0; number < lines.size(); number++) {
      String line = lines.get(number);
      int at = 0;
      while (at < line.length() && line.charAt(at) != '#') {
        char first = line.charAt(at);
        if (first <= ' ') {
          at++;
          continue;
        }
        StringBuilder word = new StringBuilder();
        at = first == '"' || first == '\'' ? quoted(line, at, word) : bare(line, at, word);
        if (at < 0) {
          throw new InputException(
              "In the file of options '%s', a quote on line %s is not closed."
                  .formatted(file, number + 1));
        }
        words.add(word.toString());
      }
    }
    return words;
  }

  /** Reads a word up to white space, and returns where it ends. */
  private static int bare(String line, int start, StringBuilder word) {
    int at = start;
    while (at < line.length() && line.charAt(at) > ' ') {
      char c = line.charAt(at);
      // As in --formula='y ~ x'. Any other quote within a word is an apostrophe.
      if ((c == '"' || c == '\'')
          && line.startsWith("--", start)
          && line.indexOf('=', start) == at - 1) {
        return quoted(line, at, word);
      }
      word.append(c);
      at++;
    }
    return at;
  }

  /** Reads a word in quotes, and returns where it ends, or -1 if it does not. */
  private static int quoted(String line, int start, StringBuilder word) {
    char quote = line.charAt(start);
    int end = line.indexOf(quote, start + 1);
    while (end >= 0 && isEscaped(line, end) && !endsWord(line, end)) {
      end = line.indexOf(quote, end + 1);
    }
    if (end < 0) {
      return -1;
    }
    String text = line.substring(start + 1, end).replace("\\" + quote, String.valueOf(quote));
    boolean doubled = !text.replace("\\\\", "").contains("\\");
    word.append(doubled ? text.replace("\\\\", "\\") : text);
    return end + 1;
  }

  private static boolean isEscaped(String line, int quote) {
    int before = quote;
    while (line.charAt(before - 1) == '\\') {
      before--;
    }
    return (quote - before) % 2 == 1;
  }

  /** Tells the end of a path such as {@code "C:\raw\"} by the even number of quotes after it. */
  private static boolean endsWord(String line, int at) {
    char quote = line.charAt(at);
    String rest = line.substring(at + 1);
    return (rest.isEmpty() || rest.charAt(0) <= ' ')
        && rest.replace("\\" + quote, "").chars().filter(c -> c == quote).count() % 2 == 0;
  }
}
