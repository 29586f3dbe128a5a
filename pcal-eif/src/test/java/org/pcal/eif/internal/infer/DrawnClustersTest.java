package org.pcal.eif.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Engine.Units;
import org.pcal.eif.internal.Item;

class DrawnClustersTest {
  /**
   * With the labels alone, a cluster of equal rows counts as one row that has their whole weight.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void clustersOfEqualRowsHaveTheErrorOfSingleRows(boolean poolScope) {
    List<Item> singles = new ArrayList<>();
    List<Item> rows = new ArrayList<>();
    for (int c = 0; c < 24; c++) {
      Item single =
          Item.of(c, Math.sin(c) + c % 5, 0.2 + 0.03 * c, c % 2 == 0).withCovariates(1, c * c % 7);
      singles.add(single.withWeight((1 + c % 3) * (1 + c % 5)));
      for (int copy = 0; copy <= c % 3; copy++) {
        rows.add(
            Item.of(rows.size(), single.y(), single.probabilities()[1], single.labelled())
                .withCovariates(single.x())
                .withWeight(1 + c % 5)
                .withCluster(c));
      }
    }
    Engine plain = new Engine(singles, "ols");
    Engine clustered = new Engine(rows, "ols");
    clustered.units = Units.WHOLE_CLUSTERS;
    plain.poolScope = poolScope;
    clustered.poolScope = poolScope;
    Inference expected = plain.fit().coefficients().get(1);
    Inference found = clustered.fit().coefficients().get(1);
    assertThat(found.stdError()).isCloseTo(expected.stdError(), within(1e-12));
    assertThat(found.degreesOfFreedom()).isCloseTo(expected.degreesOfFreedom(), within(1e-9));
  }
}
