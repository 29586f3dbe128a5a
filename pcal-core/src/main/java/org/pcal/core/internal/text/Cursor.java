package org.pcal.core.internal.text;

import java.util.function.Supplier;
import org.pcal.api.InputException;

/** A position in a text that is being parsed. It skips white space between tokens. */
public final class Cursor {

  /** The rest of the text is copied for each token, which takes the square of its length. */
  private static final int MAX_LENGTH = 20_000;

  /** The parsers recurse, and must not overflow the stack. */
  private static final int MAX_DEPTH = 50;

  private final String what;
  private final String text;
  private int at;
  private int depth;

  /**
   * Starts at the beginning of a text.
   *
   * @param what what the text should be, such as "formula"
   */
  public Cursor(String what, String text) {
    if (text.length() > MAX_LENGTH) {
      throw new InputException(
          "The %s %s has %s characters, but the limit is %s. Shorten it."
              .formatted(what, Words.quote(text), text.length(), MAX_LENGTH));
    }
    this.what = what;
    this.text = text;
  }

  /** Returns whether a character may be part of a name without back-quotes. */
  public static boolean inName(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '.';
  }

  /** Returns whether only white space is left. */
  public boolean atEnd() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at == text.length();
  }

  /** Returns whether a symbol comes next. */
  public boolean sees(char symbol) {
    return !atEnd() && text.charAt(at) == symbol;
  }

  /** Moves past a symbol if it comes next, and returns whether it did. */
  public boolean accept(char symbol) {
    boolean seen = sees(symbol);
    at += seen ? 1 : 0;
    return seen;
  }

  /** Moves past a symbol that must come next. */
  public void expect(char symbol) {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  /** Returns all that is left, from the next token. */
  public String rest() {
    return atEnd() ? "" : text.substring(at);
  }

  /** Moves past the start of {@link #rest()}, and returns it. */
  public String take(int length) {
    String taken = rest().substring(0, length);
    at += length;
    return taken;
  }

  /** Reads a plain name, which is empty if none comes next. */
  public String word() {
    String rest = rest();
    int length = 0;
    while (length < rest.length() && inName(rest.charAt(length))) {
      length++;
    }
    return take(length);
  }

  /** Reads a text between two quote marks, in which a doubled mark stands for itself. */
  public String quoted(char mark) {
    expect(mark);
    StringBuilder content = new StringBuilder();
    while (true) {
      int end = text.indexOf(mark, at);
      if (end < 0) {
        throw fault("a " + mark + " is never closed");
      }
      content.append(text, at, end);
      at = end + 1;
      if (at == text.length() || text.charAt(at) != mark) {
        return content.toString();
      }
      content.append(text.charAt(at++));
    }
  }

  /** Parses something that may hold more of its kind, to a bounded depth. */
  public <T> T nested(Supplier<T> parser) {
    if (++depth > MAX_DEPTH) {
      throw fault("it is nested more than " + MAX_DEPTH + " deep");
    }
    T parsed = parser.get();
    depth--;
    return parsed;
  }

  /** Returns the error that something else should have come next. */
  public InputException expected(String wanted) {
    return fault("expected " + wanted + (atEnd() ? " at its end" : " at " + Words.quote(rest())));
  }

  /** Returns an error that quotes the text. */
  public InputException fault(String reason) {
    String stop = reason.endsWith("?") || reason.endsWith(".") ? "" : ".";
    return new InputException(
        "Cannot read the %s %s: %s%s".formatted(what, Words.quote(text), reason, stop));
  }
}
