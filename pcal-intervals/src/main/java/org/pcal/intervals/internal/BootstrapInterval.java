package org.pcal.intervals.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.api.IntervalMethod;
import org.pcal.api.RowScores;

/**
 * The bootstrap-t. Each unit's score is repeated a Poisson number of times, which resamples rows or
 * clusters for a population and the draw for a pool. Resampling cannot show errors that no label
 * did, so it allows for those too.
 */
record BootstrapInterval(int resamples) implements IntervalMethod {
  /**
   * The largest scores decide the shape. Any others join the normal part, which bounds the cost.
   */
  private static final int RESAMPLED = 400;

  /** Fewer resamples leave too few beyond the ends of a 95% interval. */
  private static final int LEAST_RESAMPLES = 99;

  /** More would take seconds for each interval, and change no digit that is shown. */
  private static final int MOST_RESAMPLES = 1_000_000;

  /** P(N ≤ k) for a Poisson number of mean 1, as far as 2⁻³² shows it. */
  private static final double[] POISSON = poisson();

  /** Keeps a whole number of resamples, such as 0.025 × 2,000, from being rounded down. */
  private static final double RANK_SLACK = 1e-9;

  BootstrapInterval {
    if (resamples < LEAST_RESAMPLES || resamples > MOST_RESAMPLES) {
      throw new InputException(
          "Option resamples must be from %s to %s, but is %s."
              .formatted(LEAST_RESAMPLES, MOST_RESAMPLES, resamples));
    }
  }

  private static double[] poisson() {
    double[] cumulative = new double[13];
    double mass = Math.exp(-1);
    for (int k = 0; k < cumulative.length; k++) {
      cumulative[k] = (k == 0 ? 0 : cumulative[k - 1]) + mass;
      mass /= k + 1;
    }
    return cumulative;
  }

  @Override
  public Interval interval(RowScores scores, double level) {
    double[] statistics = statistics(scores);
    int beyond = (int) ((1 - level) / 2 * (resamples + 1) + RANK_SLACK);
    // A few units give a coarse distribution, and a high level lies beyond the resamples.
    double least = scores.critical(level);
    double high =
        Math.max(least, beyond == 0 ? statistics[resamples - 1] : statistics[resamples - beyond]);
    double low = Math.min(-least, statistics[Math.max(0, beyond - 1)]);
    return ErrorAllowance.widen(
        scores,
        level,
        scores.estimate() - high * scores.stdError(),
        scores.estimate() - low * scores.stdError());
  }

  @Override
  public double pValue(RowScores scores, double value) {
    double seen = (scores.estimate() - value) / scores.stdError();
    long beyond =
        Arrays.stream(statistics(scores)).filter(t -> seen > 0 ? t >= seen : t <= seen).count();
    double conventional =
        WaldInterval.pValue(
            value - scores.estimate(), scores.stdError(), scores.degreesOfFreedom());
    return Math.max(
        Math.min(1, 2.0 * beyond / (resamples + 1)),
        Math.max(conventional, ErrorAllowance.pValue(scores, value)));
  }

  /** Returns the resampled (θ* − θ̂)/se*, increasing. */
  private double[] statistics(RowScores scores) {
    double[] statistics = new double[resamples];
    double error = scores.stdError();
    if (!(error > 0)) {
      return statistics;
    }
    double[] terms =
        Arrays.stream(
                scores
                    .scores()
                    .reduce(
                        BootstrapInterval::largest,
                        (a, b) ->
                            largest(
                                DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray())))
            .map(score -> score / error)
            .toArray();
    double normal = Math.max(0, 1 - Arrays.stream(terms).map(t -> t * t).sum());
    // A resample that leaves out the few large scores is taken to have half of one all the same.
    double leastVariance = Arrays.stream(terms).map(t -> Math.pow(t, 4)).sum() / 2;
    SplittableRandom random = new SplittableRandom(scores.seed());
    for (int r = 0; r < resamples; r++) {
      double sum = Math.sqrt(normal) * random.nextGaussian();
      double variance = normal;
      for (double term : terms) {
        int times = times(random.nextDouble());
        sum += (times - 1) * term;
        variance += times * term * term;
      }
      statistics[r] = sum / Math.sqrt(Math.max(leastVariance, variance));
    }
    Arrays.sort(statistics);
    return statistics;
  }

  private static int times(double uniform) {
    int times = 0;
    while (times < POISSON.length && uniform > POISSON[times]) {
      times++;
    }
    return times;
  }

  /** Returns the scores of greatest size, in an order that does not depend on the given one. */
  private static double[] largest(double[] scores) {
    double[] sorted = Arrays.stream(scores).filter(score -> score != 0).sorted().toArray();
    double[] kept = new double[Math.min(RESAMPLED, sorted.length)];
    for (int at = 0, low = 0, high = sorted.length - 1; at < kept.length; at++) {
      kept[at] = -sorted[low] > sorted[high] ? sorted[low++] : sorted[high--];
    }
    return kept;
  }
}
