package org.pcal.core.internal.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Decides which categories of a term drop their first level, so that no column repeats what earlier
 * terms span. The result is R's treatment coding wherever that has full rank.
 *
 * <p>With all its levels, a category spans a constant plus its contrasts. A term therefore spans
 * one piece for each subset of its categories: the contrasts of that subset, times the term's
 * numbers. Pieces that an earlier term spans are left out, and the rest are joined where possible.
 */
final class Coding {
  private final Set<Variable> categories;
  private final Set<Set<Variable>> spanned = new HashSet<>();

  Coding(Set<Variable> categories) {
    this.categories = categories;
  }

  /**
   * A product of variables.
   *
   * @param variables the variables, in the term's order
   * @param full the categories among them that keep their first level
   */
  record Piece(List<Variable> variables, Set<Variable> full) {}

  /** Returns the pieces of the next term. The intercept is the term without variables. */
  List<Piece> next(List<Variable> term) {
    List<Piece> pieces = new ArrayList<>();
    for (List<Variable> subset : subsets(term)) {
      if (spanned.add(Set.copyOf(subset))) {
        pieces.add(new Piece(subset, Set.of()));
      }
    }
    boolean joined = true;
    while (joined) {
      joined = joinOnePair(pieces);
    }
    return pieces;
  }

  /** Returns the term's numbers with each subset of its categories, the smaller subsets first. */
  private List<List<Variable>> subsets(List<Variable> term) {
    List<Variable> own = term.stream().filter(categories::contains).toList();
    return IntStream.range(0, 1 << own.size())
        .boxed()
        .sorted(Comparator.comparingInt(Integer::bitCount))
        .map(
            bits ->
                term.stream()
                    .filter(v -> !own.contains(v) || (bits >> own.indexOf(v) & 1) == 1)
                    .toList())
        .toList();
  }

  /** Replaces a piece P, and P times a category's contrasts, by P times all its levels. */
  private static boolean joinOnePair(List<Piece> pieces) {
    for (int i = 0; i < pieces.size(); i++) {
      Piece small = pieces.get(i);
      for (int j = i + 1; j < pieces.size(); j++) {
        Piece large = pieces.get(j);
        if (large.variables.size() == small.variables.size() + 1
            && large.variables.containsAll(small.variables)
            && large.full.equals(small.full)) {
          Set<Variable> full = new HashSet<>(large.variables);
          small.variables.forEach(full::remove);
          full.addAll(small.full);
          pieces.set(j, new Piece(large.variables, full));
          pieces.remove(i);
          return true;
        }
      }
    }
    return false;
  }
}
