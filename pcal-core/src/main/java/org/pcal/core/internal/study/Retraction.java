package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Correction;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.internal.text.Words;

/** Takes answers back. The ledger keeps each as a correction to a blank. */
public final class Retraction {
  private Retraction() {}

  public static Step retract(StudyState held, String id, List<String> columns) {
    Ledger ledger = held.ledger();
    int row =
        IntStream.range(0, held.size())
            .filter(i -> held.entry(i).id().equals(id))
            .findFirst()
            .orElseThrow(
                () -> new InputException("Nothing was asked of id " + Words.quote(id) + "."));
    Entry entry = held.entry(row);
    Map<String, String> answers = new HashMap<>(entry.answers());
    List<Correction> corrections = new ArrayList<>(ledger.corrections());
    for (String column : columns) {
      String before = answers.remove(column);
      if (before == null) {
        throw new InputException(
            "There is no answer %s for id %s.".formatted(Words.quote(column), Words.quote(id)));
      }
      corrections.add(new Correction(id, column, before, ""));
    }
    List<Entry> entries = new ArrayList<>(ledger.entries());
    entries.set(row, Ledgers.withAnswers(entry, answers));
    return new Step(held.withAnswers(entries, corrections), List.of());
  }
}
