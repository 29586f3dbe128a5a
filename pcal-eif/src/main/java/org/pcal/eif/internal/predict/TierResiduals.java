package org.pcal.eif.internal.predict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pcal.api.Column;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.api.Learner.Purpose;
import org.pcal.api.Predictor;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Lazy;
import org.pcal.eif.internal.data.Vectors;

/** One tier's answers, and the surprise in them: what the earlier stages did not predict. */
final class TierResiduals {
  /**
   * An answer is predicted from at most this many rows for each feature, and this many in any case.
   * The fit's own error is then under 1% of the answer's variance.
   */
  private static final int ROWS_PER_FEATURE = 400;

  private static final int LEAST_ROWS = 4000;

  private final Tier tier;
  private final int[] members;
  private final Table table;
  private final double[][] signals;
  private final Lazy<Regression> centring;
  private final double[][] centringTargets;
  private final Map<Integer, List<Predictor>> centres = new HashMap<>();
  private final int[] foldOfMember;
  private final int[][] byFold;

  /** For each fold, what its members knew before this tier. */
  private final Lazy<Features[]> knownByFold;

  /** Reads the answers of the tier at a stage, once the data know the stages before it. */
  TierResiduals(Tier tier, int stage, FoldedEvidence data) {
    this.tier = tier;
    Evidence evidence = data.evidence;
    int[] reached = evidence.answers().reached();
    members =
        Vectors.where(evidence.size(), i -> reached[i] >= stage && !evidence.rows().moot(stage, i));
    boolean all = members.length == evidence.size();
    UnaryOperator<Column> own = column -> all ? column : column.select(members);
    Table columns = Table.empty();
    for (String name : tier.inputs()) {
      columns = columns.with(name, own.apply(evidence.rows().table().column(name)));
    }
    for (String name : tier.answerColumns()) {
      columns = columns.with(name, own.apply(evidence.answers().table().column(name)));
    }
    table = columns;
    signals = members.length == 0 ? new double[0][] : finite(tier.signals(table));
    foldOfMember = Vectors.select(data.foldOfRow, members);
    byFold = Vectors.partition(foldOfMember, data.folds.count());
    Features known = data.known.get(stage - 1);
    knownByFold =
        new Lazy<>(
            () ->
                all && stage == 1
                    ? data.features
                    : Arrays.stream(byFold)
                        .map(places -> known.select(Vectors.select(members, places)))
                        .toArray(Features[]::new));
    // The rows are in the order of their hashes, so the first are a random sample.
    int most =
        known.categories().length > 0 || !known.groups().isEmpty()
            ? members.length
            : Math.max(LEAST_ROWS, ROWS_PER_FEATURE * known.width());
    int[] teachers = Arrays.copyOf(members, Math.min(members.length, most));
    centringTargets =
        Arrays.stream(signals).map(s -> Arrays.copyOf(s, teachers.length)).toArray(double[][]::new);
    centring = new Lazy<>(() -> data.regression(Purpose.ANSWER, known.select(teachers), teachers));
  }

  /** Returns for each fold its members' places among all members. */
  int[][] byFold() {
    return byFold;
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
  FeatureGroup signals(int size) {
    return named("signal", spread(signals, size));
  }

  /**
   * Returns for every row of the evidence the signals, and the tier's features as if nothing had
   * been known before it: for a model that sees the earlier stages itself.
   *
   * @param middle the outcome that stands for every row's prediction
   */
  List<FeatureGroup> signalsAndFeatures(int size, double middle) {
    if (members.length == 0) {
      return List.of();
    }
    double[][] features =
        Arrays.stream(finite(tier.features(table, signals, Vectors.filled(members.length, middle))))
            .filter(feature -> Arrays.stream(signals).noneMatch(s -> Arrays.equals(s, feature)))
            .toArray(double[][]::new);
    return List.of(signals(size), named("feature", spread(features, size)));
  }

  /** Names columns as in "signal 1 of preference". */
  private FeatureGroup named(String kind, double[][] columns) {
    String[] names = new String[columns.length];
    Arrays.setAll(names, j -> kind + " " + (j + 1) + " of " + tier.name());
    return new FeatureGroup.Dense(tier.name(), List.of(names), columns);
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
      if (training[fold] == 0 || byFold[fold].length == 0) {
        continue;
      }
      List<Predictor> predictors =
          centres.computeIfAbsent(
              training[fold],
              set -> Arrays.stream(centringTargets).map(s -> centring.get().fit(s, set)).toList());
      int[] own = byFold[fold];
      for (int s = 0; s < signals.length; s++) {
        double[] centre = predictors.get(s).predict(knownByFold.get()[fold]);
        for (int i = 0; i < own.length; i++) {
          surprises[s][own[i]] = signals[s][own[i]] - centre[i];
        }
      }
    }
    double[][] columns = finite(tier.features(table, surprises, Vectors.select(expected, members)));
    return new Features(members.length, new double[0][]).plus(List.of(named("feature", columns)));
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
