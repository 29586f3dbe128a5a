package org.pcal.features.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Featurizer;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.tck.FeaturizerContract;

class VectorFeaturizerTest extends FeaturizerContract {
  @Override
  protected Featurizer featurizer() {
    return new VectorFeaturizer("e");
  }

  @Override
  protected Table rows() {
    return Table.empty()
        .with(
            "e",
            IntStream.range(0, 12)
                .mapToObj(i -> new Random(i).doubles(40).boxed().toList().toString())
                .toArray(String[]::new));
  }

  private double[][] columns(String... cells) {
    Table rows = Table.empty().with("e", cells);
    return ((FeatureGroup.Dense) featurizer().fit(rows).encode(rows).get(0)).columns();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"[3, -2e1]", "[ 3.\n -20.]", "{3,-20}", "(3.0, -2.0E+1)", "3 -20", "3;-20"})
  void readsEachWayToWriteAListAndPutsBlanksAtTheMean(String cell) {
    assertThat(columns("[1,0]", cell, "", "[null, NaN]", "NA"))
        .isEqualTo(new double[][] {{-1, 1, 0, 0, 0}, {1, -1, 0, 0, 0}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "[1]|has 1 where most have 2",
        "[1, 2f]|'2f', which is no finite number",
        "[1, 1e999]|no finite number",
        "[1 ... 2]|tolist()",
        "a reply|write text(e)"
      })
  void namesWhatIsWrongWithACell(String cell, String message) {
    assertThatThrownBy(() -> columns(cell, "[1,2]", "[3,4]"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesAListPastTheLimit() {
    assertThatThrownBy(() -> columns("1,".repeat(16_385))).hasMessageContaining("limit of 16384");
  }
}
