package org.pcal.nuisance.linear.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pcal.api.Features;
import org.pcal.api.Predictor;

/** Ridge fits on any set of folds, from each fold's cross-products, which are computed once. */
final class FoldedRidge {
  /** An outcome and the four signals of a preference are fitted in turn. */
  private static final int KEPT_TARGETS = 5;

  private final List<List<Term>> bases;

  /**
   * For each basis, where its terms and then the constant stand among the sums, which all share.
   */
  private final int[][] places;

  private final int width;
  private final Map<Integer, FoldSums> folds = new TreeMap<>();
  private final Map<Integer, List<RidgePath>> paths = new HashMap<>();

  /** The latest targets, since each is fitted on many sets of folds, and some in turn. */
  private final Deque<Target> targets = new ArrayDeque<>();

  /** A target, and its sums by fold. */
  private record Target(double[] values, Map<Integer, FoldSums.Moments> moments) {}

  /**
   * A fit, with its generalised cross-validation score and the share of that which one parameter
   * costs.
   */
  record Fitted(
      List<Term> terms, double[] coefficients, double intercept, double score, double margin)
      implements Predictor {
    @Override
    public double[] predict(Features features) {
      double[] sums = new double[features.size()];
      Arrays.fill(sums, intercept);
      for (int t = 0; t < coefficients.length; t++) {
        if (coefficients[t] != 0) {
          terms.get(t).addTo(sums, coefficients[t], features);
        }
      }
      return sums;
    }
  }

  /** Takes the bases to fit, and the rows of each fold. */
  FoldedRidge(List<List<Term>> bases, Features features, double[] weights, int[][] members) {
    this.bases = bases;
    Map<Term, Integer> numbers = new LinkedHashMap<>();
    bases.forEach(basis -> basis.forEach(term -> numbers.putIfAbsent(term, numbers.size())));
    List<Term> terms = List.copyOf(numbers.keySet());
    width = terms.size();
    places =
        bases.stream()
            .map(
                basis ->
                    IntStream.concat(
                            basis.stream().mapToInt(numbers::get), IntStream.of(terms.size()))
                        .toArray())
            .toArray(int[][]::new);
    for (int fold = 0; fold < members.length; fold++) {
      FoldSums sums = new FoldSums(terms, features, weights, members[fold]);
      if (sums.gram()[width][width] > 0) {
        folds.put(fold, sums);
      }
    }
  }

  private Target target(double[] values) {
    for (Target known : targets) {
      if (Arrays.equals(known.values, values)) {
        return known;
      }
    }
    if (targets.size() == KEPT_TARGETS) {
      targets.removeLast();
    }
    targets.addFirst(new Target(values.clone(), new HashMap<>()));
    return targets.getFirst();
  }

  /** Returns the fit of each basis. */
  List<Fitted> fit(double[] values, int included) {
    Map<Integer, FoldSums.Moments> moments = target(values).moments;
    List<FoldSums> used = new ArrayList<>();
    double origin = 0;
    double[] products = new double[width + 1];
    double squares = 0;
    for (Map.Entry<Integer, FoldSums> fold : folds.entrySet()) {
      if ((included >> fold.getKey() & 1) == 1) {
        FoldSums sums = fold.getValue();
        FoldSums.Moments own = moments.computeIfAbsent(fold.getKey(), key -> sums.moments(values));
        origin = used.isEmpty() ? own.origin() : origin;
        used.add(sums);
        double shift = own.origin() - origin;
        double[] totals = sums.gram()[width];
        for (int t = 0; t <= width; t++) {
          products[t] += own.products()[t] + shift * totals[t];
        }
        squares += own.squares() + shift * (2 * own.products()[width] + shift * totals[width]);
      }
    }
    if (used.isEmpty()) {
      throw new IllegalArgumentException("The included folds hold no weight.");
    }
    List<Fitted> fits = new ArrayList<>();
    for (RidgePath path : paths.computeIfAbsent(included, key -> paths(used))) {
      List<Term> terms = bases.get(fits.size());
      int[] own = places[fits.size()];
      RidgePath.Solution best =
          path.solve(Columns.select(products, own, new double[own.length]), squares);
      double[] solution = best.coefficients();
      fits.add(
          new Fitted(
              terms,
              Arrays.copyOf(solution, terms.size()),
              origin + solution[terms.size()],
              best.score(),
              path.parameterCost()));
    }
    return fits;
  }

  private List<RidgePath> paths(List<FoldSums> used) {
    double[][] gram = new double[width + 1][width + 1];
    double squaredWeights = 0;
    for (FoldSums fold : used) {
      squaredWeights += fold.squaredWeights();
      for (int a = 0; a <= width; a++) {
        Columns.add(gram[a], 1, fold.gram()[a]);
      }
    }
    double rows = gram[width][width] * gram[width][width] / squaredWeights;
    List<RidgePath> found = new ArrayList<>();
    for (int b = 0; b < places.length; b++) {
      double[][] own = Arrays.stream(places[b]).mapToObj(a -> gram[a]).toArray(double[][]::new);
      found.add(new RidgePath(bases.get(b), Columns.select(own, places[b]), rows));
    }
    return found;
  }
}
