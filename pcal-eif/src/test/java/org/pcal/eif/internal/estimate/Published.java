package org.pcal.eif.internal.estimate;

import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrix2;
import org.ejml.data.DMatrix2x2;
import org.ejml.dense.fixed.CommonOps_DDF2;

/**
 * The paper's formulas for a straight line, written out in its own notation and apart from the
 * engine. Stages count as there: 1 is a label, 2 a cheap answer and 3 neither.
 *
 * @param theta the weighted least-squares line of the rows that fit
 * @param inverse the inverse of their E[XXᵀ]
 */
record Published(DMatrix2 theta, DMatrix2x2 inverse) {
  /**
   * The fixed learner predicts this multiple of the sum of its features. It is small enough that no
   * prediction leaves the outcomes' range, where the engine would cut it off.
   */
  static final double SLOPE = 0.15;

  /** One row, with its level r and its propensities α₁ and α₂. */
  record Row(double x, double w, double v, double y, int r, double alpha1, double alpha2) {
    double alpha(int j) {
      return j == 1 ? alpha1 : j == 2 ? alpha2 : 1 - alpha1 - alpha2;
    }

    Row with(double newAlpha1, double newAlpha2) {
      return new Row(x, w, v, y, r, newAlpha1, newAlpha2);
    }
  }

  /** Fits the labelled ones among some rows. */
  static Published fit(List<Row> rows) {
    List<Row> labelled = at(1, rows);
    double weight = labelled.stream().mapToDouble(row -> 1 / row.alpha1).average().orElseThrow();
    DMatrix2x2 inverse = invert(mean(labelled, row -> outer(x(row, 1), x(row, 1 / row.alpha1))));
    DMatrix2x2 moment = mean(labelled, row -> outer(x(row, row.y / row.alpha1), x(row, 1)));
    DMatrix2 theta = times(inverse, new DMatrix2(moment.a11, moment.a21));
    CommonOps_DDF2.scale(weight, inverse);
    return new Published(theta, inverse);
  }

  /** Returns ψⱼ. */
  DMatrix2 psi(int j, Row row) {
    double y = j == 1 ? row.y : SLOPE * (row.x + row.w + (j == 2 ? row.v : 0));
    return times(inverse, x(row, y - theta.a1 - theta.a2 * row.x));
  }

  /** Returns φⱼ of Proposition 3.1. */
  DMatrix2 phi(int j, Row row) {
    double gamma2 = row.alpha1 + row.alpha2;
    double second = j == 1 ? -row.alpha2 / (gamma2 * row.alpha1) : j == 2 ? 1 / gamma2 : 0;
    double third = j == 3 ? 1 : -row.alpha(3) / gamma2;
    DMatrix2 a = psi(2, row);
    DMatrix2 b = psi(3, row);
    return new DMatrix2(second * a.a1 + third * b.a1, second * a.a2 + third * b.a2);
  }

  /** Returns M by step 3 of Algorithm 2. */
  DMatrix2x2 awareMatrix(List<Row> rows) {
    DMatrix2x2 cross =
        mean(rows, row -> scaled(row.r == 1 ? -1 / row.alpha1 : 0, psi(1, row), phi(1, row)));
    return times(cross, invert(mean(rows, row -> outer(phi(row.r, row), phi(row.r, row)))));
  }

  /** Returns M by step 3 of Algorithm 5. */
  DMatrix2x2 agnosticMatrix(List<Row> rows) {
    DMatrix2x2 cross = mean(at(1, rows), row -> scaled(-1, psi(1, row), phi(1, row)));
    return times(cross, invert(square(j -> at(j, rows))));
  }

  /** Returns the trace of step 4 of Algorithms 3 and 4. */
  double criterion(List<Row> rows) {
    DMatrix2x2 own = mean(rows, row -> scaled(1 / row.alpha1, psi(1, row), psi(1, row)));
    DMatrix2x2 cross = mean(rows, row -> outer(psi(1, row), phi(1, row)));
    DMatrix2x2 removed = new DMatrix2x2();
    CommonOps_DDF2.multTransB(times(cross, invert(square(j -> rows))), cross, removed);
    return CommonOps_DDF2.trace(own) - CommonOps_DDF2.trace(removed);
  }

  /** Returns Σⱼ E[αⱼφⱼφⱼᵀ], each mean over its own rows. */
  private DMatrix2x2 square(Function<Integer, List<Row>> rows) {
    DMatrix2x2 sum = new DMatrix2x2();
    for (int j : List.of(1, 2, 3)) {
      CommonOps_DDF2.addEquals(
          sum, mean(rows.apply(j), row -> scaled(row.alpha(j), phi(j, row), phi(j, row))));
    }
    return sum;
  }

  static DMatrix2 times(DMatrix2x2 matrix, DMatrix2 vector) {
    DMatrix2 product = new DMatrix2();
    CommonOps_DDF2.mult(matrix, vector, product);
    return product;
  }

  private static DMatrix2x2 times(DMatrix2x2 a, DMatrix2x2 b) {
    DMatrix2x2 product = new DMatrix2x2();
    CommonOps_DDF2.mult(a, b, product);
    return product;
  }

  private static List<Row> at(int level, List<Row> rows) {
    return rows.stream().filter(row -> row.r == level).toList();
  }

  private static DMatrix2 x(Row row, double scale) {
    return new DMatrix2(scale, scale * row.x);
  }

  private static DMatrix2x2 outer(DMatrix2 a, DMatrix2 b) {
    return scaled(1, a, b);
  }

  private static DMatrix2x2 scaled(double c, DMatrix2 a, DMatrix2 b) {
    return new DMatrix2x2(c * a.a1 * b.a1, c * a.a1 * b.a2, c * a.a2 * b.a1, c * a.a2 * b.a2);
  }

  private static DMatrix2x2 invert(DMatrix2x2 matrix) {
    DMatrix2x2 inverse = new DMatrix2x2();
    CommonOps_DDF2.invert(matrix, inverse);
    return inverse;
  }

  private static DMatrix2x2 mean(List<Row> rows, Function<Row, DMatrix2x2> term) {
    DMatrix2x2 sum = new DMatrix2x2();
    rows.forEach(row -> CommonOps_DDF2.addEquals(sum, term.apply(row)));
    CommonOps_DDF2.divide(sum, rows.size());
    return sum;
  }
}
