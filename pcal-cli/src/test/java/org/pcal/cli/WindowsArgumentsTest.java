package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WindowsArgumentsTest {
  @Test
  void aLineIsSplitByTheRulesOfTheCRuntime() {
    assertThat(WindowsArguments.split(" \"y ~ x\"\t\"\"  C:\\a\\\\b "))
        .containsExactly("y ~ x", "", "C:\\a\\\\b");
    assertThat(WindowsArguments.split("\"C:\\my dir\\\\\" a\\\\\\\"b --on=\"x \"\"y\"\"\""))
        .containsExactly("C:\\my dir\\", "a\\\"b", "--on=x \"y\"");
  }

  @Test
  void onlyWordsThatTheCodePageMayHaveLostAreReplaced() {
    String[] args = {"estimate", "one.csv", "--formula", "?? ~ x"};
    assertThat(WindowsArguments.restore(args, "estimate *.csv --formula \"質量 ~ x\""))
        .containsExactly("estimate", "one.csv", "--formula", "質量 ~ x");
    assertThat(WindowsArguments.restore(args, "estimate 質*.csv")).isEqualTo(args);
    assertThat(WindowsArguments.restore(args, null)).isEqualTo(args);
  }
}
