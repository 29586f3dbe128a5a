package org.pcal.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.InputException;

class SpecificationTest {
  @Test
  void valuesMayBeNestedOrQuoted() {
    assertThat(
            Specification.parse(
                " Stack( linear , mlp(epochs=5, note='a)'), it's, folds = 3, by=\"a, b\" ) "))
        .isEqualTo(
            new Specification(
                "stack",
                List.of("linear", "mlp(epochs=5, note='a)')", "it's"),
                Map.of("folds", "3", "by", "a, b")));
    assertThat(Specification.parse("ols()")).isEqualTo(Specification.parse("ols"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "(a)",
        "a(",
        "a(b",
        "a(b,)",
        "a(k=)",
        "a(k=1, k=2)",
        "a('b)",
        "a(b) c",
        "a b",
        "a('b'c)",
        "a(b(c)"
      })
  void malformedTextIsQuoted(String text) {
    assertThatThrownBy(() -> Specification.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'" + text + "'");
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.strings().withChars("ab1-(),= '\"`é").ofMaxLength(12);
  }

  private static String quote(String value) {
    return "'" + value.replace("'", "''") + "'";
  }

  @Property(seed = "1", tries = 500)
  void anyQuotedValueComesBackEvenFromInsideAnother(
      @ForAll("noise") String a, @ForAll("noise") String b) {
    String inner = "inner(" + quote(a) + ", key=" + quote(b) + ")";
    Specification outer = Specification.parse("outer(" + inner + ", last)");
    assertThat(outer.values()).containsExactly(inner, "last");
    assertThat(Specification.parse(inner))
        .isEqualTo(new Specification("inner", List.of(a), Map.of("key", b)));
  }

  @Property(seed = "2", tries = 2000)
  void anyTextIsReadOrRefused(@ForAll("noise") String arguments) {
    try {
      assertThat(Specification.parse("name(" + arguments + ")").name()).isEqualTo("name");
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("Cannot read the specification");
    }
  }
}
