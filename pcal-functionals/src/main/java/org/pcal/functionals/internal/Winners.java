package org.pcal.functionals.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pcal.api.Classes;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.api.Vocabulary;

/** A vote in words: the winner's side, the winner's name, or a tie. */
final class Winners implements Vocabulary {

  /** The usual words for side A, side B and a tie. A tie of two bad answers is a tie. */
  private static final List<List<String>> WORDS =
      List.of(
          List.of("a", "model a", "left", "first"),
          List.of("b", "model b", "right", "second"),
          List.of("tie", "draw", "tie (bothbad)", "tie (both bad)", "both bad", "bothbad"));

  private final List<String> columns;
  private final Classes players;

  /** The stored word for each of the three answers, which is no player's name. */
  private final List<String> offered = new ArrayList<>();

  /** The stored spelling of each word, by its key. */
  private final Map<String, String> spellings = new LinkedHashMap<>();

  Winners(Players players) {
    columns = players.columns();
    this.players = Classes.of(players.names());
    for (int answer = 0; answer < WORDS.size(); answer++) {
      offered.add(
          Stream.concat(columns.stream().skip(answer).limit(1), WORDS.get(answer).stream())
              .filter(word -> this.players.indexOf(word) < 0 && !isNumber(word))
              .findFirst()
              .orElseThrow(
                  () -> new InputException("The players' names read like votes. Rename them.")));
      for (String word : WORDS.get(answer)) {
        spellings.put(word, offered.get(answer));
      }
    }
    // A column's own name goes before a usual word, as for bradley-terry(b, a).
    for (int side = 0; side < columns.size(); side++) {
      if (!isNumber(columns.get(side))) {
        spellings.put(Classes.key(columns.get(side)), offered.get(side));
      }
    }
  }

  @Override
  public List<String> offered() {
    return List.copyOf(offered);
  }

  /** A player's name goes before a side's, so that players called A and B are read as such. */
  @Override
  public Optional<String> parse(String text) {
    int player = players.indexOf(text);
    if (player >= 0 && !isNumber(text)) {
      return Optional.of(players.names().get(player));
    }
    return Optional.ofNullable(spellings.get(Classes.key(text)));
  }

  private static boolean isNumber(String text) {
    return Column.of(new String[] {Classes.key(text)}).isNumeric();
  }

  @Override
  public double value(String word, Table rows, int row) {
    if (!players.names().contains(word)) {
      return word.equals(offered.get(0)) ? 1 : word.equals(offered.get(1)) ? 0 : 0.5;
    }
    String a = rows.column(columns.get(0)).text(row);
    String b = rows.column(columns.get(1)).text(row);
    if (!word.equals(a) && !word.equals(b)) {
      throw new InputException(
          "The winner '%s' did not play in a vote between '%s' and '%s'. Name one of those two."
              .formatted(word, a, b));
    }
    return a.equals(b) ? 0.5 : word.equals(a) ? 1 : 0;
  }
}
