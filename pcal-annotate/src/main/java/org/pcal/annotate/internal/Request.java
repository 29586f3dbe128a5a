package org.pcal.annotate.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A request that the {@link Gate} has let in.
 *
 * @param rater whose token it came with; empty if the rater has no name
 * @param fields those of its address and its body
 */
record Request(String rater, Map<String, String> fields) {
  /** Fields of this prefix hold answers, by column. */
  private static final String ANSWER = "answer:";

  private static final int LONGEST_NOTE = 2_000;

  boolean has(String field) {
    return fields.containsKey(field);
  }

  String text(String field) {
    return fields.getOrDefault(field, "");
  }

  /** Returns a field that counts something, or 0. */
  int count(String field) {
    return text(field).matches("\\d{1,9}") ? Integer.parseInt(text(field)) : 0;
  }

  Key key() {
    if (!has("id") || !has("level")) {
      throw new Refusal("The request names no question.");
    }
    return new Key(text("id"), text("level"));
  }

  Map<String, String> answers() {
    Map<String, String> answers = new HashMap<>();
    fields.forEach(
        (name, text) -> {
          if (name.startsWith(ANSWER)) {
            answers.put(name.substring(ANSWER.length()), text);
          }
        });
    return answers;
  }

  Optional<String> note() {
    if (text("note").length() > LONGEST_NOTE) {
      throw new Refusal("A note may have at most " + LONGEST_NOTE + " characters.");
    }
    return Optional.ofNullable(fields.get("note")).map(String::strip);
  }
}
