package org.pcal.nuisance.linear.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pcal.api.Features;
import org.pcal.api.Predictor;

/** Ridge fits on any set of folds, from each fold's cross-products, which are computed once. */
final class FoldedRidge {
  /** An outcome and the four signals of a preference are fitted in turn. */
  private static final int KEPT_TARGETS = 5;

  private final List<Term> terms;
  private final Map<Integer, FoldSums> folds = new TreeMap<>();
  private final Map<Integer, RidgePath> paths = new HashMap<>();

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

  FoldedRidge(List<Term> terms, Features features, double[] weights, int[] foldOfRow) {
    this.terms = terms;
    int count = Arrays.stream(foldOfRow).max().orElse(-1) + 1;
    int[] buffer = new int[foldOfRow.length];
    for (int fold = 0; fold < count; fold++) {
      int size = 0;
      for (int i = 0; i < foldOfRow.length; i++) {
        buffer[size] = i;
        size += foldOfRow[i] == fold ? 1 : 0;
      }
      FoldSums sums = new FoldSums(terms, features, weights, Arrays.copyOf(buffer, size));
      if (sums.gram()[terms.size()][terms.size()] > 0) {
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

  Fitted fit(double[] values, int included) {
    Map<Integer, FoldSums.Moments> moments = target(values).moments;
    int width = terms.size();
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
    RidgePath path = paths.computeIfAbsent(included, key -> path(used));
    RidgePath.Solution best = path.solve(products, squares);
    double[] solution = best.coefficients();
    return new Fitted(
        terms,
        Arrays.copyOf(solution, width),
        origin + solution[width],
        best.score(),
        path.parameterCost());
  }

  private RidgePath path(List<FoldSums> used) {
    int width = terms.size();
    double[][] gram = new double[width + 1][width + 1];
    double squaredWeights = 0;
    for (FoldSums fold : used) {
      squaredWeights += fold.squaredWeights();
      for (int a = 0; a <= width; a++) {
        for (int b = 0; b <= width; b++) {
          gram[a][b] += fold.gram()[a][b];
        }
      }
    }
    return new RidgePath(terms, gram, gram[width][width] * gram[width][width] / squaredWeights);
  }
}
