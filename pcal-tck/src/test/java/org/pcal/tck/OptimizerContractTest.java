package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.DesignProblem;
import org.pcal.api.InputException;
import org.pcal.api.Optimizer;
import org.pcal.api.Policy;

class OptimizerContractTest {
  private static final String FEASIBLE = "keepsTheOrderTheFloorAndTheBudgetForAnyLadder";

  @Test
  void aSoundOptimizerPasses() {
    Optimizer uniform =
        problem -> {
          if (!problem.limits().isEmpty()) {
            throw new InputException("Cannot keep " + problem.limits().get(0).name());
          }
          return flat(rate(problem), 0);
        };
    assertThat(failures(uniform)).isEmpty();
  }

  @Test
  void aRefusalThatNamesNoLimitFails() {
    Optimizer curt =
        problem -> {
          if (!problem.limits().isEmpty()) {
            throw new InputException("Not supported.");
          }
          return flat(rate(problem), 0);
        };
    assertThat(failures(curt)).containsExactly("copesWithALimitOrRefusesItByName");
  }

  @Test
  void overspendingFails() {
    assertThat(failures(problem -> flat(1.1 * rate(problem), 0))).contains(FEASIBLE);
  }

  @Test
  void probabilitiesBelowTheFloorFail() {
    assertThat(failures(problem -> flat(problem.floor() / 2, 0))).contains(FEASIBLE);
  }

  @Test
  void levelsOutOfOrderFail() {
    assertThat(failures(problem -> flat(problem.floor(), 0.01))).contains(FEASIBLE);
  }

  @Test
  void anUnspentBudgetFails() {
    assertThat(failures(problem -> flat(problem.floor(), 0)))
        .containsExactly("isNoWorseThanLabellingUniformly");
  }

  private static double rate(DesignProblem problem) {
    double prices = Arrays.stream(problem.rows().prices()).flatMapToDouble(Arrays::stream).sum();
    return problem.budget() / (problem.multiplicity() * prices);
  }

  private static Policy flat(double rate, double rise) {
    return rows ->
        IntStream.range(0, rows.levels())
            .mapToObj(k -> Fixtures.column(rows.size(), i -> rate + k * rise))
            .toArray(double[][]::new);
  }

  private static List<String> failures(Optimizer optimizer) {
    return Suites.failures(
        new OptimizerContract() {
          @Override
          protected Optimizer optimizer() {
            return optimizer;
          }
        });
  }
}
