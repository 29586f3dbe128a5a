package org.pcal.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Restores the characters that Java on Windows loses from its arguments, which it gets in the
 * system's code page. {@code pcal.cmd} also puts the command line in the environment, which is
 * Unicode.
 */
final class WindowsArguments {
  static final String VARIABLE = "PCAL_WINDOWS_ARGUMENTS";

  private WindowsArguments() {}

  /**
   * Returns Java's arguments, with each word that is not ASCII taken from the line. If Java has
   * expanded a wildcard to several files, the two do not pair up, and the arguments stand.
   */
  static String[] restore(String[] args, @Nullable String line) {
    List<String> words = line == null ? List.of() : split(line);
    String[] restored = args.clone();
    for (int i = 0; words.size() == args.length && i < args.length; i++) {
      if (words.get(i).chars().anyMatch(c -> c >= 0x80)) {
        restored[i] = words.get(i);
      }
    }
    return restored;
  }

  /** Splits a line as Microsoft's C runtime does. Only before a quote do backslashes escape. */
  static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean quoted = false;
    boolean inWord = false;
    int backslashes = 0;
    for (int at = 0; at < line.length(); at++) {
      char c = line.charAt(at);
      boolean separates = !quoted && (c == ' ' || c == '\t');
      if (c == '"') {
        word.setLength(word.length() - (backslashes + 1) / 2);
        if (backslashes % 2 == 1) {
          word.append(c);
        } else if (quoted && line.startsWith("\"", at + 1)) {
          word.append(line.charAt(++at));
        } else {
          quoted = !quoted;
        }
      } else if (!separates) {
        word.append(c);
      } else if (inWord) {
        words.add(word.toString());
        word.setLength(0);
      }
      inWord = !separates;
      backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }
}
