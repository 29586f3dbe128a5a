package org.pcal.eif.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.Features;
import org.pcal.api.Interval;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;
import org.pcal.api.Tier;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Vectors;

/**
 * Fits {@link OutcomePredictions}s to some evidence. Level 0 regresses the outcome on the free
 * features, and each tier regresses what is left on its own features.
 */
public final class CrossFitter {
  /** With fewer labels than this a learner costs more than it gains. */
  public static final int LEAST_LABELS = 30;

  private final Evidence evidence;
  private final Learner learner;
  private final Folds folds;

  private final int[] labelled;
  private final int[][] members;
  private final Features[] features;
  private final double[][] outcomes;
  private final Regression free;
  private final Map<Integer, OutcomePredictions.Free> freeFits = new HashMap<>();
  private final List<TierResiduals> tierResiduals = new ArrayList<>();

  /**
   * Prepares the fits. They are unweighted: aiming a few hundred labels at the rows that count most
   * costs as much as it gains, and other folds' probabilities depend a little on a fold's earlier
   * answers.
   */
  public CrossFitter(Evidence evidence, List<Tier> tiers, Learner learner, Folds folds) {
    this.evidence = evidence;
    this.learner = learner;
    this.folds = folds;

    int[] foldOfRow = folds.of(evidence.rows());
    Features known = evidence.rows().features();
    labelled = evidence.labelled();
    members = Vectors.partition(foldOfRow, folds.count());
    features = Arrays.stream(members).map(known::select).toArray(Features[]::new);
    outcomes = Vectors.select(evidence.answers().outcomes(), labelled);
    free =
        new Regression(
            learner,
            known.select(labelled),
            Vectors.filled(labelled.length, 1),
            Vectors.select(foldOfRow, labelled),
            folds);
    for (Tier tier : tiers) {
      TierResiduals cheapAnswers =
          new TierResiduals(
              tier, tierResiduals.size() + 1, evidence, known, learner, foldOfRow, folds);
      tierResiduals.add(cheapAnswers);
      known =
          new Features(
              known.size(), Vectors.beside(known.columns(), cheapAnswers.signals(known.size())));
    }
  }

  /**
   * Returns the predictions in which each fold of a set is predicted from the set's other folds.
   */
  public OutcomePredictions crossFit(int set) {
    int[] training = new int[folds.count()];
    Arrays.setAll(training, fold -> Folds.contains(set, fold) ? set & ~(1 << fold) : 0);
    return fit(training);
  }

  /** Returns the predictions in which every fold is predicted from one set of folds. */
  public OutcomePredictions fitOn(int set) {
    int[] training = new int[folds.count()];
    Arrays.fill(training, set);
    return fit(training);
  }

  /** Returns level 0 fitted on a set of folds. */
  public OutcomePredictions.Free free(int set) {
    return freeFits.computeIfAbsent(set, key -> fitFree(outcomes, key));
  }

  /**
   * Returns a cross-fitted predictions whose level 0 is refitted to the outcome less the tiers'
   * corrections. They have mean zero, so the target is the same, but much of its noise is gone.
   */
  public OutcomePredictions refine(OutcomePredictions predictions) {
    if (tierResiduals.isEmpty()) {
      return predictions;
    }
    double[][][] old = predictions.expected();
    double[][] corrections = Vectors.plus(old[tierResiduals.size()], -1, old[0]);
    double[][] target = Vectors.plus(outcomes, -1, Vectors.select(corrections, labelled));
    Map<Integer, OutcomePredictions.Free> fits = new HashMap<>();
    for (int fold = 0; fold < folds.count(); fold++) {
      fits.put(fold, fitFree(target, folds.allBut(fold)));
    }
    double[][] change = Vectors.plus(predict(fits), -1, old[0]);
    return new OutcomePredictions(
        Arrays.stream(old).map(level -> Vectors.plus(level, 1, change)).toArray(double[][][]::new),
        fits);
  }

  private OutcomePredictions fit(int[] training) {
    Map<Integer, OutcomePredictions.Free> fits = new HashMap<>();
    for (int fold = 0; fold < training.length; fold++) {
      if (training[fold] != 0) {
        fits.put(fold, free(training[fold]));
      }
    }
    double[][][] expected = new double[tierResiduals.size() + 1][outcomes.length][];
    expected[0] = predict(fits);
    for (int k = 1; k < expected.length; k++) {
      for (int q = 0; q < outcomes.length; q++) {
        expected[k][q] = afterTier(tierResiduals.get(k - 1), training, expected[k - 1], q);
      }
    }
    return new OutcomePredictions(expected, fits);
  }

  private OutcomePredictions.Free fitFree(double[][] targets, int set) {
    return new OutcomePredictions.Free(
        Arrays.stream(targets)
            .map(target -> bounded(free.fit(target, set), free.range(target, set)))
            .toList());
  }

  /** Lets a fit pass the range that it has seen by that range at most. */
  private static Predictor bounded(Predictor predictor, Interval seen) {
    double low = seen.lower() - seen.width();
    double high = seen.upper() + seen.width();
    return input -> {
      double[] values = predictor.predict(input).clone();
      for (int i = 0; i < values.length; i++) {
        values[i] = values[i] < low ? low : values[i] > high ? high : values[i];
      }
      return values;
    };
  }

  private double[][] predict(Map<Integer, OutcomePredictions.Free> fits) {
    double[][] expected = new double[outcomes.length][evidence.size()];
    fits.forEach(
        (fold, fit) -> {
          if (members[fold].length > 0) {
            Vectors.scatter(fit.predict(features[fold]), members[fold], expected);
          }
        });
    return expected;
  }

  /** Returns one outcome column's prediction after a tier, from the predictions before it. */
  private double[] afterTier(
      TierResiduals cheapAnswers, int[] training, double[][] before, int column) {
    int[] rows = cheapAnswers.members();
    int[] foldOf = cheapAnswers.folds();
    int[] reached = evidence.answers().reached();
    int visible = Arrays.stream(training).reduce(0, (a, b) -> a | b);
    int top = evidence.levels();
    int[] teaching =
        Vectors.where(
            rows.length, i -> reached[rows[i]] == top && Folds.contains(visible, foldOf[i]));
    double[] after = before[column].clone();
    if (teaching.length == 0) {
      return after;
    }
    Features inputs = cheapAnswers.features(training, before[0]);
    int[] teachers = Vectors.select(rows, teaching);
    double[] residuals =
        Vectors.plus(
            Vectors.select(evidence.answers().outcomes()[column], teachers),
            -1,
            Vectors.select(after, teachers));
    Regression regression =
        new Regression(
            learner,
            inputs.select(teaching),
            Vectors.filled(teachers.length, 1),
            Vectors.select(foldOf, teaching),
            folds);
    Map<Integer, Predictor> fits = new HashMap<>();
    int[][] byFold = Vectors.partition(foldOf, folds.count());
    for (int fold = 0; fold < training.length; fold++) {
      int[] own = byFold[fold];
      if (training[fold] != 0 && own.length > 0) {
        double[] correction =
            fits.computeIfAbsent(training[fold], set -> regression.fit(residuals, set))
                .predict(inputs.select(own));
        // Rows with an answer but no label can lie where the fit is wild, and nothing checks it
        // there.
        Interval seen = free.range(outcomes[column], training[fold]);
        for (int i = 0; i < own.length; i++) {
          double earlier = after[rows[own[i]]];
          double low = Math.min(earlier, seen.lower());
          double high = Math.max(earlier, seen.upper());
          after[rows[own[i]]] = Math.max(low, Math.min(high, earlier + correction[i]));
        }
      }
    }
    return after;
  }
}
