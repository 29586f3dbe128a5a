package org.pcal.commands.internal.options;

import java.util.ArrayList;
import java.util.List;

/** Splits options' values at commas, except within brackets or back-quotes. */
public final class Lists {
  private Lists() {}

  /** Returns expressions, such as {@code a} and {@code g[b, c] - d}, as they were written. */
  public static List<String> expressions(List<String> values) {
    List<String> items = new ArrayList<>();
    for (String value : values) {
      int start = 0;
      int depth = 0;
      boolean quoted = false;
      for (int at = 0; at < value.length(); at++) {
        char c = value.charAt(at);
        quoted ^= c == '`';
        if (!quoted) {
          depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
          if (c == ',' && depth <= 0) {
            items.add(value.substring(start, at).strip());
            start = at + 1;
          }
        }
      }
      items.add(value.substring(start).strip());
    }
    return items;
  }

  /** Returns names without their back-quotes. */
  public static List<String> names(List<String> values) {
    return expressions(values).stream()
        .map(
            name ->
                name.length() > 2 && name.startsWith("`") && name.endsWith("`")
                    ? name.substring(1, name.length() - 1)
                    : name)
        .toList();
  }
}
