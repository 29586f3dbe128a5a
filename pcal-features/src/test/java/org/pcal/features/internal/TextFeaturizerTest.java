package org.pcal.features.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Featurizer;
import org.pcal.api.Table;
import org.pcal.tck.FeaturizerContract;

class TextFeaturizerTest extends FeaturizerContract {
  @Override
  protected Featurizer featurizer() {
    return new TextFeaturizer("reply");
  }

  @Override
  protected Table rows() {
    return replies(
        IntStream.range(0, 20)
            .mapToObj(i -> (i % 3 == 0 ? "Sorry, no: " : "Yes 😀 ") + "part " + i % 7)
            .toArray(String[]::new));
  }

  private static Table replies(String... texts) {
    return Table.empty().with("reply", texts);
  }

  /** Returns the inner product of two of some texts. */
  private double similarity(int a, int b, String... texts) {
    FeatureGroup.Sparse group =
        (FeatureGroup.Sparse) featurizer().fit(replies(texts)).encode(replies(texts)).get(0);
    double[] dense = new double[group.width()];
    for (int k = 0; k < group.indices()[a].length; k++) {
      dense[group.indices()[a][k]] = group.values()[a][k];
    }
    return IntStream.range(0, group.indices()[b].length)
        .mapToDouble(k -> dense[group.indices()[b][k]] * group.values()[b][k])
        .sum();
  }

  @Test
  void caseAndSpacingDoNotCount() {
    assertThat(similarity(0, 1, "Élan vital, 42", "élan\u00a0 VITAL ,\n42", "other"))
        .isCloseTo(1, within(1e-6));
  }

  @Test
  void weighsTermsByTheFormula() {
    // "a b" and "a c" share "a" and the pair that starts with it, each also as the opening's.
    // Each has five more terms of its own: a word and its pair, twice, and the pair that ends it.
    double shared = 1 + Math.log(4.0 / 3);
    double own = 1 + Math.log(4.0 / 2);
    assertThat(similarity(0, 1, "a b", "a c", "d"))
        .isCloseTo(4 * shared * shared / (4 * shared * shared + 5 * own * own), within(1e-6));
  }

  @Test
  void scriptsWithoutSpacesShareTheirWords() {
    String[] texts = {"抱歉我不能回答", "很抱歉这不行", "答案是四", "ขอโทษครับ", "ฉันขอโทษ"};
    assertThat(similarity(0, 1, texts)).isGreaterThan(0.1);
    assertThat(similarity(1, 2, texts)).isZero();
    assertThat(similarity(3, 4, texts)).isGreaterThan(0.1);
  }
}
