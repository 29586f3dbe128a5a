package org.pcal.eif.internal.predict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.Vectors;

/** One tier's answers, and the surprise in them: what the earlier levels did not predict. */
final class TierResiduals {
  private final Tier tier;
  private final int[] members;
  private final Table table;
  private final double[][] signals;
  private final Lazy<Regression> centring;
  private final Map<Integer, List<Predictor>> centres = new HashMap<>();
  private final int[] foldOfMember;

  /**
   * Reads the answers of the tier at a level.
   *
   * @param known the free features and the earlier tiers' signals, for every row of the evidence
   */
  TierResiduals(
      Tier tier,
      int level,
      Evidence evidence,
      Features known,
      Learner learner,
      int[] foldOfRow,
      Folds folds) {
    this.tier = tier;
    int[] reached = evidence.answers().reached();
    members =
        Vectors.where(evidence.size(), i -> reached[i] >= level && !evidence.rows().moot(level, i));
    Table columns = Table.empty();
    for (String name : tier.inputs()) {
      columns = columns.with(name, evidence.rows().table().column(name).select(members));
    }
    for (String name : tier.answerColumns()) {
      columns = columns.with(name, evidence.answers().table().column(name).select(members));
    }
    table = columns;
    signals = members.length == 0 ? new double[0][] : finite(tier.signals(table));
    foldOfMember = Vectors.select(foldOfRow, members);
    centring =
        new Lazy<>(
            () ->
                new Regression(
                    learner,
                    known.select(members),
                    Vectors.filled(members.length, 1),
                    foldOfMember,
                    folds));
  }

  /** Returns the rows of the evidence that have this answer. */
  int[] members() {
    return members;
  }

  /** Returns each member's fold. */
  int[] folds() {
    return foldOfMember;
  }

  /** Returns the signals of every row of the evidence, zero where there is no answer. */
  double[][] signals(int size) {
    return spread(signals, size);
  }

  /**
   * Returns for every row of the evidence the signals, and the tier's features as if nothing had
   * been known before it: for a model that sees the earlier levels itself.
   *
   * @param middle the outcome that stands for every row's prediction
   */
  double[][] signalsAndFeatures(int size, double middle) {
    if (members.length == 0) {
      return new double[0][];
    }
    double[][] features =
        Arrays.stream(finite(tier.features(table, signals, Vectors.filled(members.length, middle))))
            .filter(feature -> Arrays.stream(signals).noneMatch(s -> Arrays.equals(s, feature)))
            .toArray(double[][]::new);
    return spread(Vectors.beside(signals, features), size);
  }

  private double[][] spread(double[][] columns, int size) {
    double[][] spread = new double[columns.length][size];
    Vectors.scatter(columns, members, spread);
    return spread;
  }

  /**
   * Returns the tier's features for each member.
   *
   * @param training for each fold the folds that its models may see, or 0 to leave it out
   * @param expected the outcome predicted before this tier, for every row of the evidence
   */
  Features features(int[] training, double[] expected) {
    double[][] surprises = new double[signals.length][members.length];
    for (int fold = 0; fold < training.length; fold++) {
      if (training[fold] == 0) {
        continue;
      }
      List<Predictor> predictors =
          centres.computeIfAbsent(
              training[fold],
              set -> Arrays.stream(signals).map(s -> centring.get().fit(s, set)).toList());
      int[] own = centring.get().members(fold);
      for (int s = 0; s < signals.length; s++) {
        double[] centre = centring.get().predict(predictors.get(s), fold);
        for (int i = 0; i < own.length; i++) {
          surprises[s][own[i]] = signals[s][own[i]] - centre[i];
        }
      }
    }
    return new Features(
        members.length, finite(tier.features(table, surprises, Vectors.select(expected, members))));
  }

  private double[][] finite(double[][] columns) {
    for (double[] column : columns) {
      if (column.length != members.length || !Double.isFinite(Vectors.sum(column))) {
        throw new InputException(
            "Tier '" + tier.name() + "' did not give one finite number for each answered row.");
      }
    }
    return columns;
  }
}
