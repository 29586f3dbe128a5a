package org.pcal.tck;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.pcal.api.Blocks;
import org.pcal.api.Interval;
import org.pcal.api.RowScores;

/**
 * The row scores of a sample's mean, under the normal distribution.
 *
 * @param blocks the sample, in parts
 */
record MeanScores(List<double[]> blocks, long seed) implements RowScores {
  static MeanScores of(double[] sample) {
    return new MeanScores(List.of(sample), 1);
  }

  private DoubleStream sample() {
    return blocks.stream().flatMapToDouble(Arrays::stream);
  }

  private double moment(int power) {
    return scores()
        .reduce(
            block -> Arrays.stream(block).map(score -> Math.pow(score, power)).sum(), Double::sum);
  }

  @Override
  public double estimate() {
    return sample().average().orElseThrow();
  }

  @Override
  public double stdError() {
    return Math.sqrt(moment(2));
  }

  @Override
  public double degreesOfFreedom() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double critical(double level) {
    double low = 0;
    double high = 10;
    while (high - low > 1e-10) {
      double middle = (low + high) / 2;
      if (coverage(middle) < level) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns P(|Z| ≤ z) by the series 2φ(z)·Σ z^(2k + 1)/(1·3·…·(2k + 1)). */
  private static double coverage(double z) {
    double sum = 0;
    for (double term = z, k = 3; sum + term > sum; term *= z * z / k, k += 2) {
      sum += term;
    }
    return sum * Math.exp(-z * z / 2) * Math.sqrt(2 / Math.PI);
  }

  @Override
  public double thirdCumulant() {
    return moment(3);
  }

  @Override
  public Interval unseenError() {
    double one = 2 * stdError() / Math.sqrt((double) sample().count());
    return new Interval(-one, one);
  }

  @Override
  public Interval range() {
    return new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  @Override
  public Interval conventional(double level) {
    double half = critical(level) * stdError();
    return new Interval(estimate() - half, estimate() + half);
  }

  @Override
  public Blocks<double[]> scores() {
    double mean = estimate();
    double size = (double) sample().count();
    return new Parts<>(blocks)
        .map(block -> Arrays.stream(block).map(y -> (y - mean) / size).toArray());
  }

  private record Parts<B>(List<B> parts) implements Blocks<B> {
    @Override
    public <C> Blocks<C> map(Mapper<B, C> mapper) {
      return new Parts<>(parts.stream().map(mapper::apply).toList());
    }

    @Override
    public Blocks<B> cache() {
      return this;
    }

    @Override
    public <S> S reduce(Mapper<B, S> summary, Merger<S> merger) {
      return parts.stream().map(summary::apply).reduce(merger::merge).orElseThrow();
    }
  }
}
