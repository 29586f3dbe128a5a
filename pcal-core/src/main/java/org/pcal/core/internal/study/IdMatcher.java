package org.pcal.core.internal.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.RoundedIds;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;

/** Finds the rows that answers belong to. It never guesses at an id that a spreadsheet changed. */
final class IdMatcher {
  private static final String ADVICE =
      "Open the worklist with its id column as text, and restore the ids.";

  private final CompiledModel model;
  private final Map<String, Integer> rows = new HashMap<>();
  private @Nullable Map<BigDecimal, List<String>> byNumber;

  IdMatcher(StudyState held) {
    this.model = held.model();
    for (int row = 0; row < held.size(); row++) {
      rows.put(held.entry(row).id(), row);
    }
  }

  /** Returns the ledger's ids that are a given number. Most answers never need their index. */
  private List<String> twins(BigDecimal number) {
    if (byNumber == null) {
      Map<BigDecimal, List<String>> index = new HashMap<>();
      for (String id : new TreeSet<>(rows.keySet())) {
        number(id).ifPresent(n -> index.computeIfAbsent(n, any -> new ArrayList<>()).add(id));
      }
      byNumber = index;
    }
    return byNumber.getOrDefault(number, List.of());
  }

  private static Optional<BigDecimal> number(String id) {
    return Optional.of(id)
        .filter(Columns::isNumber)
        .map(text -> new BigDecimal(text.strip()).stripTrailingZeros());
  }

  /**
   * Returns each id's row in the ledger, or −1 if nothing was asked of it.
   *
   * @param answered the positions that hold an answer, whose ids must be in the table
   */
  int[] match(Column ids, int[] answered) {
    Map<String, Integer> seen = new HashMap<>();
    String[] typed = new String[ids.size()];
    int[] found = new int[ids.size()];
    for (int i = 0; i < found.length; i++) {
      typed[i] = rows.containsKey(ids.text(i)) ? ids.text(i) : ids.text(i).strip();
      found[i] = rows.getOrDefault(typed[i], -1);
      seen.merge(typed[i], 1, Integer::sum);
    }
    new RoundedIds(ids, "the answers")
        .requireNoneFrom(Column.of(rows.keySet().toArray(String[]::new)), "the study");
    Set<String> unasked = new HashSet<>();
    for (int i : answered) {
      if (typed[i].isEmpty()) {
        throw new InputException("Row %s of the answers has no id. Restore it.".formatted(i + 1));
      }
      if (found[i] < 0 || seen.getOrDefault(typed[i], 0) > 1) {
        requireUnchanged(typed[i], seen.keySet());
      }
      if (found[i] < 0) {
        unasked.add(ids.text(i));
      }
    }
    requireInPool(unasked);
    return found;
  }

  /** Refuses an id such as 7 if the study asked for 007, and no row of the answers says 007. */
  private void requireUnchanged(String typed, Set<String> present) {
    for (String twin : number(typed).map(this::twins).orElse(List.of())) {
      if (!present.contains(twin)) {
        throw new InputException(
            "The answers have the id %s where the study asked for %s. A spreadsheet has probably turned the id into a number. %s"
                .formatted(Words.quote(typed), Words.quote(twin), ADVICE));
      }
    }
  }

  private void requireInPool(Set<String> ids) {
    if (ids.isEmpty()) {
      return;
    }
    long[] keys = ids.stream().mapToLong(Hashes::key).toArray();
    Column known = StudyState.ids(model, model.pool().gather(keys));
    for (int row = 0; row < known.size(); row++) {
      ids.remove(known.text(row));
    }
    if (!ids.isEmpty()) {
      throw new InputException(
          ("The answers have %s that the table lacks, such as %s. Check that they belong to this"
                  + " study. A spreadsheet may also have changed ids that look like numbers or"
                  + " dates, such as 007 or 1e5. If so: %s")
              .formatted(Words.count(ids.size(), "id"), Words.quote(Collections.min(ids)), ADVICE));
    }
  }
}
