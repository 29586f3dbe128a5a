package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Ledger.Correction;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.internal.ledger.Entries;
import org.pcal.core.internal.ledger.Ratings;

/** Takes one rater's answers back. The ledger keeps each as a correction to a blank. */
public final class Retraction {
  private Retraction() {}

  public static Step retract(StudyState held, String rowId, List<String> columns, String name) {
    int row = held.holder(held.rowOf(rowId));
    String id = held.entry(row).id();
    String rater = Ratings.spellings(held.ledger()).apply(name.strip());
    List<Answer> given = new ArrayList<>(held.entry(row).given());
    List<Correction> corrections = new ArrayList<>(held.ledger().corrections());
    for (String column : columns) {
      Answer own =
          Ratings.find(Ratings.of(given, column), column, rater)
              .orElseThrow(() -> Ratings.none(id, column, rater));
      given.remove(own);
      corrections.add(new Correction(id, column, own.value(), ""));
    }
    List<Entry> entries = new ArrayList<>(held.ledger().entries());
    entries.set(row, Entries.withGiven(held.entry(row), given));
    return new Step(held.withAnswers(entries, corrections), List.of());
  }
}
