package org.pcal.features.internal;

import java.util.Arrays;

/**
 * Splits texts into terms, each known by a 64-bit hash. One thread reuses it from text to text.
 *
 * <p>A token is a run of letters, digits and marks in lower case, or else one other character that
 * is no space. In scripts that are written without spaces each character is a token, so that pairs
 * of them stand in for words. The terms are the tokens, their adjacent pairs, and once more those
 * of the opening, which is where a reply refuses, hedges or gives its verdict.
 */
final class Terms {
  private static final int OPENING_TOKENS = 12;

  /** Stands before the first token and after the last, so that pairs tell how a text ends. */
  private static final long EDGE = 1;

  private static final long OPENING_SALT = 0x51ed270b8f3a6c95L;
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  private long[] hashes = new long[64];
  private int count;
  private int tokens;
  private long previous;

  /** Splits a text, and returns the number of its terms, repeats included. */
  int read(String text) {
    count = 0;
    tokens = 0;
    previous = EDGE;
    long word = 0;
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (c >= 'a' && c <= 'z') {
        word = extend(word, c);
      } else if (c != ' ' && continuesWord(c)) {
        word = extend(word, Character.toLowerCase(c));
      } else {
        addToken(word);
        word = 0;
        if (c > ' ' && !Character.isSpaceChar(c)) {
          addToken(extend(0, c));
        }
      }
    }
    addToken(word);
    if (tokens > 0) {
      add(extend(previous, EDGE));
    }
    return count;
  }

  /** Returns a term of the last text. It is never 0. */
  long get(int index) {
    return hashes[index];
  }

  private static boolean continuesWord(int c) {
    int type = Character.getType(c);
    boolean mark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    return (mark || Character.isLetterOrDigit(c)) && (c < '\u0e00' || hasSpaces(c));
  }

  private static boolean hasSpaces(int c) {
    return switch (Character.UnicodeScript.of(c)) {
      case HAN, HIRAGANA, KATAKANA, THAI, LAO, KHMER, MYANMAR, TIBETAN -> false;
      default -> true;
    };
  }

  /** Adds a token's terms, unless it is the empty one. */
  private void addToken(long token) {
    if (token == 0) {
      return;
    }
    long pair = extend(previous, token);
    add(token);
    add(pair);
    if (tokens++ < OPENING_TOKENS) {
      add(token ^ OPENING_SALT);
      add(pair ^ OPENING_SALT);
    }
    previous = token;
  }

  private void add(long term) {
    if (count == hashes.length) {
      hashes = Arrays.copyOf(hashes, 2 * count);
    }
    hashes[count++] = term | 1;
  }

  private static long extend(long hash, long value) {
    return (Long.rotateLeft(hash, 23) + value) * MULTIPLIER;
  }
}
