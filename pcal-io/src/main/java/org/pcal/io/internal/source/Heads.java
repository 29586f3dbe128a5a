package org.pcal.io.internal.source;

import org.pcal.api.TableSource;
import org.pcal.io.internal.table.Spellings;

/** What the start of a file shows, without any parser being loaded. */
public final class Heads {
  /** A file is binary if its first characters, so many, hold several that no text has. */
  private static final int JUDGED = 512;

  /** A few control characters may be damage in a cell. */
  private static final int STRAY_CONTROLS = 3;

  private Heads() {}

  /** Returns whether a file is no text. */
  public static boolean isBinary(TableSource source) {
    String head = source.head();
    int controls = 0;
    for (int i = 0; i < Math.min(head.length(), JUDGED); i++) {
      controls += head.charAt(i) < '\t' && head.charAt(i) != '\1' ? 1 : 0;
    }
    return controls > STRAY_CONTROLS || head.startsWith("%PDF") || head.startsWith("<stata_dta>");
  }

  /** Returns whether a file starts, after any comments, as a JSON object or an array of them. */
  public static boolean isJson(TableSource source) {
    String head = source.head();
    int at = afterComments(head, 0);
    boolean array = head.startsWith("[", at);
    at = array ? afterComments(head, at + 1) : at;
    return (head.startsWith("{", at)
            || (array && (head.startsWith("[", at) || head.startsWith("]", at))))
        && !isBinary(source);
  }

  /** Returns whether a file is text that is neither JSON nor markup. */
  public static boolean isPlain(TableSource source) {
    String head = source.head();
    int at = afterComments(head, 0);
    boolean markup =
        head.startsWith("<?xml", at)
            || head.regionMatches(true, at, "<!doctype", 0, 9)
            || head.regionMatches(true, at, "<html", 0, 5);
    return !markup && !isBinary(source) && !isJson(source);
  }

  private static int afterComments(String head, int from) {
    int at = from;
    while (at < head.length()) {
      if (head.startsWith("#", at) || head.startsWith("//", at)) {
        while (at < head.length() && head.charAt(at) != '\n' && head.charAt(at) != '\r') {
          at++;
        }
      } else if (Spellings.isPadding(head.charAt(at))) {
        at++;
      } else {
        break;
      }
    }
    return at;
  }
}
