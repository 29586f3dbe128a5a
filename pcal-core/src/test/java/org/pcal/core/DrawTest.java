package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.core.Items.DERIVED;
import static org.pcal.core.Items.PCAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Candidates;
import org.pcal.api.Optimizer;
import org.pcal.api.Table;

class DrawTest {
  @Test
  void rowsArePickedAsOftenAsTheirRecordedProbabilitiesSay() {
    int size = 120;
    int draws = 1500;
    Table table = Items.of(size).withPilot(10);
    Optimizer byCovariate =
        problem ->
            rows -> {
              double[] x = rows.features().columns()[0];
              return new double[][] {
                Arrays.stream(x).map(v -> 0.5 + 0.1 * Math.abs(v)).toArray(),
                Arrays.stream(x).map(v -> 0.2 + 0.15 * Math.abs(v)).toArray()
              };
            };
    Map<String, double[][]> sums = new HashMap<>();
    for (int seed = 0; seed < draws; seed++) {
      Study study =
          PCAL.study(table, DERIVED.withOptimizer(byCovariate).withSeed(seed)).plan(Budget.of(300));
      assertThat(study.ledger().waves().get(0).spend()).isBetween(290.0, 300.0);
      for (Ledger.Entry entry : study.ledger().entries()) {
        for (int k = 0; k < entry.asked().get(0); k++) {
          double[] sum = sums.computeIfAbsent(entry.id(), id -> new double[2][2])[k];
          sum[0]++;
          sum[1] += 1 / entry.probabilities().get(k);
        }
      }
    }

    // If the probabilities are true, each row's inverse ones add up to the number of draws.
    assertThat(sums).hasSize(size - 10);
    double squares = 0;
    for (double[][] row : sums.values()) {
      for (double[] sum : row) {
        double z = (sum[1] / draws - 1) / Math.sqrt((draws / sum[0] - 1) / draws);
        assertThat(z).isBetween(-4.5, 4.5);
        squares += z * z;
      }
    }
    assertThat(squares / (2 * sums.size())).isBetween(0.6, 1.4);
  }

  @Test
  void aFoldsGainsSeeNoneOfItsOwnAnswers() {
    Table table = Items.of(1000).withPilot(200);
    double[] changed = table.numbers("y").clone();
    changed[17] += 25;
    Candidates before = candidates(table);
    Candidates after = candidates(table.with("y", changed));

    int[] same =
        IntStream.range(0, 1000)
            .filter(
                i ->
                    before.gains()[0][i] == after.gains()[0][i]
                        && before.gains()[1][i] == after.gains()[1][i])
            .toArray();
    // The changed row's own fold, a fifth of the table, is untouched to the last bit.
    assertThat(same.length).isBetween(150, 250);
    double x = table.numbers("x")[17];
    assertThat(
            Arrays.stream(before.features().select(same).columns()).flatMapToDouble(Arrays::stream))
        .contains(x);
  }

  private static Candidates candidates(Table table) {
    List<Candidates> seen = new ArrayList<>();
    Optimizer spy =
        problem -> {
          seen.add(problem.rows());
          return rows -> new double[rows.levels()][rows.size()];
        };
    PCAL.study(table, DERIVED.withOptimizer(spy)).plan(Budget.of(500));
    return seen.get(0);
  }
}
