package org.pcal.eif.internal.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Scores;

/**
 * Says whether the rows without a label could move a function of θ. If they cannot, its value in
 * the pool is known exactly.
 */
final class UnlabelledRows {
  /** Terms have cancelled if they leave less than this share of their size. */
  private static final double CANCELLED = 1e-9;

  private final Functional functional;
  private final double[] theta;
  private final Blocks<Rows> pool;
  private final Evidence evidence;

  /** For each coefficient, the number of rows that touch it and have no label. */
  private final Supplier<double[]> missing;

  UnlabelledRows(Functional functional, double[] theta, Blocks<Rows> pool, Evidence evidence) {
    this.functional = functional;
    this.theta = theta;
    this.pool = pool;
    this.evidence = evidence;
    missing =
        new Lazy<>(
            () ->
                Vectors.plus(
                    Passes.sum(pool, rows -> touching(functional, rows)),
                    -1,
                    touching(functional, evidence.rows().select(evidence.labelled()))));
  }

  /** Takes the map from ψ to a row's influence on the function. */
  boolean bearOn(SparseVector direction) {
    if (Arrays.stream(direction.indices()).allMatch(j -> missing.get()[j] == 0)) {
      return false;
    }
    // A row may touch a coefficient to no effect, as other categories do a regression's intercept.
    return !Scores.isResidual(functional) || anyInfluence(direction.dense(theta.length));
  }

  private boolean anyInfluence(double[] direction) {
    Functional own = functional;
    double[] at = theta;
    int outcomes = evidence.answers().outcomes().length;
    KeyIndex labelled = new KeyIndex(Vectors.select(evidence.rows().keys(), evidence.labelled()));
    return pool.reduce(
        block ->
            hasInfluence(
                own,
                at,
                direction,
                outcomes,
                block.select(Vectors.where(block.size(), i -> labelled.find(block.keys()[i]) < 0))),
        Boolean::logicalOr);
  }

  /**
   * ψ = A(x)(y − μ) is a straight line in y, so it is zero everywhere if its slopes and one value
   * are.
   */
  private static boolean hasInfluence(
      Functional functional, double[] theta, double[] direction, int outcomes, Rows rows) {
    double[][] x = rows.covariates();
    List<double[][]> terms =
        new ArrayList<>(List.of(Scores.factors(functional, theta, x, rows.size(), outcomes)));
    terms.add(
        Scores.of(
            functional, theta, new Sample(x, new double[outcomes][rows.size()], rows.weights())));
    SlotIndex index = SlotIndex.of(functional, x);
    for (double[][] term : terms) {
      double[] influences = index.project(direction, term);
      double[] sizes =
          index.project(
              Vectors.abs(direction),
              Arrays.stream(term).map(Vectors::abs).toArray(double[][]::new));
      if (!IntStream.range(0, sizes.length)
          .allMatch(i -> Math.abs(influences[i]) <= CANCELLED * sizes[i])) {
        return true;
      }
    }
    return false;
  }

  private static double[] touching(Functional functional, Rows rows) {
    double[][] ones = new double[Scores.width(functional)][];
    Arrays.fill(ones, Vectors.filled(rows.size(), 1));
    return SlotIndex.of(functional, rows.covariates()).totals(ones, ones[0]);
  }
}
