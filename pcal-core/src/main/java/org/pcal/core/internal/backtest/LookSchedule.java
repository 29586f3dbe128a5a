package org.pcal.core.internal.backtest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.study.Looks;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.design.PoolSummary;

/** When a backtest's runs estimate, and at which confidence levels. */
final class LookSchedule {
  private final int waves;

  /** The wave, from 1, after which each look is taken. */
  private final int[] after;

  private final Map<Double, double[]> levels = new HashMap<>();

  LookSchedule(CompiledModel model, BacktestSettings settings) {
    int looks = Math.max(1, settings.looks);
    waves = settings.waves == 0 ? looks : settings.waves;
    if (looks > waves) {
      throw new InputException(
          "A look comes after a wave, so %s need as many waves, but there are %s. Raise --waves or leave it out."
              .formatted(Words.count(looks, "look"), waves));
    }
    after = IntStream.rangeClosed(1, looks).map(look -> look * waves / looks).toArray();
    double rows = settings.rows == 0 ? 1 : settings.rows / (double) model.pool().size();
    for (double budget : settings.budgets) {
      List<Double> spent = Arrays.stream(after).mapToObj(wave -> budget * wave / waves).toList();
      levels.put(
          budget,
          looks == 1
              ? new double[] {settings.level}
              : Looks.levels(
                  settings.level,
                  looks,
                  spent,
                  rows * PoolSummary.of(model.setup().unit(), model.rows()).wholePrice()));
    }
  }

  int waves() {
    return waves;
  }

  /** Returns the level of the intervals after a wave from 1, if a look is taken there. */
  OptionalDouble level(double budget, int wave) {
    int look = Arrays.binarySearch(after, wave);
    return look < 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Objects.requireNonNull(levels.get(budget))[look]);
  }
}
