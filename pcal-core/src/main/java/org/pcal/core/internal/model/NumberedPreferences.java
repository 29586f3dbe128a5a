package org.pcal.core.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.core.internal.table.ColumnDigest;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Vectors;

/**
 * Settles what a number means as the answer to a comparison: a prediction's position, or its value.
 * Where predictions are ratings such as 2 and 1, the two readings choose different ones.
 */
public final class NumberedPreferences {
  /** From this share of numbers that are one of their row's values, the rest may be slips. */
  private static final double PLAUSIBLE = 0.9;

  private final PaidStages paidStages;
  private final String column;
  private final List<String> compared;
  private final Table raw;

  private NumberedPreferences(PaidStages paidStages, String column, Table raw) {
    this.paidStages = paidStages;
    this.column = column;
    Prompt prompt = paidStages.prompt(column);
    this.compared = prompt.isRanking() ? List.of() : prompt.compared();
    this.raw = raw;
  }

  /** Returns the answers that some of the pool's rows hold themselves, as {@link #named}. */
  public static Column inTable(CompiledModel model, String column, Table raw) {
    return named(model, column, Columns.orBlanks(raw, column), raw, row -> row);
  }

  /**
   * Returns an answer column in which every number that stands for a value has become a name.
   *
   * @param rowOf gives each answer's row in {@code raw}, or −1
   * @throws InputException if the model does not say what numbers mean, and that matters
   */
  public static Column named(
      CompiledModel model, String column, Column typed, Table raw, IntUnaryOperator rowOf) {
    NumberedPreferences reader = new NumberedPreferences(model.paidStages(), column, raw);
    Optional<String> meaning = model.settings().get(Setting.PREFERENCE_NUMBERS);
    if (reader.compared.isEmpty() || meaning.equals(Optional.of("position"))) {
      return typed;
    }
    int[] numbered =
        Vectors.where(
            typed.size(), i -> rowOf.applyAsInt(i) >= 0 && Columns.isNumber(typed.text(i)));
    Column ids = Columns.get(raw, model.pool().id());
    if (meaning.isEmpty()) {
      reader.refuseAmbiguity(typed, numbered, rowOf, ids);
      return typed;
    }
    String[] names = new String[typed.size()];
    Arrays.setAll(names, typed::text);
    for (int i : numbered) {
      int row = rowOf.applyAsInt(i);
      names[i] =
          reader
              .byValue(typed.text(i), row)
              .orElseThrow(
                  () ->
                      new InputException(
                          "In column '%s' of the row with id %s: %s is the value of none of %s. Write the closest one's name."
                              .formatted(
                                  column,
                                  Words.quote(ids.text(row)),
                                  typed.text(i),
                                  Words.list(reader.compared))));
    }
    return Column.of(names);
  }

  private void refuseAmbiguity(Column typed, int[] numbered, IntUnaryOperator rowOf, Column ids) {
    int[] values =
        Arrays.stream(numbered)
            .filter(i -> byValue(typed.text(i), rowOf.applyAsInt(i)).isPresent())
            .toArray();
    if (values.length < PLAUSIBLE * numbered.length) {
      return;
    }
    for (int i : values) {
      int row = rowOf.applyAsInt(i);
      String text = typed.text(i).strip();
      Optional<String> position = byPosition(text);
      if (position.isEmpty() || !holds(position.get(), row, text)) {
        throw new InputException(
            "The numbers in '%s' are ambiguous: for id %s, %s is the value of %s, but %s. Say which is meant with --preference-numbers value or --preference-numbers position, or write the predictions' names."
                .formatted(
                    column,
                    Words.quote(ids.text(row)),
                    text,
                    byValue(text, row).orElseThrow(),
                    position
                        .map(name -> "as a position it is " + name)
                        .orElse("numbers are read as positions")));
      }
    }
  }

  private Optional<String> byValue(String number, int row) {
    return compared.stream().filter(name -> holds(name, row, number)).findFirst();
  }

  private Optional<String> byPosition(String number) {
    try {
      return Optional.of(paidStages.parse(paidStages.stageOf(column), column, number, ""))
          .filter(compared::contains);
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private boolean holds(String prediction, int row, String number) {
    return ColumnDigest.same(Columns.get(raw, prediction).text(row), number);
  }
}
