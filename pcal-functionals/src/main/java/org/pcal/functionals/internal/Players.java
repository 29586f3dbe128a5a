package org.pcal.functionals.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pcal.api.Context;
import org.pcal.api.InputException;
import org.pcal.api.Slot;

/**
 * The players named in two columns, which need not hold the same ones.
 *
 * @param names all players, with the reference last
 * @param columns the columns of side A and side B
 * @param numbers for each side, the player of each of its column's levels
 * @param position where the first column stands among the covariates
 */
record Players(List<String> names, List<String> columns, int[][] numbers, int position)
    implements Serializable {

  static Players of(List<String> columns, Optional<String> chosen, Context context) {
    List<List<String>> levels = columns.stream().map(context::levels).toList();
    List<String> all = levels.stream().flatMap(List::stream).distinct().sorted().toList();
    if (all.size() < 2) {
      throw new InputException(
          "The columns %s must name at least two players, but hold only %s."
              .formatted(String.join(" and ", columns), all));
    }
    String reference = chosen.orElse(all.get(0));
    List<String> others = new ArrayList<>(all);
    if (!others.remove(reference)) {
      throw new InputException(
          "The reference '%s' is not a player. The players are: %s."
              .formatted(reference, String.join(", ", all)));
    }
    List<String> names = Stream.concat(others.stream(), Stream.of(reference)).toList();
    int[][] numbers =
        levels.stream()
            .map(side -> side.stream().mapToInt(names::indexOf).toArray())
            .toArray(int[][]::new);
    return new Players(names, columns, numbers, context.packedCovariates());
  }

  /** Returns the reference's number, which is also the number of the others. */
  int reference() {
    return names.size() - 1;
  }

  /** Returns a player's position in θ, which the reference does not have. */
  int coefficient(int player) {
    return player == reference() ? Slot.NONE : player;
  }

  /** Returns the slot of a side, 0 or 1. */
  Slot slot(int side) {
    return new Slot(position + side, Arrays.stream(numbers[side]).map(this::coefficient).toArray());
  }

  /** Returns the player of a side in every row. */
  int[] of(int side, double[][] covariates) {
    double[] levels = covariates[position + side];
    int[] players = new int[levels.length];
    for (int i = 0; i < players.length; i++) {
      players[i] = numbers[side][(int) levels[i]];
    }
    return players;
  }
}
