package org.pcal.tiers.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.pcal.api.InputException;

/**
 * The answers to "which prediction is closest?", and their spellings.
 *
 * @param predictions the columns on offer
 */
record Choices(List<String> predictions) implements Serializable {
  static final String TIE = "tie";
  static final String CANNOT_TELL = "cannot tell";
  static final String BOTH_BAD = "both bad";

  private static final Map<String, String> WORDS =
      Map.of(
          TIE,
          TIE,
          "tied",
          TIE,
          "equal",
          TIE,
          CANNOT_TELL,
          CANNOT_TELL,
          "can't tell",
          CANNOT_TELL,
          "cant tell",
          CANNOT_TELL,
          "unsure",
          CANNOT_TELL,
          BOTH_BAD,
          BOTH_BAD,
          "all bad",
          BOTH_BAD,
          "neither",
          BOTH_BAD);

  Choices {
    predictions = List.copyOf(predictions);
    if (predictions.size() < 2 || Set.copyOf(predictions).size() < predictions.size()) {
      throw new InputException(
          "A preference needs two or more different prediction columns, but has "
              + predictions
              + ". Name them with --predictions, or use --tier none.");
    }
    for (String name : predictions) {
      if (WORDS.containsKey(plain(name))) {
        throw new InputException(
            "The prediction column '" + name + "' reads like an answer. Rename the column.");
      }
    }
  }

  /** Returns a prediction's name, or one of the three other answers. */
  String parse(String text) {
    if (predictions.contains(text)) {
      return text;
    }
    String word = plain(text);
    List<String> alike = predictions.stream().filter(name -> plain(name).equals(word)).toList();
    if (alike.size() == 1) {
      return alike.get(0);
    }
    if (WORDS.containsKey(word)) {
      return WORDS.get(word);
    }
    int position = alike.isEmpty() ? position(text.toLowerCase(Locale.ROOT)) : -1;
    if (position < 0 || position >= predictions.size()) {
      throw new InputException(
          "'%s' is not a preference. Write %s, %s, %s or %s."
              .formatted(text, String.join(", ", predictions), TIE, CANNOT_TELL, BOTH_BAD));
    }
    return predictions.get(position);
  }

  /** Returns whether a text is a prediction's name or one of the other answers. */
  boolean isNamed(String text) {
    String word = plain(text);
    return WORDS.containsKey(word)
        || predictions.stream().map(Choices::plain).anyMatch(word::equals);
  }

  /** Returns whether a text could be a prediction's position. */
  boolean isPosition(String text) {
    int position = position(text.toLowerCase(Locale.ROOT));
    return position >= 0 && position < predictions.size();
  }

  /**
   * Reads A, B, … and 1, 2, …. Of two predictions, 0 is the second, as in "is the first closer?".
   */
  private int position(String word) {
    if (word.matches("[a-z]")) {
      return word.charAt(0) - 'a';
    }
    if (!word.matches("[0-9]{1,3}([.,]0+)?")) {
      return -1;
    }
    int number = Integer.parseInt(word.replaceFirst("[.,].*", ""));
    return number == 0 && predictions.size() == 2 ? 1 : number - 1;
  }

  private static String plain(String text) {
    return text.toLowerCase(Locale.ROOT).replace('’', '\'').replaceAll("[\\s_-]+", " ");
  }
}
