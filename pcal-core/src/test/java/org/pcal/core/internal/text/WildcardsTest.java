package org.pcal.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WildcardsTest {
  private static final List<String> CROSSED =
      List.of("m[new]:t[a]", "m[new]:t[b]", "m[old]:t[a]", "m[old]:t[b]", "m[other]:t[c]");

  @Test
  void starsOfOneCategoryTakeOneValue() {
    assertThat(expand("m[new]:t[*] - `m[old]:t[*]`", CROSSED))
        .containsExactly("m[new]:t[a] - `m[old]:t[a]`", "m[new]:t[b] - `m[old]:t[b]`");
    assertThat(expand("p[*] / r[*]", List.of("p[x]", "p[y]", "r[x]", "r[y]")))
        .containsExactly("p[x] / r[x]", "p[y] / r[y]");
  }

  @Test
  void twoStarsInANameGiveTheCombinationsThatOccur() {
    assertThat(expand("m[*]:t[*]", CROSSED)).isEqualTo(CROSSED);
  }

  @Test
  void nothingIsComparedWithItself() {
    assertThat(expand("m[*]:t[*] - m[old]:t[*]", CROSSED.subList(0, 4)))
        .containsExactly("m[new]:t[a] - m[old]:t[a]", "m[new]:t[b] - m[old]:t[b]");
  }

  @Test
  void aValueThatOnlyOneSideHasIsKeptForTheParserToRefuse() {
    assertThat(expand("m[new]:t[*] - m[old]:t[*]", CROSSED.subList(1, 4)))
        .contains("m[new]:t[a] - m[old]:t[a]");
  }

  @Test
  void aReferenceCountsBesideACoefficientButNotAlone() {
    List<String> names = List.of("g[b]", "g[c]");
    assertThat(Wildcards.expand("g[c] - g[*]", names, List.of("g[a]")))
        .containsExactly("g[c] - g[b]", "g[c] - g[a]");
    assertThat(Wildcards.expand("exp(g[*])", names, List.of("g[a]")))
        .containsExactly("exp(g[b])", "exp(g[c])");
  }

  @Test
  void valuesMayHoldBracketsColonsAndSigns() {
    List<String> names = List.of("my g[(0, 1]]", "my g[[1, 2)]", "my g[[a]: <b>]", "my g[]");
    assertThat(expand("my g[*]", names)).isEqualTo(names);
    assertThat(expand("g[*]", List.of("g[*]", "g[a]"))).containsExactly("g[*]");
  }

  @Test
  void aStarThatFitsNothingOrTooMuchIsRefused() {
    assertThatThrownBy(() -> expand("m[*]", CROSSED)).hasMessageContaining("fits no coefficient");
    assertThatThrownBy(() -> expand("m[new]:t[*] - m[odl]:t[*]", CROSSED))
        .hasMessageContaining("fits no coefficient");
    List<String> many = IntStream.range(0, 5001).mapToObj(j -> "g[" + j + "]").toList();
    assertThatThrownBy(() -> expand("g[*]", many)).hasMessageContaining("the limit is 5000");
  }

  private static List<String> expand(String text, List<String> names) {
    return Wildcards.expand(text, names, List.of());
  }
}
