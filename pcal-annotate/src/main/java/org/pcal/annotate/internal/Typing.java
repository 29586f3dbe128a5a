package org.pcal.annotate.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pcal.api.InputException;
import org.pcal.api.Prompt;
import org.pcal.core.Study;
import org.pcal.core.Task;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;

/** Reads what an annotator typed or picked, and says in their terms what is wrong with it. */
final class Typing {
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d*,\\d+");
  private static final Pattern THOUSANDS_OR_DECIMAL = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private Typing() {}

  /**
   * Returns a question's answers as the study stores them.
   *
   * @param given the answers by the columns of the task's fields
   * @throws Refusal if one cannot be stored
   */
  static Map<String, String> read(Study study, Task task, Map<String, String> given) {
    if (given.isEmpty() || given.values().stream().anyMatch(String::isBlank)) {
      throw new Refusal("Give an answer, or skip the question.");
    }
    Map<String, String> answers = new HashMap<>(given);
    for (Task.Field field : task.fields()) {
      if (field.prompt().type() == Prompt.Type.NUMBER) {
        answers.computeIfPresent(field.column(), (column, text) -> plainNumber(text));
      }
    }
    try {
      return study.check(task.id(), answers);
    } catch (InputException e) {
      throw new Refusal(
          task.fields().stream()
              .flatMap(field -> fault(study, task.id(), field, answers).stream())
              .findFirst()
              .orElse("This question cannot take that answer. Check it, or skip with a note."));
    }
  }

  /** Rewrites any script's digits, a decimal comma and a typeset minus in ASCII. */
  static String plainNumber(String typed) {
    StringBuilder ascii = new StringBuilder();
    Normalizer.normalize(typed.strip(), Normalizer.Form.NFKC)
        .codePoints()
        .map(c -> Character.isDigit(c) ? '0' + Character.digit(c, 10) : c)
        .forEach(ascii::appendCodePoint);
    String text = ascii.toString().replace('−', '-').replace('\u066B', '.');
    if (THOUSANDS_OR_DECIMAL.matcher(text).matches()) {
      throw new Refusal(
          "%s can be read in two ways. Type %s or %s."
              .formatted(Words.quote(text), text.replace(",", ""), text.replace(',', '.')));
    }
    return DECIMAL_COMMA.matcher(text).matches() ? text.replace(',', '.') : text;
  }

  private static Optional<String> fault(
      Study study, String id, Task.Field field, Map<String, String> answers) {
    String text = answers.get(field.column());
    if (text == null) {
      return Optional.empty();
    }
    try {
      study.check(id, Map.of(field.column(), text));
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of(Words.quote(text) + " " + complaint(field.prompt(), text));
    }
  }

  private static String complaint(Prompt prompt, String text) {
    if (prompt.type() == Prompt.Type.CHOICE) {
      return "is not on the list. Pick one that is, or skip with a note.";
    }
    if (prompt.type() == Prompt.Type.NUMBER && !Columns.isNumber(text)) {
      return "is not a number. Type one such as 3 or 2.5.";
    }
    return prompt
        .scale()
        .map(
            scale ->
                "is off the scale. Type a number from %s to %s."
                    .formatted(Words.number(scale.lower()), Words.number(scale.upper())))
        .orElse("is not an answer that this question can take. Check it, or skip with a note.");
  }
}
