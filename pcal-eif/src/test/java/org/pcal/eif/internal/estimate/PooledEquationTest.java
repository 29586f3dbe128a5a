package org.pcal.eif.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Sample;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.infer.Estimation;
import org.pcal.eif.internal.infer.Fit;
import org.pcal.eif.internal.infer.Inference;

/** What {@code PooledReference} leaves out: several outcomes, and equations with no solution. */
class PooledEquationTest {
  private static final List<Item> ITEMS =
      Item.generate(240, 1, false, 1).stream().map(item -> item.withCovariates(1)).toList();

  private record TwoMeans() implements Functional {
    @Override
    public List<String> coefficients() {
      return List.of("a", "b");
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      Arrays.setAll(out, j -> y[j] - theta[j]);
    }

    @Override
    public Structure structure() {
      return Structure.LINEAR;
    }
  }

  /** A mean whose equation cannot balance a correction beyond some size. */
  private record Bounded(double most) implements Functional {
    @Override
    public List<String> coefficients() {
      return List.of("mean");
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      out[0] = y[0] - theta[0];
    }

    @Override
    public Optional<double[]> solve(Sample sample, double[] offset) {
      double shift = offset[0] / Vectors.sum(sample.weights());
      if (Math.abs(shift) > most) {
        throw new InputException("No solution.");
      }
      double total = Vectors.dot(sample.weights(), sample.outcomes()[0]);
      return Optional.of(new double[] {total / Vectors.sum(sample.weights()) + shift});
    }
  }

  @Test
  void severalOutcomesAreCalibratedOneByOne() {
    Engine first = new Engine(ITEMS, "mean");
    Engine second =
        new Engine(
            ITEMS.stream().map(i -> i.withLabel(i.y() + 4 * Math.sin(i.id()))).toList(), "mean");
    Evidence one = first.evidence();
    double[][] outcomes = {one.answers().outcomes()[0], second.evidence().answers().outcomes()[0]};
    Engine both = new Engine(ITEMS, "mean");
    both.target = new TwoMeans();
    Fit fit =
        Estimation.estimate(
            both.setup(),
            both.estimator,
            (scores, level) -> scores.conventional(level),
            both.pool(),
            Evidence.of(
                one.rows(),
                new Answers(one.answers().table(), outcomes, one.answers().reached()),
                one.probabilities()));
    for (int j = 0; j < 2; j++) {
      Inference alone = (j == 0 ? first : second).fit().coefficients().get(0);
      assertThat(fit.coefficients().get(j).estimate()).isCloseTo(alone.estimate(), within(1e-7));
      assertThat(fit.coefficients().get(j).stdError()).isCloseTo(alone.stdError(), within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.6, 0.5", "0.3, 0.25", "0.1, 0"})
  void predictionsCountForTheGreatestShareThatLeavesASolution(double room, double share) {
    Engine engine = new Engine(ITEMS, "mean");
    engine.target = new Bounded(Double.POSITIVE_INFINITY);
    double alone = engine.target.solve(engine.evidence().labels(), new double[1]).orElseThrow()[0];
    double shift = engine.fit().theta()[0] - alone;
    assertThat(Math.abs(shift)).isGreaterThan(0.01);
    engine.target = new Bounded(room * Math.abs(shift));
    assertThat(engine.fit().theta()[0]).isCloseTo(alone + share * shift, within(1e-9));
  }
}
