package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.solve.Scores;

/**
 * The second derivative of a smooth estimating equation, along each function of θ. It moves the
 * ends of a score interval as a third cumulant does. For log odds the two cancel, which is why
 * Wilson's interval is nearly symmetric on that scale.
 */
final class Curvature {
  /** The second difference takes steps of this share of a standard error. */
  private static final double STEP = 0.25;

  private Curvature() {}

  /** Returns the uncertainties with their equations' curvature, in one pass. */
  static List<Uncertainty> apply(
      Functional functional,
      double[] theta,
      AnsweredRows answered,
      List<SparseVector> gradients,
      List<SparseVector> directions,
      List<Uncertainty> straight) {
    double[] steps =
        straight.stream()
            .mapToDouble(own -> own.lack().isEmpty() ? STEP * Math.sqrt(own.variance()) : 0)
            .toArray();
    // With a symmetric Jacobian, θ moves along the direction itself when the function moves.
    double[] scales = new double[steps.length];
    Arrays.setAll(scales, f -> steps[f] / gradients.get(f).dot(directions.get(f)));
    List<SparseVector> along = List.copyOf(directions);
    double[] differences =
        Passes.sum(
            answered.blocks(),
            block -> {
              double[] sums = new double[scales.length];
              Arrays.setAll(
                  sums,
                  f ->
                      Double.isFinite(scales[f]) && scales[f] != 0
                          ? difference(
                              functional,
                              theta,
                              block.touching(along.get(f)),
                              along.get(f),
                              scales[f])
                          : 0);
              return sums;
            });
    return IntStream.range(0, steps.length)
        .mapToObj(
            f ->
                differences[f] != 0 && Double.isFinite(differences[f])
                    ? straight.get(f).bent(differences[f] / steps[f] / steps[f])
                    : straight.get(f))
        .toList();
  }

  private static double difference(
      Functional functional,
      double[] theta,
      ScoreBlock block,
      SparseVector direction,
      double scale) {
    ScoreBlock.Labels labels = block.labels();
    if (labels == null) {
      return 0;
    }
    Sample sample = AnsweredRows.inverseWeighted(block);
    SlotIndex index = SlotIndex.of(functional, sample.covariates());
    double[] dense = direction.dense(theta.length);
    double[] sum = Vectors.scaled(-2, index.project(dense, labels.scores()));
    for (double side : new double[] {-scale, scale}) {
      Vectors.addTo(
          sum,
          1,
          index.project(dense, Scores.of(functional, Vectors.plus(theta, side, dense), sample)));
    }
    return Vectors.dot(sum, sample.weights());
  }
}
