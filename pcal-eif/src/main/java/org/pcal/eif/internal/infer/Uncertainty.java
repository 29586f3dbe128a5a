package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.pcal.api.Functional;
import org.pcal.api.Interval;
import org.pcal.api.RowScores;
import org.pcal.api.RowScores.Binomial;
import org.pcal.eif.internal.estimate.ClusteredErrors;

/**
 * All that the rows say of the error of one function of θ.
 *
 * @param variance the estimate's variance
 * @param cubes its third cumulant
 * @param freedom the variance's degrees of freedom
 * @param labels the effective number of labelled rows that carry it
 * @param clusters the fewest clusters of any column that hold those rows, or 0 without clusters
 * @param unseen as {@link RowScores#unseenError}
 * @param binomial as {@link RowScores#binomial}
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
    Optional<Binomial> binomial,
    boolean longTailed,
    double weightedLabels,
    Optional<Lack> lack) {
  /**
   * Units that are fitted exactly show nothing of their variance. If they carry more than this
   * share of it, there is no interval.
   */
  private static final double MOST_HIDDEN = 0.2;

  /** Residuals below this share of the outcome's size are rounding. */
  private static final double NEGLIGIBLE_RESIDUAL = 1e-11;

  /** Beyond this skewness of a sum, the tail that the labels have not reached decides its error. */
  private static final double SKEWED = 0.3;

  /** Normal residuals have a kurtosis of 3, and exponential ones of 9. */
  private static final double HEAVY_TAILED = 15;

  /** A variance that rests on more rows than this has seen enough of its tail. */
  private static final double FEW_IN_TAIL = 6;

  /** The kurtosis of a normal sample beyond that of two values. */
  private static final double NORMAL_KURTOSIS = 2;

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
        Optional.empty(),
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
        binomial,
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
        Double.NaN,
        0,
        1,
        0,
        0,
        new Interval(0, 0),
        Optional.empty(),
        false,
        0,
        Optional.of(Lack.UNDETERMINED));
  }

  /**
   * Adds the small-sample allowances to a sandwich variance.
   *
   * @param linear whether the estimate is linear in the outcome
   * @param unaccounted a squared error that the sandwich does not account for
   */
  static Uncertainty of(
      ScoreVariance.Result result,
      VarianceRule rule,
      AnsweredRows answered,
      boolean linear,
      double unaccounted) {
    ScoreSums rows = result.rows();
    LabelSums labels = rows.labels;
    OutcomeSupport support = answered.support();
    double count = labels.loadings.rows();
    Optional<ClusterSums.Result> coarsest =
        result.byColumn().stream().min(Comparator.comparingInt(ClusterSums.Result::clusters));
    int clusters = coarsest.map(ClusterSums.Result::clusters).orElse(0);
    double clusterSize =
        coarsest
            .map(
                own ->
                    ClusteredErrors.size(count, clusters, own.netLoading(), labels.loadings.mass))
            .orElse(1.0);
    boolean constant =
        Math.sqrt(labels.squares * labels.inverseWeighted.rows())
            <= NEGLIGIBLE_RESIDUAL * support.size() * labels.loadings.mass;
    double variance = result.variance() + unaccounted;
    if (!rule.corrected() && labels.observations > labels.leverage) {
      variance +=
          rows.sampling
              * rule.fittedShare()
              * labels.leverage
              / (labels.observations - labels.leverage);
    }
    boolean independent = clusters == 0 || clusters >= labels.observations;
    return new Uncertainty(
        variance,
        result.cubes(),
        freedom(result, rule, variance, support.fewValues()),
        count,
        clusters,
        UnseenError.of(labels, answered, support.fewValues() || constant, clusterSize),
        linear && independent && support.isBinary()
            ? Optional.of(binomial(rows))
            : Optional.empty(),
        !constant && isLongTailed(labels, answered.skewness()),
        labels.inverseWeighted.rows(),
        lack(result, constant));
  }

  private static Optional<Lack> lack(ScoreVariance.Result result, boolean constant) {
    LabelSums labels = result.rows().labels;
    if (labels.units.hiddenShare() > MOST_HIDDEN) {
      return Optional.of(Lack.ONE_LABEL);
    }
    if (result.byColumn().stream().anyMatch(own -> own.units().hiddenShare() > MOST_HIDDEN)) {
      return Optional.of(Lack.ONE_CLUSTER);
    }
    return Optional.of(Lack.NO_VARIATION)
        .filter(
            any ->
                constant && Arrays.stream(labels.sides).allMatch(side -> side.spans().mass == 0));
  }

  private static Binomial binomial(ScoreSums rows) {
    LabelSums labels = rows.labels;
    double kurtosis = rows.kurtosisBeyondTwoValues(labels.units.value() + 1);
    return new Binomial(
        Math.pow(labels.loadings.mass, 2) / labels.units.sum(),
        Math.max(0, 1 - kurtosis / NORMAL_KURTOSIS));
  }

  /**
   * Returns whether the sum is skewed, by this function's own labels or by the skewness that all
   * labels show, or whether a few large residuals make up its variance.
   */
  private static boolean isLongTailed(LabelSums labels, double skewness) {
    double carrying = labels.drawn * labels.drawn / labels.drawnSquares;
    return Math.abs(labels.cubes) > SKEWED * Math.pow(labels.squares, 1.5)
        || Math.abs(skewness) > SKEWED * Math.sqrt(labels.inverseWeighted.rows())
        || (carrying < FEW_IN_TAIL && labels.units.value() > HEAVY_TAILED * carrying);
  }

  /**
   * Returns Bell and McCaffrey's degrees of freedom, of the rows or the clusters, or
   * Satterthwaite's if those are fewer. The latter fall when a few residuals make up most of the
   * draw's variance. For an outcome with few values the third cumulant already says that, as in
   * Wilson's interval.
   */
  private static double freedom(
      ScoreVariance.Result result, VarianceRule rule, double variance, boolean fewValues) {
    ScoreSums rows = result.rows();
    LabelSums labels = rows.labels;
    double freedom = Double.POSITIVE_INFINITY;
    if (labels.drawn > 0 && !(fewValues && rule.corrected())) {
      // A normal term's fourth moment is three times its variance squared.
      double even = 3 * labels.drawn * labels.drawn / labels.drawnSquares;
      freedom =
          Math.min(even, labels.observations - labels.leverage)
              * Math.max(1, Math.pow(variance / labels.drawn, 2));
    }
    if (rule.corrected() || (labels.drawn > 0 && labels.loadings.rows() < Diagnostics.FEW_ROWS)) {
      // The predictions on unanswered rows are many, and their part of the variance is as good as
      // known.
      double known =
          result.byColumn().isEmpty() && rows.variance > 0 ? result.variance() / rows.variance : 1;
      freedom = Math.min(freedom, labels.units.value() * known * known);
    }
    for (ClusterSums.Result own : result.byColumn()) {
      freedom = Math.min(freedom, rule.corrected() ? own.units().value() : own.clusters() - 1);
    }
    return Math.max(1, freedom);
  }
}
