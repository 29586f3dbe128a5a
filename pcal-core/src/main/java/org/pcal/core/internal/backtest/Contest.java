package org.pcal.core.internal.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Interval;
import org.pcal.core.Comparison;
import org.pcal.core.internal.compare.Differences;
import org.pcal.core.internal.compare.Entrants;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.eif.internal.infer.Fit;

/**
 * A backtest's pairs or ranks.
 *
 * @param pairwise whether the pairs are results of their own, after the coefficients. A run then
 *     holds jointly if all their intervals do, and otherwise if all the ranks' do
 */
record Contest(Entrants entrants, boolean pairwise) {
  static Optional<Contest> of(CompiledModel model, BacktestSettings settings) {
    return settings.pairwise || settings.ranks
        ? Optional.of(new Contest(Entrants.of(model, settings.among), settings.pairwise))
        : Optional.empty();
  }

  private List<int[]> listed() {
    return pairwise ? entrants.pairs() : List.of();
  }

  /** Returns the coefficients' names, then the pairs'. */
  List<String> names(List<String> coefficients) {
    return Stream.concat(coefficients.stream(), listed().stream().map(entrants::name)).toList();
  }

  /** Returns the coefficients' values, then the pairs'. */
  double[] values(double[] coefficients) {
    double[] own = entrants.select(coefficients);
    return DoubleStream.concat(
            Arrays.stream(coefficients),
            listed().stream().mapToDouble(pair -> own[pair[0]] - own[pair[1]]))
        .toArray();
  }

  /** Returns a run with its pairs, and with the test of whether all held at once. */
  Replay.Run extend(Replay.Run run, Fit fit, double level, long seed) {
    Differences differences = new Differences(entrants, fit, level, seed, true);
    List<Interval> pairs =
        differences.intervals().stream().map(interval -> interval.orElse(Replay.NONE)).toList();
    List<Comparison.Rank> ranks = differences.unsortedRanks();
    double[] values = values(run.theta());
    int first = run.theta().length;
    return new Replay.Run(
        values,
        pairwise
            ? Stream.concat(run.intervals().stream(), pairs.stream()).toList()
            : run.intervals(),
        run.spend(),
        run.warnings(),
        Optional.of(
            truth ->
                pairwise
                    ? IntStream.range(0, pairs.size())
                        .allMatch(
                            p -> Tally.covers(pairs.get(p), values[first + p], truth[first + p]))
                    : hold(ranks, entrants.select(truth))));
  }

  private static boolean hold(List<Comparison.Rank> ranks, double[] truth) {
    return IntStream.range(0, truth.length)
        .allMatch(
            a -> {
              int rank = Entrants.rank(truth, a);
              return ranks.get(a).lower() <= rank && rank <= ranks.get(a).upper();
            });
  }
}
