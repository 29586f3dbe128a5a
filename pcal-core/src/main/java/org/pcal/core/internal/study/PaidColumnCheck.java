package org.pcal.core.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Column;
import org.pcal.api.Table;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Specification;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Vectors;

/**
 * Finds a prediction or a feature that was filled in because its rows were drawn, as a paid judge's
 * answer is. The learner's errors on the labelled rows would then not stand for its errors on the
 * others, and the estimate would be biased.
 *
 * <p>The sign is that the rows where the column is blank have far fewer labels than their
 * probabilities promise.
 */
final class PaidColumnCheck {
  /** How often a table whose blanks have nothing to do with the draw is doubted, at most. */
  private static final double FALSE_ALARMS = 1e-6;

  private PaidColumnCheck() {}

  /**
   * Returns what is wrong with one of a model's free columns, if anything.
   *
   * @param labelled the labelled rows' cells
   * @param probability the column with the chance of a label. Where it is blank, its least value
   *     stands in
   */
  static Optional<String> fault(CompiledModel model, Table labelled, String probability) {
    Pool pool = model.pool();
    List<String> columns =
        model.freeColumns().stream().filter(name -> pool.profile(name).blanks() > 0).toList();
    if (columns.isEmpty() || labelled.size() == 0 || model.setup().learner().isEmpty()) {
      return Optional.empty();
    }
    double least = pool.profile(probability).least();
    double[] promised =
        Passes.sum(
            pool.blocks(),
            block -> {
              double[] chances = Columns.get(block, probability).numbers();
              return sums(
                  block,
                  columns,
                  Arrays.stream(chances).map(p -> Double.isNaN(p) ? least : p).toArray());
            });
    double[] found = sums(labelled, columns, Vectors.filled(labelled.size(), 1));
    // Too few labels in all are another fault, which has a warning of its own.
    double delivered = Math.min(1, labelled.size() / promised[columns.size()]);
    double limit = largestCluster(model.encode(labelled)) * Math.log(columns.size() / FALSE_ALARMS);
    for (int j = 0; j < columns.size(); j++) {
      if (shortfall(found[j], delivered * promised[j]) > limit) {
        return Optional.of(
            "The rows in which %s is blank should have about %s labels by their probabilities, but have %s. A column that was filled in for the drawn rows would bias the estimate. Leave it out of --predictions, --features and their patterns, or make it a tier (--tier \"column(%s, cost=1)\") with probabilities of its own."
                .formatted(
                    Words.quote(columns.get(j)),
                    Math.round(delivered * promised[j]),
                    Math.round(found[j]),
                    Specification.quote(columns.get(j))));
      }
    }
    return Optional.empty();
  }

  /** Sums some values over the rows in which each column is blank, and last over all rows. */
  private static double[] sums(Table rows, List<String> columns, double[] values) {
    double[] sums = new double[columns.size() + 1];
    for (int j = 0; j < columns.size(); j++) {
      Column cells = Columns.get(rows, columns.get(j));
      for (int row = 0; row < values.length; row++) {
        sums[j] += cells.isBlank(row) ? values[row] : 0;
      }
    }
    sums[columns.size()] = Vectors.sum(values);
    return sums;
  }

  /** A cluster's rows may have been drawn together, so they count as one. */
  private static double largestCluster(Rows rows) {
    double[][] ones = {Vectors.filled(rows.size(), 1)};
    return Arrays.stream(SamplingUnit.CLUSTER.of(rows, ones).totals()[0]).max().orElse(1);
  }

  /** Returns −ln of Chernoff's bound on the chance that a Poisson count is this low. */
  private static double shortfall(double count, double mean) {
    return count >= mean ? 0 : mean - count + (count > 0 ? count * Math.log(count / mean) : 0);
  }
}
