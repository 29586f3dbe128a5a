package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Featurizer;
import org.pcal.api.Featurizer.Encoding;
import org.pcal.api.Table;

class FeaturizerContractTest {
  private static List<String> failures(Function<Table, Encoding> fit) {
    return Suites.failures(
        new FeaturizerContract() {
          @Override
          protected Featurizer featurizer() {
            return new Featurizer() {
              @Override
              public List<String> inputs() {
                return List.of("x");
              }

              @Override
              public Encoding fit(Table sample) {
                return fit.apply(sample);
              }
            };
          }

          @Override
          protected Table rows() {
            double[] x = Fixtures.column(12, i -> i);
            return Table.empty().with("x", x).with("y", x);
          }
        });
  }

  private static List<FeatureGroup> shifted(Table rows, String column, double shift) {
    double[] values =
        Arrays.stream(rows.numbers(column)).map(x -> Double.isNaN(x) ? 0 : x + shift).toArray();
    return List.of(FeatureGroup.Dense.of("x", values));
  }

  @Test
  void aSoundFeaturizerPasses() {
    assertThat(failures(sample -> rows -> shifted(rows, "x", 1))).isEmpty();
  }

  @Test
  void readingAnUndeclaredColumnFails() {
    assertThat(failures(sample -> rows -> shifted(rows, "y", 1)))
        .contains("tellsSomeRowsFromOthersByItsInputsAlone");
  }

  @Test
  void dependingOnTheBatchFails() {
    assertThat(failures(sample -> rows -> shifted(rows, "x", rows.size())))
        .containsExactly("givesARowTheSameFeaturesInAnyBatch");
  }

  @Test
  void passingABlankOnAsNaNFails() {
    assertThat(failures(sample -> rows -> List.of(FeatureGroup.Dense.of("x", rows.numbers("x")))))
        .containsExactly("encodesBlankCells");
  }

  @Test
  void anIndexPastTheWidthFails() {
    assertThat(
            failures(
                sample -> {
                  int width = sample.size();
                  return rows -> {
                    int[][] indices =
                        Arrays.stream(rows.numbers("x"))
                            .mapToObj(x -> new int[] {(int) x})
                            .toArray(int[][]::new);
                    float[][] values = new float[rows.size()][];
                    Arrays.fill(values, new float[] {1});
                    return List.of(new FeatureGroup.Sparse("x", width, indices, values));
                  };
                }))
        .containsExactly("encodesRowsThatTheSampleLacked");
  }

  @Test
  void holdingWhatCannotTravelFails() {
    Object handle = new Object();
    assertThat(failures(sample -> rows -> shifted(rows, "x", handle.toString().length())))
        .containsExactly("encodesTheSameOnAClusterAndOnSeveralThreads");
  }
}
