package org.pcal.io.internal.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.pcal.api.InputException;
import org.pcal.api.TableSource;

/** The dotted names in a JSON file's first records, by which a tool's format is recognised. */
public final class Outline {
  /** Enough to pass a few unanswered tasks at the start of an export. */
  private static final int RECORDS = 20;

  /** Enough to pass the prompts and settings that a log lists before its rows. */
  private static final int CHARACTERS = 4 << 20;

  /** No format is told by anything deeper than results.results.success. */
  private static final int DEPTH = 3;

  /** Bounds the work on a record that is keyed by ids. */
  private static final int NAMES = 5_000;

  private final Map<String, Set<String>> found = new HashMap<>();
  private final String sampled;

  private Outline(String sampled) {
    this.sampled = sampled;
  }

  /**
   * Outlines a source that starts as JSON. What follows any damage is left for reading to report.
   */
  public static Outline of(TableSource source) throws IOException {
    return of(source, "");
  }

  /** Outlines a source, and keeps the texts of one field. */
  public static Outline of(TableSource source, String sampled) throws IOException {
    Outline outline = new Outline(sampled);
    try {
      JsonInput.read(
          source.text(),
          source.path(),
          json -> {
            JsonParser parser = json.parser;
            for (int count = 0;
                count < RECORDS && parser.currentToken() != null && outline.walk(parser, "", 0);
                count++) {
              parser.nextToken();
            }
          });
    } catch (InputException | CharacterCodingException e) {
      return outline;
    }
    return outline;
  }

  /** Returns whether all these names occur. Lists add nothing to a name. */
  public boolean has(String... names) {
    return found.keySet().containsAll(Set.of(names));
  }

  /** Returns whether a name occurs with anything inside it. */
  public boolean hasFieldsIn(String name) {
    return found.keySet().stream().anyMatch(own -> own.startsWith(name + "."));
  }

  /** Returns the texts of the field that was sampled. */
  public Set<String> texts() {
    return found.getOrDefault(sampled, Set.of());
  }

  /** Walks the current value, and returns whether to go on. */
  private boolean walk(JsonParser parser, String path, int depth) throws IOException {
    if (parser.currentLocation().getCharOffset() > CHARACTERS || found.size() > NAMES) {
      return false;
    } else if (parser.isExpectedStartArrayToken()) {
      for (int count = 0; parser.nextToken() != JsonToken.END_ARRAY; count++) {
        if ((depth == 0 && count == RECORDS) || !walk(parser, path, depth)) {
          return false;
        }
      }
    } else if (parser.isExpectedStartObjectToken() && depth < DEPTH) {
      for (String name; (name = parser.nextFieldName()) != null; ) {
        String inner = depth == 0 ? name : path + "." + name;
        Set<String> texts = found.computeIfAbsent(inner, any -> new HashSet<>());
        if (parser.nextToken() == JsonToken.VALUE_STRING && inner.equals(sampled)) {
          texts.add(parser.getText());
        }
        if (!walk(parser, inner, depth + 1)) {
          return false;
        }
      }
    } else {
      parser.skipChildren();
    }
    return true;
  }
}
