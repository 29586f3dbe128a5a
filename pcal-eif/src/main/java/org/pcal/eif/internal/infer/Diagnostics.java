package org.pcal.eif.internal.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pcal.api.Functional;
import org.pcal.api.Interval;
import org.pcal.api.Tier;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.Solution;
import org.pcal.eif.internal.predict.CrossFitter;

/** Reasons to doubt an interval, in words. */
final class Diagnostics {
  /** A coefficient that rests on fewer labelled rows than this has an unreliable variance. */
  static final int FEW_ROWS = 10;

  /** With fewer clusters than this CR2 can cover less than 0.93 at the level 0.95. */
  private static final int FEW_CLUSTERS = 10;

  /**
   * Predictions that leave less than this share of a continuous outcome's variance may be copies.
   */
  private static final double COPIED = 1e-3;

  /** Of many small groups with normal outcomes, up to this share looks long-tailed by chance. */
  private static final double SKEWED_BY_CHANCE = 0.2;

  /** This many names fit in a warning. */
  private static final int LISTED = 50;

  /** Sound studies exceed this many standard errors one time in fifty. */
  private static final double TRAP_THRESHOLD = 2.33;

  private Diagnostics() {}

  /**
   * Compares a derived tier's corrections on labelled rows, which follow the rule, with those on
   * all rows that have the answer. Both weighted sums estimate the same total unless judges err.
   */
  static List<String> preferenceTrap(Setup setup, Solution solution) {
    List<String> warnings = new ArrayList<>();
    Evidence evidence = solution.influence().evidence();
    double[][][] expected = solution.expected();
    for (int k = 1; k < expected.length; k++) {
      Tier tier = setup.tiers().get(k - 1);
      if (!tier.derived()) {
        continue;
      }
      double[] contrast =
          Vectors.plus(
              evidence.inverseProbabilities(k),
              -1,
              evidence.inverseProbabilities(evidence.stages()));
      double[] step = Vectors.plus(expected[k][0], -1, expected[k - 1][0]);
      double[] terms = Vectors.times(Vectors.times(contrast, step), evidence.rows().weights());
      double z = Math.abs(Vectors.sum(terms)) / Math.sqrt(Vectors.dot(terms, terms));
      if (z > TRAP_THRESHOLD) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "The asked '%s' answers disagree with those derived from the labels, by %.1f"
                    + " standard errors. If judges make mistakes, answers=derived biases the estimate"
                    + " and the interval will not cover. Estimate with this tier ignored, or use"
                    + " answers=asked and collect the answer on labelled rows too.",
                tier.name(),
                z));
      }
    }
    return warnings;
  }

  /** Says of the coefficients that have no interval why, and what would give one. */
  static List<String> lacks(Setup setup, List<Inference> inferences) {
    List<String> names = setup.coefficients().names();
    List<String> warnings = new ArrayList<>();
    for (Uncertainty.Lack cause : Uncertainty.Lack.values()) {
      List<String> own =
          named(names, j -> inferences.get(j) instanceof NoInterval none && none.cause() == cause);
      if (!own.isEmpty()) {
        // Unlike a doubt, a missing interval is named however many there are.
        warnings.add(lack(cause, own, setup));
      }
    }
    return warnings;
  }

  /**
   * Names what the variance takes for clusters, with an ending. Keys stand in if there are none.
   */
  private static String cluster(Setup setup, String ending) {
    if (setup.unit() != SamplingUnit.KEY) {
      return "cluster" + ending;
    }
    return "key" + ending + (setup.poolScope() ? "" : " or cluster" + ending);
  }

  private static String lack(Uncertainty.Lack cause, List<String> names, Setup setup) {
    String which = quoted(names, names.size());
    return switch (cause) {
      case UNDETERMINED ->
          "The labelled rows do not determine "
              + which
              + ", so there is no estimate or interval. A category that it needs, or the reference category, has no label, or predicts its labelled outcomes perfectly (separation). Label more rows of that kind (--min-labels), or merge categories.";
      case ONE_LABEL ->
          "A single labelled row decides "
              + which
              + ", so there is no interval: one row shows nothing of how such rows vary. It may be the only one of the reference category. Label more rows of its category (--min-labels), or merge that with another.";
      case ONE_CLUSTER ->
          "One "
              + cluster(setup, "")
              + " holds the labels that decide "
              + which
              + ", so there is no interval: it shows nothing of how they vary. Label rows of that kind in more of them, or merge categories.";
      case NO_VARIATION ->
          "No variation shows in the labelled outcomes behind "
              + which
              + ", so there is no interval. Label more such rows, until some differ"
              + (scaleHelps(setup) ? ", or give the outcome's range with --scale." : ".");
    };
  }

  /** Returns whether a range of the outcome, not yet given, would bound the estimate's error. */
  private static boolean scaleHelps(Setup setup) {
    Functional target = setup.functional();
    return setup.scale().equals(Setup.UNBOUNDED)
        && (target.structure() != Functional.Structure.GENERAL
            || Double.isFinite(target.range(0, new Interval(0, 1)).width()));
  }

  /**
   * Names the coefficients whose intervals may cover less often than stated.
   *
   * @param wanted those in focus. A design gives the others few labels, which often look skewed by
   *     chance
   */
  static List<String> doubts(
      Setup setup,
      Set<String> wanted,
      List<Inference> inferences,
      List<Uncertainty> uncertainties,
      AnsweredRows answered) {
    List<String> names = setup.coefficients().names();
    List<String> warnings = new ArrayList<>();
    IntPredicate open =
        j -> !(inferences.get(j) instanceof NoInterval) && !uncertainties.get(j).isExact();
    boolean bounded = answered.support().fewValues();
    warn(
        warnings,
        names,
        open.and(j -> uncertainties.get(j).labels() < FEW_ROWS / 2.0 && !bounded),
        "Too few labelled rows inform %s for the interval to be reliable. Label more rows of these kinds (--min-labels).");
    warn(
        warnings,
        names,
        open.and(
            j ->
                uncertainties.get(j).clusters() > 0
                    && uncertainties.get(j).clusters() < FEW_CLUSTERS),
        "Fewer than "
            + FEW_CLUSTERS
            + " "
            + cluster(setup, "s")
            + " hold the labels behind %s, so the interval may cover less often than stated. Label rows in more of them.");
    IntPredicate quantile = j -> inferences.get(j) instanceof Inversion;
    IntPredicate cutOff =
        j ->
            inferences.get(j) instanceof Inversion test
                && test.isCutOff(bounded || test.hasOneValue());
    IntPredicate longTailed =
        open.and(
            j -> uncertainties.get(j).longTailed() && !bounded && wanted.contains(names.get(j)));
    boolean beyondChance = named(names, longTailed).size() > SKEWED_BY_CHANCE * wanted.size();
    warn(
        warnings,
        names,
        longTailed.and(quantile.negate()).and(j -> beyondChance),
        "A long tail decides %s: a few labelled rows make up much of the variance. If there are rarer and larger values than the labels show, the interval covers less often than stated. Label more rows"
            + (setup.functional().structure() == Functional.Structure.GENERAL
                ? "."
                : ", or estimate a quantile."));
    warn(
        warnings,
        names,
        longTailed.and(quantile).and(cutOff.negate()).and(j -> beyondChance),
        "Few labelled outcomes lie beyond %s, so the interval may cover less often than stated. Label more rows or choose a less extreme quantile.");
    warn(
        warnings,
        names,
        cutOff,
        "The interval of %s ends at the least or greatest labelled outcome and cannot reach past it, so it may be far too short. Label more rows, choose a less extreme quantile, or give the outcome's range with --scale.");
    warn(
        warnings,
        names,
        j ->
            inferences.get(j) instanceof Inversion test
                && test.hasOneValue()
                && test.stdError() == 0,
        "The labelled outcomes behind %s are all equal, so the interval is that one value. That is right for an outcome with many ties, such as a rating. Check that they were meant to be equal.");
    if (answered.support().isGuessed() && IntStream.range(0, names.size()).anyMatch(open)) {
      warnings.add(
          "Every labelled outcome is the same. The interval takes the outcome to be 0 or 1 on every row, and does not hold if it can be anything else. If it can, give its range with --scale.");
    }
    return warnings;
  }

  private static void warn(
      List<String> warnings, List<String> names, IntPredicate test, String text) {
    List<String> own = named(names, test);
    if (!own.isEmpty()) {
      warnings.add(text.replace("%s", quoted(own, LISTED)));
    }
  }

  private static List<String> named(List<String> names, IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).mapToObj(names::get).toList();
  }

  private static String quoted(List<String> names, int most) {
    String listed = names.stream().limit(most).collect(Collectors.joining("', '", "'", "'"));
    return names.size() > most ? listed + " and " + (names.size() - most) + " more" : listed;
  }

  static Optional<String> fewLabels(int labels) {
    return labels < CrossFitter.LEAST_LABELS
        ? Optional.of(
            "Only %s rows are labelled: too few for an interval to be reliable, and for predictions to help. The estimate uses the labels alone."
                .formatted(labels))
        : Optional.empty();
  }

  static Optional<String> copiedOutcome(VarianceParts parts) {
    return parts.unexplained() < COPIED
        ? Optional.of(
            "The predictions match the outcome almost exactly on every labelled row, and the interval allows only for a few misses among the others. Check that none is a copy of the outcome.")
        : Optional.empty();
  }
}
