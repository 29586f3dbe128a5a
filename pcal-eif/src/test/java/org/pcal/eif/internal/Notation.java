package org.pcal.eif.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The symbols and sums in which {@link PooledReference} is written. It holds no statistics. */
abstract class Notation {
  final Item[] rows;
  final int[] fold;

  /** K, the label's stage. */
  final int top;

  /** The number of coefficients. */
  final int size;

  Notation(List<Item> items, int[] fold) {
    this.rows = items.toArray(Item[]::new);
    this.fold = fold;
    top = rows[0].top();
    size = rows[0].x().length;
  }

  double pi(int k, int i) {
    return rows[i].probabilities()[k];
  }

  double w(int i) {
    return rows[i].weight();
  }

  /** Returns wR/π for the label. */
  double labelWeight(int i) {
    return rows[i].labelled() ? w(i) / pi(top, i) : 0;
  }

  /** Returns (Σ weight·xxᵀ)⁻¹v. */
  double[] divide(double[] v, IntToDoubleFunction weight) {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int i = 0; i < rows.length; i++) {
      DMatrixRMaj x = new DMatrixRMaj(rows[i].x());
      CommonOps_DDRM.multAddTransB(weight.applyAsDouble(i), x, x, matrix);
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(matrix, new DMatrixRMaj(v), solution);
    return solution.data;
  }

  IntStream all() {
    return IntStream.range(0, rows.length);
  }

  IntStream others(int f, IntPredicate wanted) {
    return all().filter(i -> fold[i] != f && wanted.test(i));
  }

  /** Returns the range of a target over the labelled rows outside a row's fold. */
  DoubleSummaryStatistics seen(int i, IntToDoubleFunction target) {
    return others(fold[i], this::labelled).mapToDouble(target).summaryStatistics();
  }

  boolean labelled(int i) {
    return rows[i].labelled();
  }

  static double clip(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  double sum(IntToDoubleFunction term) {
    return all().mapToDouble(term).sum();
  }

  double[] vector(IntToDoubleFunction element) {
    return IntStream.range(0, size).mapToDouble(element).toArray();
  }

  double[] unit(int j) {
    return vector(at -> at == j ? 1 : 0);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  static double square(double value) {
    return value * value;
  }
}
