package org.pcal.core.internal.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Interval;
import org.pcal.core.Comparison;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.infer.Fit;
import org.pcal.eif.internal.infer.Inference;
import org.pcal.eif.internal.infer.MaxT;

/**
 * Simultaneous intervals for all differences between some coefficients, and the ranks they give.
 */
public final class Differences {
  private final Entrants entrants;
  private final double[] estimates;
  private final List<int[]> pairs;
  private final List<Inference> inferences;
  private final List<Optional<Interval>> intervals;
  private final MaxT maximum;

  /**
   * Compares at a joint level.
   *
   * @param rough whether this is one repetition of many, which needs fewer draws
   */
  public Differences(Entrants entrants, Fit fit, double level, long seed, boolean rough) {
    this.entrants = entrants;
    estimates = entrants.select(fit.theta());
    pairs = entrants.pairs();
    inferences = fit.linear(pairs.stream().map(this::difference).toList());
    maximum =
        MaxT.ofPairs(
            entrants.size(),
            inferences.stream().mapToDouble(Inference::stdError).toArray(),
            seed,
            rough);
    double single = maximum.singleLevel(level);
    intervals = inferences.stream().map(inference -> inference.interval(single)).toList();
  }

  private SparseVector difference(int[] pair) {
    int first = entrants.positions()[pair[0]];
    int second = entrants.positions()[pair[1]];
    double[] gradient = new double[Math.max(0, Math.max(first, second)) + 1];
    if (first >= 0) {
      gradient[first] = 1;
    }
    if (second >= 0) {
      gradient[second] = -1;
    }
    return SparseVector.of(gradient);
  }

  /** Returns the pairs' intervals. */
  public List<Optional<Interval>> intervals() {
    return intervals;
  }

  public List<Comparison.Pair> pairs() {
    double[] pValues = inferences.stream().mapToDouble(pair -> pair.pValue(0)).toArray();
    double[] adjusted = maximum.adjusted(pValues);
    return IntStream.range(0, pairs.size())
        .mapToObj(
            p ->
                new Comparison.Pair(
                    entrants.name(pairs.get(p)),
                    inferences.get(p).estimate(),
                    inferences.get(p).stdError(),
                    intervals.get(p).map(Interval::lower).orElse(Double.NaN),
                    intervals.get(p).map(Interval::upper).orElse(Double.NaN),
                    pValues[p],
                    adjusted[p]))
        .toList();
  }

  /** Returns the ranks, best first. */
  public List<Comparison.Rank> ranks() {
    return unsortedRanks().stream().sorted(Comparator.comparingInt(Comparison.Rank::rank)).toList();
  }

  /** Returns the ranks in the entrants' order. A pair without an interval decides nothing. */
  public List<Comparison.Rank> unsortedRanks() {
    int size = entrants.size();
    int[] above = new int[size];
    int[] below = new int[size];
    for (int p = 0; p < pairs.size(); p++) {
      Interval interval = intervals.get(p).orElse(null);
      int[] pair = pairs.get(p);
      if (interval != null && !interval.contains(0)) {
        int winner = interval.lower() > 0 ? 0 : 1;
        below[pair[winner]]++;
        above[pair[1 - winner]]++;
      }
    }
    return IntStream.range(0, size)
        .mapToObj(
            a -> {
              int rank = Entrants.rank(estimates, a);
              return new Comparison.Rank(
                  entrants.names().get(a),
                  estimates[a],
                  rank,
                  Math.min(rank, 1 + above[a]),
                  Math.max(rank, size - below[a]));
            })
        .toList();
  }
}
