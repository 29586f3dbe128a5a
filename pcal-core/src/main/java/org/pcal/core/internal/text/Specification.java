package org.pcal.core.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pcal.api.Options;

/**
 * A parsed {@code name} or {@code name(value, key=value)}. A value is quoted, or else runs to the
 * next comma outside parentheses, so that it may be another specification.
 *
 * @param name the name, in lower case
 * @param values the unnamed arguments
 * @param named the named ones, in order
 */
public record Specification(String name, List<String> values, Map<String, String> named) {
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]*");
  private static final Pattern KEY = Pattern.compile("(" + NAME + ")\\s*=");
  private static final Pattern BARE = Pattern.compile("(?! )[\\p{L}\\p{N}_. -]+(?<! )");
  private static final String QUOTES = "'\"`";

  /** Parses a specification. */
  public static Specification parse(String text) {
    Cursor in = new Cursor("specification", text);
    Matcher name = NAME.matcher(in.rest());
    if (!name.lookingAt()) {
      throw in.expected("a name, as in name(value, key=value),");
    }
    Specification parsed =
        new Specification(
            in.take(name.end()).toLowerCase(Locale.ROOT), new ArrayList<>(), new LinkedHashMap<>());
    if (in.accept('(') && !in.accept(')')) {
      do {
        parsed.readArgument(in);
      } while (in.accept(','));
      in.expect(')');
    }
    if (!in.atEnd()) {
      throw in.expected("the form name(value, key=value) and nothing more");
    }
    return parsed;
  }

  /** Returns a value as an argument, in quotes if it could be misread without them. */
  public static String quote(String value) {
    return BARE.matcher(value).matches() ? value : "'" + value.replace("'", "''") + "'";
  }

  /** Returns the arguments, none of them read yet. */
  public Options options() {
    return Options.of(values, named);
  }

  private void readArgument(Cursor in) {
    Matcher key = KEY.matcher(in.rest());
    if (!key.lookingAt()) {
      values.add(value(in));
      return;
    }
    in.take(key.end());
    if (named.put(key.group(1), value(in)) != null) {
      throw in.fault("the option " + key.group(1) + " is given twice");
    }
  }

  private static String value(Cursor in) {
    String rest = in.rest();
    if (!rest.isEmpty() && QUOTES.indexOf(rest.charAt(0)) >= 0) {
      return in.quoted(rest.charAt(0));
    }
    int length = bareLength(rest);
    if (length == 0) {
      throw in.expected("a value");
    }
    return in.take(length).strip();
  }

  /** Returns where a bare value ends. A quote mark counts only where a nested value starts. */
  private static int bareLength(String text) {
    int depth = 0;
    boolean valueStarts = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (valueStarts && QUOTES.indexOf(c) >= 0) {
        i = text.indexOf(c, i + 1);
        if (i < 0) {
          break;
        }
      } else if (depth == 0 && (c == ',' || c == ')')) {
        return i;
      } else if (!Character.isWhitespace(c)) {
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        valueStarts = depth > 0 && "(,=".indexOf(c) >= 0;
      }
    }
    return text.length();
  }
}
