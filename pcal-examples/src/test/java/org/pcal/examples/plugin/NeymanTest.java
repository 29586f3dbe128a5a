package org.pcal.examples.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.Features;
import org.pcal.api.Optimizer;
import org.pcal.tck.OptimizerContract;

class NeymanTest extends OptimizerContract {
  @Override
  protected Optimizer optimizer() {
    return new Neyman();
  }

  @Test
  void nineTimesTheGainEarnsThreeTimesTheChance() {
    Candidates rows =
        new Candidates(
            new Features(2, new double[0][]),
            new double[][] {{1, 9}},
            new double[][] {{1, 1}},
            new int[2]);
    assertThat(optimizer().optimize(DesignProblem.of(rows, 0.4, 0.01)).probabilities(rows)[0])
        .containsExactly(new double[] {0.1, 0.3}, within(1e-12));
  }
}
