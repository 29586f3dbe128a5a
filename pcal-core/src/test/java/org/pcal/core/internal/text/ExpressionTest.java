package org.pcal.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.InputException;

class ExpressionTest {
  private static final List<String> NAMES = List.of("(Intercept)", "gpt-4", "gpt", "log(x)", "7");
  private static final double[] THETA = {-2, 3, 5, 0.5, 11};

  @ParameterizedTest
  @CsvSource({
    "gpt-4, 3, 0 1 0 0 0",
    "gpt - 4, 1, 0 0 1 0 0",
    "gpt-4-gpt, -2, 0 1 -1 0 0",
    "gpt-40, -35, 0 0 1 0 0",
    "-(Intercept)^2, -4, 4 0 0 0 0",
    "(gpt + 2 * log(x)) / 2, 3, 0 0 0.5 1 0",
    "log(gpt / 5) + exp(gpt-4 - 3), 1, 0 1 0.2 0 0",
    "sqrt(`7` + gpt), 4, 0 0 0.125 0 0.125",
    "7, 11, 0 0 0 0 1",
    "07 * gpt, 35, 0 0 7 0 0"
  })
  void valuesAndGradients(String text, double value, String gradient) {
    Expression.Value found = Expression.parse(text, NAMES, List.of()).at(THETA);
    assertThat(found.value()).isCloseTo(value, within(1e-12));
    assertThat(found.gradient())
        .containsExactly(
            Arrays.stream(gradient.split(" ", -1)).mapToDouble(Double::parseDouble).toArray(),
            within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "gtp, Did you mean 'gpt'",
    "1 + 2, names none",
    "gpt - 7, ambiguous",
    "gpt gpt, expected",
    "sin(gpt), functions",
    "(gpt, expected ')'"
  })
  void mistakesAreNamed(String text, String words) {
    assertThatThrownBy(() -> Expression.parse(text, NAMES, List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }
}
