package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;

/**
 * The answers of rows with one key (--same). A study keeps them on the one row that is asked for
 * the key, its holder. A table may have them on any of the key's rows.
 */
public final class SharedAnswers {
  private SharedAnswers() {}

  /** Returns whether a model's rows share their answers. */
  static boolean occur(CompiledModel model) {
    return model.settings().get(Setting.SAME).isPresent();
  }

  /** Counts what is asked for: keys if rows share their answers, and else rows. */
  static String count(CompiledModel model, long number) {
    return Words.count(number, occur(model) ? "key" : "row");
  }

  /** Returns how many labels a model's whole pool takes. */
  public static long labelsInPool(CompiledModel model) {
    return occur(model) ? SamplingUnit.KEY.count(model.rows()) : model.pool().size();
  }

  /** Returns a row's holder among some rows in key order, or the row itself if they lack it. */
  static int holder(Rows rows, int row) {
    long asked = rows.answerKeys()[row];
    int found = asked == rows.keys()[row] ? row : Arrays.binarySearch(rows.keys(), asked);
    return found < 0 ? row : found;
  }

  /** Gathers the rows in which any of some columns is filled in, and all others of their keys. */
  static Table gather(CompiledModel model, List<String> columns) {
    return withRestOfKeys(model, model.pool().gather(block -> TableAnswers.filled(block, columns)));
  }

  /** Returns some raw rows with all others of their keys. */
  static Table withRestOfKeys(CompiledModel model, Table some) {
    return occur(model)
        ? model.pool().gather(SamplingUnit.KEY.members(model.rows(), model.encode(some)).keys())
        : some;
  }

  /**
   * Moves the answers of some raw rows to their holders.
   *
   * @throws InputException if two rows of a key have different ones
   */
  static List<Map<String, String>> onHolders(
      CompiledModel model, Table raw, List<Map<String, String>> answers) {
    if (!occur(model)) {
      return answers;
    }
    Rows rows = model.encode(raw);
    List<Map<String, String>> moved = new ArrayList<>();
    answers.forEach(any -> moved.add(new HashMap<>()));
    for (int row = 0; row < rows.size(); row++) {
      for (Map.Entry<String, String> answer : answers.get(row).entrySet()) {
        String other = moved.get(holder(rows, row)).put(answer.getKey(), answer.getValue());
        if (other != null && !other.equals(answer.getValue())) {
          throw new InputException(
              "The row with id %s has %s as '%s', but another with its key has %s. Rows with one key share their answers (--same), so make them agree, blank one, or add a column to the key."
                  .formatted(
                      Words.quote(StudyState.ids(model, raw).text(row)),
                      Words.quote(answer.getValue()),
                      answer.getKey(),
                      Words.quote(other)));
        }
      }
    }
    return moved;
  }

  /** Checks that the rows of a whole table agree wherever they share an answer. */
  public static void requireAgreement(CompiledModel model, Table raw) {
    if (occur(model)) {
      TableAnswers.read(model, raw);
    }
  }

  /** Fills the blanks of a column of numbers from other rows of their keys, in place. */
  static double[] fill(Rows rows, double[] values) {
    for (int row = 0; row < values.length; row++) {
      int holder = holder(rows, row);
      values[holder] = Double.isNaN(values[holder]) ? values[row] : values[holder];
    }
    Arrays.setAll(
        values, row -> Double.isNaN(values[row]) ? values[holder(rows, row)] : values[row]);
    return values;
  }
}
