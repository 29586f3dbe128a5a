package org.pcal.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubjectTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "y | quantile(0.9, by=g) | For the 0.9 quantile of y by g,",
        "y | classifier(judge) | For the classifier 'judge' against y,",
        "y | bradley-terry(a, b) | In the bradley-terry fit of y,",
        "y ~ x | huber(delta=2) | In the huber fit of y ~ x,",
        "a + b ~ 1 | mean | For the mean of a + b ~ 1,"
      })
  void aTargetIsPutInWords(String formula, String target, String opening) {
    assertThat(new Subject(formula, target, "").opening()).isEqualTo(opening + " ");
  }

  @Test
  void aTargetWithOneCoefficientNamesIt() {
    assertThat(new Subject("y", "auc(score)", "").name("auc"))
        .isEqualTo("the auc of score against y");
  }
}
