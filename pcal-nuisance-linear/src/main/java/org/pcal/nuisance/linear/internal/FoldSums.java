package org.pcal.nuisance.linear.internal;

import java.util.List;
import org.pcal.api.Features;

/** One fold's weighted cross-products: of the terms with each other, and with a target. */
final class FoldSums {
  private final int[] rows;

  /** The terms and then the constant, each times the root of the row's weight. */
  private final double[][] columns;

  private final double[][] gram;
  private final double squaredWeights;

  /**
   * A target's weighted sums, taken around one of its values so that a large offset costs no
   * precision.
   *
   * @param products its products with the terms and then the constant
   */
  record Moments(double origin, double[] products, double squares) {}

  FoldSums(List<Term> terms, Features features, double[] weights, int[] rows) {
    this.rows = rows;
    int width = terms.size();
    columns = new double[width + 1][];
    double[] roots = new double[rows.length];
    double squares = 0;
    for (int i = 0; i < rows.length; i++) {
      roots[i] = weights[rows[i]] == 1 ? 1 : Math.sqrt(weights[rows[i]]);
      squares += weights[rows[i]] * weights[rows[i]];
    }
    squaredWeights = squares;
    columns[width] = roots;
    double[] values = new double[rows.length];
    for (int first = 0; first < width; first++) {
      int feature = terms.get(first).feature();
      if (columns[first] == null) {
        Columns.select(features.columns()[feature], rows, values);
        for (int t = first; t < width; t++) {
          if (terms.get(t).feature() == feature) {
            columns[t] = terms.get(t).times(values, roots);
          }
        }
      }
    }
    gram = gram(columns);
  }

  double[][] gram() {
    return gram;
  }

  double squaredWeights() {
    return squaredWeights;
  }

  Moments moments(double[] target) {
    double[] roots = columns[columns.length - 1];
    int first = 0;
    while (roots[first] == 0) {
      first++;
    }
    double origin = target[rows[first]];
    double[] scaled = new double[rows.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = roots[i] * (target[rows[i]] - origin);
    }
    return new Moments(origin, Columns.dots(columns, scaled), Columns.dot(scaled, scaled));
  }

  private static double[][] gram(double[][] columns) {
    double[][] gram = new double[columns.length][columns.length];
    for (int a = 0; a < columns.length; a += 2) {
      int next = Math.min(a + 1, columns.length - 1);
      double[][] pair = products(columns, next + 1, columns[a], columns[next]);
      for (int b = 0; b <= next; b++) {
        gram[a][b] = pair[0][b];
        gram[b][a] = pair[0][b];
        gram[next][b] = pair[1][b];
        gram[b][next] = pair[1][b];
      }
    }
    return gram;
  }

  /**
   * Returns the products of the first columns with two vectors. Eight sums run at once, since one
   * alone would wait on each addition.
   */
  private static double[][] products(double[][] columns, int count, double[] u, double[] v) {
    double[][] sums = new double[2][count + 3];
    for (int t = 0; t < count; t += 4) {
      double[] c0 = columns[t];
      double[] c1 = columns[Math.min(t + 1, count - 1)];
      double[] c2 = columns[Math.min(t + 2, count - 1)];
      double[] c3 = columns[Math.min(t + 3, count - 1)];
      double u0 = 0, u1 = 0, u2 = 0, u3 = 0;
      double v0 = 0, v1 = 0, v2 = 0, v3 = 0;
      for (int i = 0; i < u.length; i++) {
        u0 += c0[i] * u[i];
        u1 += c1[i] * u[i];
        u2 += c2[i] * u[i];
        u3 += c3[i] * u[i];
        v0 += c0[i] * v[i];
        v1 += c1[i] * v[i];
        v2 += c2[i] * v[i];
        v3 += c3[i] * v[i];
      }
      System.arraycopy(new double[] {u0, u1, u2, u3}, 0, sums[0], t, 4);
      System.arraycopy(new double[] {v0, v1, v2, v3}, 0, sums[1], t, 4);
    }
    return sums;
  }
}
