package org.pcal.eif.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.pcal.api.Classifier;
import org.pcal.api.Functional;
import org.pcal.api.Learner;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.predict.Folds;
import org.pcal.eif.internal.predict.OutcomeClasses;
import org.pcal.eif.internal.predict.OutcomePredictions;
import org.pcal.eif.internal.predict.Projection;
import org.pcal.eif.internal.solve.Solver;

/**
 * Fits the pooled estimator's gains by nested cross-fitting, before and after a row's cheap
 * answers. Fold j's models see no answer from fold j: θ, the predictions behind the residuals,
 * their calibration and the curves are all fitted again inside the other folds.
 */
final class NestedGains {
  /** The share of the mean sensitivity that is added to every row's, to bound its weight. */
  private static final double LEAST_SENSITIVITY = 0.01;

  /**
   * The fewest labels outside a fold that can fit its gains. A few large clusters may leave fewer.
   */
  private static final int LEAST_OUTSIDE = CrossFitter.LEAST_LABELS / 3;

  private final Functional functional;
  private final Learner learner;
  private final Evidence evidence;
  private final Folds folds;
  private final int[] labelled;
  private final int[] foldOfRow;
  private final CrossFitter crossFitter;
  private final Map<Integer, GainFitter> fitters = new HashMap<>();

  /** One for each fold, or none if nearly all labels lie in one. */
  private final List<Inside> insides = new ArrayList<>();

  private final List<GainModel> models = new ArrayList<>();

  /** Fits the gains that the free columns predict. */
  NestedGains(DesignBasis basis, Learner learner) {
    Setup setup = basis.setup();
    this.functional = setup.functional();
    this.learner = learner;
    this.evidence = basis.evidence();
    folds = Folds.pooled(setup.seed());
    labelled = evidence.labelled();
    foldOfRow = folds.of(evidence.rows());
    crossFitter = new CrossFitter(evidence, setup.tiers(), learner, folds);
    for (int[] own : Vectors.partition(Vectors.select(foldOfRow, labelled), folds.count())) {
      if (labelled.length - own.length < LEAST_OUTSIDE) {
        return;
      }
    }
    for (int fold = 0; fold < folds.count(); fold++) {
      Inside inside = new Inside(folds.allBut(fold), basis.focus());
      insides.add(inside);
      models.add(new GainModel(inside.gainsAfter(0), crossFitter.free(inside.set)));
    }
  }

  /** Returns the gains of any row, from its free columns. */
  Gains free() {
    return models.isEmpty() ? Gains.uniform() : new Gains(folds, List.copyOf(models));
  }

  /**
   * Returns Δₖ given a row's answers up to a stage, for each stage k from 1 and each row of the
   * evidence. It is on the scale of {@link #free}, with survey weights. It is zero up to that
   * stage, where a tier is moot, and on rows that did not reach the stage.
   */
  double[][] given(int stage) {
    int stages = evidence.stages();
    double[][] gains = new double[stages][evidence.size()];
    int[] reached = evidence.answers().reached();
    for (int f = 0; f < folds.count(); f++) {
      int fold = f;
      int[] own = Vectors.where(reached.length, i -> foldOfRow[i] == fold && reached[i] >= stage);
      if (own.length == 0) {
        continue;
      }
      if (models.isEmpty()) {
        Vectors.scatter(Vectors.filled(own.length, 1), own, gains[stages - 1]);
        continue;
      }
      Inside inside = insides.get(fold);
      StageGains.Known rows = known(stage, own, () -> crossFitter.crossFitAndExtend(inside.set));
      Vectors.scatter(
          models.get(fold).scaled(inside.gainsAfter(stage).predict(rows)),
          own,
          Arrays.copyOfRange(gains, stage, stages));
    }
    return Gains.weighted(gains, evidence.rowsAfter(stage));
  }

  private StageGains.Known known(int stage, int[] rows, Supplier<OutcomePredictions> predictions) {
    Rows all = evidence.rowsAfter(stage);
    return new StageGains.Known(
        Vectors.select(all.covariates(), rows),
        crossFitter.known(stage).select(rows),
        Vectors.select(all.prices(), rows),
        () -> Vectors.select(predictions.get().expected()[stage], rows));
  }

  /** The fits on all folds but one, from which that fold gets its gains. */
  private final class Inside {
    private final int set;
    private final int[] visible;
    private final Sample sample;
    private final OutcomePredictions predictions;
    private final FocusInfluence influence;
    private final FocusedScores focused;

    Inside(int set, FocusJacobian focus) {
      this.set = set;
      visible = Folds.within(set, labelled, foldOfRow);
      sample = evidence.sample(visible);
      double[] theta = Solver.rough(functional, sample);
      predictions = crossFitter.crossFit(set);
      Projection projection = Projection.of(functional, evidence, visible, predictions);
      influence =
          new FocusInfluence(functional, theta, focus.at(theta, sample).summed(), projection);
      focused =
          FocusedScores.of(
              functional, theta, influence.toFocus(), projection, evidence, visible, predictions);
    }

    StageGains gainsAfter(int stage) {
      Optional<Classifier> classifier =
          learner
              .forPurpose(Learner.Purpose.GAIN)
              .classifier()
              .filter(any -> OutcomeClasses.of(sample.outcomes()).isPresent());
      if (classifier.isPresent()) {
        double[][][] expected = Vectors.select(predictions.expected(), visible);
        StageGains implied =
            ClassGains.fit(
                influence,
                classifier.get(),
                folds,
                stage,
                evidence.select(visible),
                expected,
                focused.calibrated(sample.weights()));
        if (implied.total() > 0) {
          return implied;
        }
      }
      StageGains.Known typical = known(stage, visible, () -> predictions);
      RowSensitivity sensitivity = RowSensitivity.of(influence, stage, typical, sample);
      double[] sensitivities = sensitivity.of(typical);
      double[][] realised = focused.calibrated(calibrationWeights(sensitivities)).increments();
      return fitters
          .computeIfAbsent(stage, key -> new GainFitter(crossFitter, stage, folds))
          .fit(
              set,
              sensitivity,
              sensitivities,
              Arrays.copyOfRange(realised, stage, realised.length),
              StageGains.UNSEEN / visible.length);
    }

    /**
     * Returns each row's weight in the variance of the coming design. A row with sensitivity s will
     * be labelled with a probability proportional to √s, so its squared error counts by 1/√s.
     */
    private double[] calibrationWeights(double[] sensitivity) {
      double least =
          LEAST_SENSITIVITY * Vectors.sum(sensitivity) / sensitivity.length + Double.MIN_NORMAL;
      double[] weights = new double[sensitivity.length];
      Arrays.setAll(weights, i -> sample.weights()[i] / Math.sqrt(sensitivity[i] + least));
      return weights;
    }
  }
}
