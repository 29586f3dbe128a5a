package org.pcal.core.internal.model;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pcal.api.Column;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;

/**
 * Finds votes that can be read in two ways. If the players are called 0 and 1, a 1 could be the
 * winner's name, or say that the first player won.
 *
 * @param target has a vocabulary, and the players' columns as its factors
 */
record NumberedWinners(Pool pool, String outcome, Functional target) {
  /** Refuses a table in which each number names one of its row's players. */
  void refuseInTable() {
    if (Columns.find(pool.header(), outcome).isEmpty() || pool.profile(outcome).numbers() == 0) {
      return;
    }
    String column = outcome;
    List<String> players = List.copyOf(target.factors());
    long[] namesAndOthers =
        pool.blocks()
            .reduce(
                block -> countPlayersNames(Columns.get(block, column), players, block),
                (left, right) -> new long[] {left[0] + right[0], left[1] + right[1]});
    if (namesAndOthers[0] > 0 && namesAndOthers[1] == 0) {
      throw new InputException(
          "Each number in '%s' is the name of one of its row's players, so it may be the winner's name or its position. Write one of %s instead, or give the players names that are no numbers."
              .formatted(outcome, words()));
    }
  }

  /** Warns of such votes that a study has recorded already. */
  Optional<String> warning(Set<String> recorded) {
    Set<String> digits = Set.of("0", "1");
    boolean ambiguous =
        !Collections.disjoint(recorded, digits)
            && !target.factors().isEmpty()
            && target.factors().stream()
                .allMatch(side -> digits.containsAll(pool.levels(side).names()));
    return Optional.of(
            "The players are called 0 and 1, and so are some recorded outcomes. Those count as whether the first player won, not as the winner's name. If they are names, correct them to %s."
                .formatted(words()))
        .filter(any -> ambiguous);
  }

  private String words() {
    return Words.list(target.vocabulary().orElseThrow().offered());
  }

  /** Counts the numbers that name a player of their row, and those that do not and are no tie. */
  private static long[] countPlayersNames(Column cells, List<String> players, Table block) {
    List<Column> sides = players.stream().map(name -> Columns.get(block, name)).toList();
    long[] counts = new long[2];
    for (int row = 0; row < cells.size(); row++) {
      int at = row;
      double number = Columns.number(cells.text(row));
      if (!Double.isNaN(number) && number != 0.5) {
        counts[sides.stream().anyMatch(side -> Columns.number(side.text(at)) == number) ? 0 : 1]++;
      }
    }
    return counts;
  }
}
