package org.pcal.core.internal.compare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pcal.api.InputException;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.text.Wildcards;
import org.pcal.core.internal.text.Words;

/**
 * The coefficients that are compared with each other.
 *
 * @param names their names
 * @param positions each one's position among the coefficients, or −1 for a reference, which is 0
 */
public record Entrants(List<String> names, int[] positions) {
  /** This many have 124,750 pairs, each with an interval of its own. */
  private static final int MOST = 500;

  /**
   * Chooses from a model's coefficients and references.
   *
   * @param among names, of which {@code g} or {@code g[*]} stands for every {@code g[value]}. With
   *     none, a target that has coefficients of its own leaves out the formula's, as players do
   *     their covariates, and several classifiers are compared by their accuracies
   * @throws InputException if a name is unknown, or they are too few or too many
   */
  public static Entrants of(CompiledModel model, List<String> among) {
    List<String> coefficients = model.setup().coefficients().names();
    List<String> names = among.isEmpty() ? byDefault(model) : named(model, among);
    if (names.size() < 2 || names.size() > MOST) {
      throw new InputException(
          "Pairs and ranks need from 2 to %s coefficients, but there %s. %s"
              .formatted(
                  MOST,
                  names.size() == 1
                      ? "is only " + Words.quote(names.get(0))
                      : "are " + names.size(),
                  names.size() < 2
                      ? "Use a target with several, such as mean(by=COLUMN)."
                      : "Name some with --among."));
    }
    return new Entrants(names, names.stream().mapToInt(coefficients::indexOf).toArray());
  }

  private static List<String> byDefault(CompiledModel model) {
    List<String> all = new ArrayList<>(model.setup().coefficients().names());
    List<String> accuracies =
        model.setup().functional().factors().stream().map(f -> "accuracy[" + f + "]").toList();
    if (accuracies.size() > 1 && all.containsAll(accuracies)) {
      return accuracies;
    }
    all.addAll(model.setup().functional().references());
    Set<String> covariates = new HashSet<>(model.covariates());
    List<String> own = all.stream().filter(name -> !covariates.contains(name)).toList();
    return own.size() > 1 ? own : all;
  }

  private static List<String> named(CompiledModel model, List<String> among) {
    List<String> all =
        Stream.concat(model.references().stream(), model.setup().coefficients().names().stream())
            .toList();
    List<String> names = new ArrayList<>();
    for (String text : among) {
      List<String> found =
          all.contains(text)
              ? List.of(text)
              : all.stream()
                  .filter(name -> Wildcards.fits(text, name) || Wildcards.fits(text + "[*]", name))
                  .toList();
      if (found.isEmpty()) {
        throw new InputException(
            "There is no coefficient %s to compare.%s The coefficients are: %s."
                .formatted(Words.quote(text), Words.suggestion(text, all), Words.list(all)));
      }
      names.addAll(found);
    }
    return names.stream().distinct().toList();
  }

  public int size() {
    return names.size();
  }

  /** Returns their values, given all the coefficients'. */
  public double[] select(double[] coefficients) {
    double[] values = new double[size()];
    for (int a = 0; a < values.length; a++) {
      values[a] = positions[a] < 0 ? 0 : coefficients[positions[a]];
    }
    return values;
  }

  /** Returns each pair's two entrants: (0, 1), (0, 2), …, (1, 2), …. */
  public List<int[]> pairs() {
    List<int[]> pairs = new ArrayList<>();
    for (int a = 0; a < size(); a++) {
      for (int b = a + 1; b < size(); b++) {
        pairs.add(new int[] {a, b});
      }
    }
    return pairs;
  }

  /** Returns a pair's name. */
  public String name(int[] pair) {
    return names.get(pair[0]) + " - " + names.get(pair[1]);
  }

  /** Returns 1 plus the number of values that are greater, or the last place for NaN. */
  public static int rank(double[] values, int entrant) {
    int rank = 1;
    for (double value : values) {
      rank += value > values[entrant] ? 1 : 0;
    }
    return Double.isNaN(values[entrant]) ? values.length : rank;
  }
}
