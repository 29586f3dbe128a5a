package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Features;
import org.pcal.api.Featurizer;
import org.pcal.api.Table;

/** What every {@link Featurizer} must do. */
public abstract class FeaturizerContract {
  /** Creates the suite. */
  protected FeaturizerContract() {}

  /**
   * Returns the featurizer under test.
   *
   * @return the featurizer
   */
  protected abstract Featurizer featurizer();

  /**
   * Returns ten or more varied rows that it can read, the same on every call.
   *
   * @return a table with at least its inputs
   */
  protected abstract Table rows();

  /** Returns the rows with only the columns that the featurizer declares. */
  private Table inputs() {
    Table all = rows();
    Table inputs = Table.empty();
    for (String name : featurizer().inputs()) {
      inputs = inputs.with(name, all.column(name));
    }
    return inputs;
  }

  private Featurizer.Encoding fitted() {
    return featurizer().fit(inputs());
  }

  @Test
  void tellsSomeRowsFromOthersByItsInputsAlone() {
    assertThat(featurizer().inputs()).as("inputs").isNotEmpty().doesNotHaveDuplicates();
    assertThat(byRow(fitted(), inputs()).stream().distinct().count())
        .as("rows with distinct features")
        .isGreaterThan(1);
  }

  @Test
  void givesARowTheSameFeaturesInAnyBatch() {
    Featurizer.Encoding encoding = fitted();
    List<Map<String, Double>> all = byRow(encoding, inputs());
    for (int[] some : List.of(Fixtures.someRows(all.size()), new int[] {1}, new int[0])) {
      Table batch = inputs().select(some);
      assertThat(layout(encoding, batch)).isEqualTo(layout(encoding, inputs()));
      assertThat(byRow(encoding, batch)).isEqualTo(Arrays.stream(some).mapToObj(all::get).toList());
    }
  }

  @Test
  void encodesRowsThatTheSampleLacked() {
    Table rows = inputs();
    Featurizer.Encoding encoding = featurizer().fit(rows.slice(0, rows.size() / 2));
    assertThat(byRow(encoding, rows)).hasSize(rows.size());
  }

  @Test
  void encodesBlankCells() {
    Table blanks = Table.empty();
    for (String name : featurizer().inputs()) {
      blanks = blanks.with(name, new String[] {""});
    }
    assertThat(byRow(fitted(), blanks)).hasSize(1);
  }

  @Test
  void fitsTheSameEveryTime() {
    assertThat(byRow(fitted(), inputs())).isEqualTo(byRow(fitted(), inputs()));
  }

  @Test
  void encodesTheSameOnAClusterAndOnSeveralThreads() {
    Table rows = inputs();
    Featurizer.Encoding shipped = Fixtures.shipped(fitted(), Featurizer.Encoding.class);
    assertThat(IntStream.range(0, 16).parallel().mapToObj(i -> byRow(shipped, rows)).toList())
        .containsOnly(byRow(fitted(), rows));
  }

  /** Returns what must not depend on the rows: the groups, with their names and widths. */
  private static List<String> layout(Featurizer.Encoding encoding, Table rows) {
    List<String> layout = new ArrayList<>();
    for (FeatureGroup group : encoding.encode(rows)) {
      layout.add(group.getClass().getSimpleName() + " " + group.name());
      if (group instanceof FeatureGroup.Dense dense) {
        layout.addAll(dense.names());
      } else if (group instanceof FeatureGroup.Sparse sparse) {
        layout.add("width " + sparse.width());
      }
    }
    return layout;
  }

  /**
   * Returns each row's features by a description of their place, and checks that they are sound.
   */
  private static List<Map<String, Double>> byRow(Featurizer.Encoding encoding, Table rows) {
    Features all = new Features(rows.size(), new double[0][]).plus(encoding.encode(rows));
    return IntStream.range(0, rows.size()).mapToObj(i -> row(all, i)).toList();
  }

  private static Map<String, Double> row(Features all, int row) {
    Map<String, Double> values = new TreeMap<>();
    for (int j = 0; j < all.width(); j++) {
      values.put("column " + j, all.columns()[j][row]);
    }
    for (int c = 0; c < all.categories().length; c++) {
      assertThat(all.categories()[c][row]).as("a code").isGreaterThanOrEqualTo(-1);
      values.put("category " + c, (double) all.categories()[c][row]);
    }
    for (int g = 0; g < all.groups().size(); g++) {
      FeatureGroup.Sparse group = all.groups().get(g);
      int[] indices = group.indices()[row];
      assertThat(indices).as("indices").doesNotHaveDuplicates().hasSameSizeAs(group.values()[row]);
      for (int k = 0; k < indices.length; k++) {
        assertThat(indices[k]).as("an index").isBetween(0, group.width() - 1);
        values.put("group " + g + " at " + indices[k], (double) group.values()[row][k]);
      }
    }
    assertThat(values.values()).as("features").allMatch(Double::isFinite);
    return values;
  }
}
