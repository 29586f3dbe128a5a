package org.pcal.core.estimands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Coefficient;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/** HC2 and CR2 against R 4.2.2 with sandwich 3.0.2, as leverage.R prints them. */
class LeverageTest {
  private static final Table TABLE =
      ReferenceTable.FULL
          .slice(0, 120)
          .with("a", IntStream.range(0, 120).map(i -> i / 8).asDoubleStream().toArray())
          .with("whole", IntStream.range(0, 120).map(i -> i / 8).mapToDouble(Math::sin).toArray());

  private static double[] errors(Model model) {
    return Pcal.create().estimate(TABLE, model, Analysis.at(0.95)).coefficients().stream()
        .mapToDouble(Coefficient::stdError)
        .toArray();
  }

  @Test
  void rowsGetHc2() {
    assertThat(errors(Model.of("y ~ x + z + g")))
        .containsExactly(
            new double[] {
              0.29117984540, 0.09912896059, 0.18118555494, 0.28570465691, 0.27969338302
            },
            within(1e-9));
  }

  @Test
  void aMeanGetsCr2() {
    assertThat(errors(Model.of("y").withCluster("a"))[0]).isCloseTo(0.1618111141, within(1e-9));
  }

  /** The correction is one number a cluster, where CR2 has a matrix. */
  @Test
  void aRegressionGetsNearlyCr2() {
    double[] found = errors(Model.of("y ~ whole + x").withCluster("a"));
    double[] expected = {0.1393785182, 0.1834058800, 0.1123715405};
    for (int j = 0; j < found.length; j++) {
      assertThat(found[j]).isCloseTo(expected[j], withinPercentage(3));
    }
  }
}
