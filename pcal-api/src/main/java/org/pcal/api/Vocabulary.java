package org.pcal.api;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** The words in which an outcome and its predictions may be written, beside numbers. */
public interface Vocabulary extends Serializable {
  /** Returns the words to offer an annotator, in their stored spelling. */
  List<String> offered();

  /**
   * Returns the one spelling in which a word is stored, or nothing if it is unknown. That spelling
   * must parse to itself, and must not be a number.
   *
   * @param text what was typed, stripped and not empty
   */
  Optional<String> parse(String text);

  /**
   * Returns the outcome that a word stands for in one row.
   *
   * @param word a stored spelling
   * @param rows rows with the columns of {@link Functional#factors()}
   * @param row one of them
   * @throws InputException if the word cannot be this row's outcome
   */
  double value(String word, Table rows, int row);
}
