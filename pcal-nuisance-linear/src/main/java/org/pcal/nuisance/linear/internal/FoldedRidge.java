package org.pcal.nuisance.linear.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;

/** Ridge fits on any set of folds, from each fold's cross-products, which are computed once. */
final class FoldedRidge implements Learner.FoldFitter {
  private final List<Term> terms;
  private final List<Fold> folds = new ArrayList<>();
  private final Map<Integer, RidgePath> paths = new HashMap<>();

  /**
   * One fold's rows.
   *
   * @param columns the terms and then the constant, each times the root of the row's weight
   * @param gram their cross-products
   */
  private record Fold(int[] rows, double[][] columns, double[][] gram, double squaredWeights) {}

  private record Fitted(List<Term> terms, double[] coefficients, double intercept)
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

  FoldedRidge(Features features, double[] weights, int[] foldOfRow) {
    terms = List.copyOf(Term.basis(features, weights));
    int count = Arrays.stream(foldOfRow).max().orElse(-1) + 1;
    int[] buffer = new int[foldOfRow.length];
    for (int fold = 0; fold < count; fold++) {
      int size = 0;
      for (int i = 0; i < foldOfRow.length; i++) {
        buffer[size] = i;
        size += foldOfRow[i] == fold ? 1 : 0;
      }
      folds.add(summarise(features, weights, Arrays.copyOf(buffer, size)));
    }
  }

  private Fold summarise(Features features, double[] weights, int[] rows) {
    Features own = features.select(rows);
    int width = terms.size();
    double[][] columns = new double[width + 1][rows.length];
    double[] roots = columns[width];
    double squaredWeights = 0;
    for (int i = 0; i < rows.length; i++) {
      roots[i] = Math.sqrt(weights[rows[i]]);
      squaredWeights += weights[rows[i]] * weights[rows[i]];
    }
    for (int t = 0; t < width; t++) {
      double[] column = columns[t];
      terms.get(t).addTo(column, 1, own);
      for (int i = 0; i < rows.length; i++) {
        column[i] *= roots[i];
      }
    }
    double[][] gram = new double[width + 1][width + 1];
    for (int a = 0; a <= width; a++) {
      addProducts(columns, a + 1, columns[a], gram[a]);
      for (int b = 0; b < a; b++) {
        gram[b][a] = gram[a][b];
      }
    }
    return new Fold(rows, columns, gram, squaredWeights);
  }

  @Override
  public Predictor fit(double[] target, int included, long seed) {
    List<Fold> used = new ArrayList<>();
    for (int fold = 0; fold < folds.size(); fold++) {
      if ((included >> fold & 1) == 1 && folds.get(fold).rows.length > 0) {
        used.add(folds.get(fold));
      }
    }
    int width = terms.size();
    // Sums are taken around one of the targets, so that a large offset costs no precision.
    double origin = firstTarget(target, used);
    double[] products = new double[width + 1];
    double squares = 0;
    for (Fold fold : used) {
      double[] scaled = new double[fold.rows.length];
      for (int i = 0; i < scaled.length; i++) {
        scaled[i] = fold.columns[width][i] * (target[fold.rows[i]] - origin);
        squares += scaled[i] * scaled[i];
      }
      addProducts(fold.columns, width + 1, scaled, products);
    }
    double[] solution = paths.computeIfAbsent(included, key -> path(used)).solve(products, squares);
    return new Fitted(terms, Arrays.copyOf(solution, width), origin + solution[width]);
  }

  private double firstTarget(double[] target, List<Fold> used) {
    for (Fold fold : used) {
      for (int i = 0; i < fold.rows.length; i++) {
        if (fold.columns[terms.size()][i] > 0) {
          return target[fold.rows[i]];
        }
      }
    }
    throw new IllegalArgumentException("The included folds hold no weight.");
  }

  private RidgePath path(List<Fold> used) {
    int width = terms.size();
    double[][] gram = new double[width + 1][width + 1];
    double squaredWeights = 0;
    for (Fold fold : used) {
      squaredWeights += fold.squaredWeights;
      for (int a = 0; a <= width; a++) {
        for (int b = 0; b <= width; b++) {
          gram[a][b] += fold.gram[a][b];
        }
      }
    }
    return new RidgePath(terms, gram, gram[width][width] * gram[width][width] / squaredWeights);
  }

  /** Adds the products of the first columns with a vector, four at a time so that sums overlap. */
  private static void addProducts(double[][] columns, int count, double[] vector, double[] into) {
    double[] sums = new double[count + 3];
    for (int t = 0; t < count; t += 4) {
      double[] c0 = columns[t];
      double[] c1 = columns[Math.min(t + 1, count - 1)];
      double[] c2 = columns[Math.min(t + 2, count - 1)];
      double[] c3 = columns[Math.min(t + 3, count - 1)];
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int i = 0; i < vector.length; i++) {
        double value = vector[i];
        s0 += c0[i] * value;
        s1 += c1[i] * value;
        s2 += c2[i] * value;
        s3 += c3[i] * value;
      }
      sums[t] = s0;
      sums[t + 1] = s1;
      sums[t + 2] = s2;
      sums[t + 3] = s3;
    }
    for (int t = 0; t < count; t++) {
      into[t] += sums[t];
    }
  }
}
