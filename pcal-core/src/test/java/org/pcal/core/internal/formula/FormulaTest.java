package org.pcal.core.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.InputException;

class FormulaTest {
  private static String terms(String text) {
    Formula formula = Formula.parse(text);
    Stream<String> terms =
        formula.terms().stream()
            .map(t -> t.stream().map(Variable::name).collect(Collectors.joining(":")));
    return Stream.concat(Stream.of(formula.intercept() ? "1" : "0"), terms)
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "y, 1",
    "y ~ 1, 1",
    "y ~ a * b * c, 1 a b c a:b a:c b:c a:b:c",
    "y ~ b:a + a + a:b, 1 a b:a",
    "y ~ (a + b):c - 1, 0 a:c b:c",
    "y ~ -1 + a:a, 0 a",
    "y ~ 0 + a*b - a:b, 0 a b",
    "y ~ log(`a b`) + 1st + x.1, 1 log(a b) 1st x.1"
  })
  void termsExpandAsInR(String text, String expected) {
    assertThat(terms(text)).isEqualTo(expected);
  }

  @Test
  void severalOutcomes() {
    assertThat(Formula.parse("cbind(a, `b c`) ~ x")).isEqualTo(Formula.parse("a + `b c` ~ x"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "~ x",
        "y ~",
        "y ~ a +",
        "y ~ a b",
        "y ~ .",
        "y ~ 2",
        "y ~ 0",
        "y ~ I(x)",
        "y ~ x^2",
        "log(y) ~ x",
        "y + y",
        "y ~ `a",
        "y ~ a ~ b",
        "y ~ (a - 1)"
      })
  void malformedTextIsQuoted(String text) {
    assertThatThrownBy(() -> Formula.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'" + text + "'");
  }

  @Test
  void limitsAreRefusedAtOnce() {
    String crossed = IntStream.range(0, 60).mapToObj(i -> "x" + i).collect(Collectors.joining("*"));
    assertThatThrownBy(() -> Formula.parse("y ~ " + crossed)).hasMessageContaining("limit");
    assertThatThrownBy(() -> Formula.parse("y ~ " + "(".repeat(9000)))
        .hasMessageContaining("50 deep");
    assertThatThrownBy(() -> Formula.parse("y ~ " + "a+".repeat(20_000)))
        .hasMessageContaining("limit is 20000");
  }

  @Provide
  Arbitrary<Set<String>> names() {
    return Arbitraries.strings()
        .withChars("ab1 ~+:`(é")
        .ofMinLength(1)
        .ofMaxLength(5)
        .set()
        .ofMinSize(1)
        .ofMaxSize(6);
  }

  @Property(seed = "1", tries = 300)
  void crossingAnyNamesGivesEverySubsetOnce(@ForAll("names") Set<String> names) {
    Formula formula =
        Formula.parse(
            names.stream()
                .map(n -> "`" + n.replace("`", "``") + "`")
                .collect(Collectors.joining("*", "y~", "")));
    assertThat(formula.variables().stream().map(Variable::column)).containsExactlyElementsOf(names);
    assertThat(formula.terms()).hasSize((1 << names.size()) - 1).doesNotHaveDuplicates();
  }

  @Provide
  Arbitrary<List<String>> tokens() {
    return Arbitraries.of(
            "a", "b", "0", "1", "+", "+", "-", "*", ":", "(", ")", "log(", "`", " ", "~")
        .list()
        .ofMaxSize(7);
  }

  @Property(seed = "2", tries = 3000)
  void anyTextIsRefusedOrExpandsToItsOwnExpansion(@ForAll("tokens") List<String> tokens) {
    String text = "y ~ " + String.join("", tokens);
    Formula formula;
    try {
      formula = Formula.parse(text);
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("Cannot read the formula");
      return;
    }
    if (!text.contains("`")) {
      Formula again = Formula.parse("y ~ " + terms(text).replace(" ", " + "));
      assertThat(again.intercept()).isEqualTo(formula.intercept());
      assertThat(again.terms().stream().map(Set::copyOf).toList())
          .isEqualTo(formula.terms().stream().map(Set::copyOf).toList());
    }
  }
}
