package org.pcal.nuisance.linear.internal;

/** Arithmetic on columns of numbers. */
final class Columns {
  private Columns() {}

  /** Returns Σ aᵢbᵢ, in four partial sums so that the additions overlap. */
  static double dot(double[] a, double[] b) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int whole = a.length & ~3;
    for (int i = 0; i < whole; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (int i = whole; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }

  /** Returns each column's product with a vector. Four at a time share its loads. */
  static double[] dots(double[][] columns, double[] vector) {
    double[] sums = new double[columns.length];
    int whole = columns.length & ~3;
    for (int t = 0; t < whole; t += 4) {
      double[] c0 = columns[t], c1 = columns[t + 1], c2 = columns[t + 2], c3 = columns[t + 3];
      double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int i = 0; i < vector.length; i++) {
        s0 += c0[i] * vector[i];
        s1 += c1[i] * vector[i];
        s2 += c2[i] * vector[i];
        s3 += c3[i] * vector[i];
      }
      System.arraycopy(new double[] {s0, s1, s2, s3}, 0, sums, t, 4);
    }
    for (int t = whole; t < sums.length; t++) {
      sums[t] = dot(columns[t], vector);
    }
    return sums;
  }

  static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  static void add(double[] into, double scale, double[] values) {
    for (int i = 0; i < into.length; i++) {
      into[i] += scale * values[i];
    }
  }

  /** Copies some rows of a column into an array of their number, and returns that. */
  static double[] select(double[] column, int[] rows, double[] into) {
    for (int i = 0; i < rows.length; i++) {
      into[i] = column[rows[i]];
    }
    return into;
  }

  static double[][] select(double[][] columns, int[] rows) {
    double[][] selected = new double[columns.length][];
    for (int j = 0; j < columns.length; j++) {
      selected[j] = select(columns[j], rows, new double[rows.length]);
    }
    return selected;
  }
}
