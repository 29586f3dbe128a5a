package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Functional;
import org.pcal.api.Interval;
import org.pcal.api.RowScores;

/**
 * All that the rows say of the error of one function of θ.
 *
 * @param variance the estimate's variance, with its floors
 * @param cubes its third cumulant
 * @param freedom the variance's degrees of freedom
 * @param labels the effective number of labelled rows that carry it
 * @param clusters the fewest clusters of any column that hold those rows, or 0 without clusters
 * @param unseen as {@link RowScores#unseenError}
 * @param longTailed whether a long tail of the outcome or of its residual decides the variance
 * @param weightedLabels as {@link Functional#interval} takes them
 * @param lack why there is no honest interval, if there is none
 */
record Uncertainty(
    double variance,
    double cubes,
    double freedom,
    double labels,
    int clusters,
    Interval unseen,
    boolean longTailed,
    double weightedLabels,
    Optional<Lack> lack) {
  /**
   * Units that are fitted exactly show nothing of their variance. Up to this share of it they are
   * taken to vary as the others do, and beyond it nothing is claimed.
   */
  private static final double MOST_HIDDEN = 0.2;

  /** An error that no label showed is taken to be so many of the outcome's standard deviations. */
  private static final double UNSEEN_DEVIATIONS = 2;

  /** Residuals below this share of the outcome's size are rounding. */
  private static final double NEGLIGIBLE_RESIDUAL = 1e-11;

  /** Beyond this skewness of a sum, the tail that the labels have not reached decides its error. */
  private static final double SKEWED = 0.5;

  /** Normal residuals have a kurtosis of 3, and exponential ones of 9. */
  private static final double HEAVY_TAILED = 15;

  /** A variance that rests on more rows than this has seen enough of its tail. */
  private static final double FEW_IN_TAIL = 6;

  /** Why a function has no interval. */
  enum Lack {
    /** The labelled rows do not determine it. */
    UNDETERMINED,
    /** It rests on a single labelled row. */
    ONE_LABEL,
    /** It rests on a single cluster. */
    ONE_CLUSTER,
    /** Its labelled outcomes are all alike, and their range is not known. */
    NO_VARIATION
  }

  /** Returns the state of a function that is known without error. */
  static Uncertainty exact() {
    return new Uncertainty(
        0,
        0,
        Double.POSITIVE_INFINITY,
        0,
        0,
        new Interval(0, 0),
        false,
        Double.POSITIVE_INFINITY,
        Optional.empty());
  }

  /**
   * Returns this uncertainty for an equation with a second derivative, which moves both ends one
   * way.
   */
  Uncertainty bent(double curvature) {
    return new Uncertainty(
        variance,
        cubes + curvature * variance * variance,
        freedom,
        labels,
        clusters,
        unseen,
        longTailed,
        weightedLabels,
        lack);
  }

  boolean isExact() {
    return Double.isInfinite(weightedLabels);
  }

  /** Returns the state of a function that the labels do not determine. */
  static Uncertainty undetermined() {
    return new Uncertainty(
        Double.NaN, 0, 1, 0, 0, new Interval(0, 0), false, 0, Optional.of(Lack.UNDETERMINED));
  }

  /**
   * Adds the small-sample allowances to a sandwich variance.
   *
   * @param bias an error that the sandwich does not account for
   */
  static Uncertainty of(
      ScoreVariance.Result result, VarianceRule rule, AnsweredRows answered, double bias) {
    ScoreSums rows = result.rows();

    double labels = rows.loadings.rows();
    double hiddenRows = rows.units.hiddenShare();
    double hiddenClusters =
        result.byColumn().stream().mapToDouble(own -> own.units().hiddenShare()).max().orElse(0);
    int clusters =
        result.byColumn().stream().mapToInt(ClusterSums.Result::clusters).min().orElse(0);
    boolean constant =
        Math.sqrt(rows.alone)
            <= NEGLIGIBLE_RESIDUAL
                * answered.support().size()
                * Math.sqrt(rows.inverseWeighted.squares);
    Interval unseen =
        unseen(result, labels, constant && clusters > 0 ? Math.max(1, labels / clusters) : 1);
    Optional<Lack> lack =
        hiddenRows > MOST_HIDDEN
            ? Optional.of(Lack.ONE_LABEL)
            : hiddenClusters > MOST_HIDDEN
                ? Optional.of(Lack.ONE_CLUSTER)
                : constant
                        && Stream.of(rows.falls, rows.rises)
                            .flatMap(Arrays::stream)
                            .allMatch(moves -> moves.sum == 0)
                    ? Optional.of(Lack.NO_VARIATION)
                    : Optional.empty();
    double variance = result.variance();
    if (rule.corrected()) {
      variance /= 1 - Math.min(MOST_HIDDEN, Math.max(hiddenRows, hiddenClusters));
    } else if (rows.observations > rows.leverage) {
      variance +=
          rows.sampling * rule.fittedShare() * rows.leverage / (rows.observations - rows.leverage);
    }
    variance += rows.floor.variance(labels) + bias * bias;
    return new Uncertainty(
        variance,
        result.cubes(),
        freedom(result, rule, variance, !answered.support().extremes().isEmpty()),
        labels,
        clusters,
        unseen,
        !constant && isLongTailed(rows),
        rows.inverseWeighted.rows(),
        lack);
  }

  /**
   * The rows that carry the variance are fewer than their weights imply by the residuals' kurtosis.
   */
  private static boolean isLongTailed(ScoreSums rows) {
    double carrying = rows.drawn * rows.drawn / rows.drawnSquares;
    return Math.abs(rows.aloneCubes) > SKEWED * Math.pow(rows.alone, 1.5)
        || (carrying < FEW_IN_TAIL && rows.units.value() > HEAVY_TAILED * carrying);
  }

  /**
   * Returns the least of three counts: of the rows' loadings, of the clusters', and Satterthwaite's
   * of the residuals, which falls when a few labelled rows make up most of the draw's variance. For
   * an outcome with few values the third cumulant already says that, as in Wilson's interval.
   */
  private static double freedom(
      ScoreVariance.Result result, VarianceRule rule, double variance, boolean bounded) {
    ScoreSums rows = result.rows();
    double freedom = Double.POSITIVE_INFINITY;
    if (rows.drawn > 0 && !(bounded && rule.corrected())) {
      // A normal term's fourth moment is three times its variance squared.
      double even = 3 * rows.drawn * rows.drawn / rows.drawnSquares;
      freedom =
          Math.min(even, rows.observations - rows.leverage)
              * Math.max(1, Math.pow(variance / rows.drawn, 2));
    }
    if (rule.corrected() || (rows.drawn > 0 && rows.loadings.rows() < Diagnostics.FEW_ROWS)) {
      // The predictions on unanswered rows are many, and their part of the variance is as good as
      // known.
      double known =
          result.byColumn().isEmpty() && rows.variance > 0 ? result.variance() / rows.variance : 1;
      freedom = Math.min(freedom, rows.units.value() * known * known);
    }
    for (ClusterSums.Result own : result.byColumn()) {
      freedom = Math.min(freedom, rule.corrected() ? own.units().value() : own.clusters() - 1);
    }
    return Math.max(1, freedom);
  }

  /**
   * Returns the effect of one error among the labels: two standard deviations of ψ on one row or,
   * for an outcome with few values, a move to the end of its scale.
   *
   * @param rowsPerError how many rows are taken to be wrong together
   */
  private static Interval unseen(ScoreVariance.Result result, double labels, double rowsPerError) {
    ScoreSums rows = result.rows();
    double deviations =
        rows.alone > 0 && labels > 0
            ? UNSEEN_DEVIATIONS
                * rows.aloneOpen
                / Math.sqrt(rows.alone * rows.inverseWeighted.rows())
            : 0;
    deviations *= labels > 0 ? Math.min(1, rows.inverseWeighted.rows() / labels) : 0;
    return new Interval(
        -rowsPerError * Math.max(deviations, toEnd(rows.falls, rows.rises)),
        rowsPerError * Math.max(deviations, toEnd(rows.rises, rows.falls)));
  }

  /**
   * Returns the rows' mean distance to one end of the scale, as in Wilson's interval. Rows that
   * count for and against the estimate, such as two groups, are taken apart, since either may hold
   * the errors.
   */
  private static double toEnd(ScoreSums.Spread[] toward, ScoreSums.Spread[] away) {
    return IntStream.range(0, toward.length)
        .filter(side -> toward[side].sum > 0)
        .mapToDouble(
            side ->
                toward[side].openMass
                    / toward[side].rows()
                    * toward[side].mass
                    / (toward[side].mass + away[side].mass))
        .max()
        .orElse(0);
  }
}
