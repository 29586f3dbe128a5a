package org.pcal.eif.internal.predict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.pcal.api.Features;
import org.pcal.api.Interval;
import org.pcal.api.Learner.Purpose;
import org.pcal.api.Predictor;
import org.pcal.eif.internal.data.Vectors;

/**
 * Fits a number. Stage 0 regresses it on the free features, and each tier regresses what is left on
 * its own features.
 */
final class ResidualModels implements StageModels {
  private final FoldedEvidence data;
  private final double[] outcome;
  private final double[] labels;
  private final Map<Integer, OutcomePredictions.Part> freeFits = new HashMap<>();

  ResidualModels(FoldedEvidence data, double[] outcome) {
    this.data = data;
    this.outcome = outcome;
    labels = Vectors.select(outcome, data.labelled);
  }

  @Override
  public OutcomePredictions.Part free(int set) {
    return freeFits.computeIfAbsent(set, key -> fitFree(labels, key));
  }

  /**
   * Fits stage 0 again, to the outcome less the tiers' corrections. They have mean zero, so the
   * target is the same, but much of its noise is gone.
   */
  @Override
  public OutcomePredictions.Part[] refine(double[][][] expected) {
    double[] old = expected[0][0];
    double[] corrections = Vectors.plus(expected[expected.length - 1][0], -1, old);
    double[] target = Vectors.plus(labels, -1, Vectors.select(corrections, data.labelled));
    int[] training = new int[data.folds.count()];
    Arrays.setAll(training, data.folds::allBut);
    OutcomePredictions.Part[] fits = new OutcomePredictions.Part[training.length];
    Arrays.setAll(fits, fold -> fitFree(target, training[fold]));
    double[] change = Vectors.plus(data.predict(1, training, fold -> fits[fold])[0], -1, old);
    for (double[][] stage : expected) {
      stage[0] = Vectors.plus(stage[0], 1, change);
    }
    return fits;
  }

  /**
   * Fits stage 0, and limits extrapolation: a prediction may lie outside the labels' range by at
   * most the width of that range.
   */
  private OutcomePredictions.Part fitFree(double[] target, int set) {
    Predictor predictor = data.free().fit(target, set);
    Interval seen = data.free().range(target, set);
    double low = seen.lower() - seen.width();
    double high = seen.upper() + seen.width();
    return input -> {
      double[] values = predictor.predict(input).clone();
      for (int i = 0; i < values.length; i++) {
        values[i] = values[i] < low ? low : values[i] > high ? high : values[i];
      }
      return new double[][] {values};
    };
  }

  @Override
  public double[][] afterTier(int stage, int[] training, double[][] before, double[] first) {
    TierResiduals answers = data.tiers.get(stage - 1);
    int[] rows = answers.members();
    int[] foldOf = answers.folds();
    int[] reached = data.evidence.answers().reached();
    int visible = Arrays.stream(training).reduce(0, (a, b) -> a | b);
    int top = data.evidence.stages();
    int[] teaching =
        Vectors.where(
            rows.length, i -> reached[rows[i]] == top && Folds.contains(visible, foldOf[i]));
    double[] after = before[0].clone();
    if (teaching.length == 0) {
      return new double[][] {after};
    }
    Features inputs = answers.features(training, first);
    int[] teachers = Vectors.select(rows, teaching);
    double[] residuals =
        Vectors.addTo(Vectors.select(outcome, teachers), -1, Vectors.select(after, teachers));
    Regression regression = data.regression(Purpose.CORRECTION, inputs.select(teaching), teachers);
    Map<Integer, Predictor> fits = new HashMap<>();
    int[][] byFold = answers.byFold();
    for (int fold = 0; fold < training.length; fold++) {
      int[] own = byFold[fold];
      if (training[fold] != 0 && own.length > 0) {
        double[] correction =
            fits.computeIfAbsent(training[fold], set -> regression.fit(residuals, set))
                .predict(inputs.select(own));
        // Rows with an answer but no label can lie where the fit is wild, and nothing checks it.
        Interval seen = data.free().range(labels, training[fold]);
        for (int i = 0; i < own.length; i++) {
          double earlier = after[rows[own[i]]];
          double low = earlier < seen.lower() ? earlier : seen.lower();
          double high = earlier > seen.upper() ? earlier : seen.upper();
          double later = earlier + correction[i];
          after[rows[own[i]]] = later < low ? low : later > high ? high : later;
        }
      }
    }
    return new double[][] {after};
  }
}
