package org.pcal.io.internal.report;

import java.util.List;
import org.pcal.core.internal.text.Words;

/** The parts of sentences that several documents use. */
final class Phrases {
  private Phrases() {}

  /** Joins items as in "a, b and c". */
  static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** Returns a number of answers of one level, such as "20 labels" or "1 preference answer". */
  static String answers(long count, String level) {
    return Words.count(count, answer(level));
  }

  /** Returns what one answer of a level is called. */
  static String answer(String level) {
    return level.equals("label") ? level : level + " answer";
  }
}
