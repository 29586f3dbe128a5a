package org.pcal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.io.Reports.ADVICE;
import static org.pcal.io.Reports.BACKTEST;
import static org.pcal.io.Reports.ESTIMATE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.api.Table;
import org.pcal.core.BacktestReport.Result;
import org.pcal.core.Coefficient;
import org.pcal.io.internal.text.Json;

class ReportTest {
  @Test
  void jsonOfAnEstimateHasEveryDigit() throws IOException {
    Map<?, ?> json = parse(Report.of(ESTIMATE).withWarnings(List.of("Mind \"this\".")));
    List<Map<String, Object>> expected =
        ESTIMATE.coefficients().stream()
            .map(
                c ->
                    Json.object(
                        "name",
                        c.name(),
                        "estimate",
                        c.estimate(),
                        "stdError",
                        c.stdError(),
                        "lower",
                        c.lower(),
                        "upper",
                        c.upper(),
                        "pValue",
                        c.pValue()))
            .toList();
    assertThat(json.get("coefficients")).isEqualTo(expected);
    assertThat(json.get("level")).isEqualTo(0.9);
    assertThat(json.get("effectiveLabels")).isEqualTo(ESTIMATE.effectiveLabels());
    assertThat(json.get("warnings"))
        .asInstanceOf(InstanceOfAssertFactories.LIST)
        .startsWith("Mind \"this\".");
  }

  @Test
  void jsonOfABacktestHasEveryResult() throws IOException {
    List<?> rows = (List<?>) parse(Report.of(BACKTEST)).get("results");
    assertThat(rows).hasSameSizeAs(BACKTEST.results());
    for (Result r : BACKTEST.results()) {
      Map<String, Object> expected =
          Map.of(
              "method",
              r.method().toString(),
              "budget",
              r.budget(),
              "coefficient",
              r.coefficient(),
              "truth",
              r.truth(),
              "meanWidth",
              r.meanWidth(),
              "coverage",
              r.coverage(),
              "rmse",
              r.rmse(),
              "bias",
              r.bias(),
              "meanSpend",
              r.meanSpend(),
              "maxSpend",
              r.maxSpend());
      assertThat(rows)
          .anyMatch(row -> ((Map<?, ?>) row).entrySet().containsAll(expected.entrySet()));
    }
  }

  @Test
  void aWidthOutOfReachIsNullInJsonAndWordsInText() {
    assertThat(Report.of(ADVICE).json())
        .contains("{\"method\": \"pcal\", \"width\": 0.001, \"budget\": null");
    assertThat(Report.of(ADVICE).text()).containsPattern("pcal +0.001 +out of reach");
  }

  @Test
  void csvReadsBackExactly(@TempDir Path folder) throws IOException {
    Table table =
        TableReader.create()
            .read(Files.writeString(folder.resolve("result.csv"), Report.of(ESTIMATE).csv()));
    assertThat(Tables.texts(table, "name"))
        .containsExactly("(Intercept)", "x", "g[" + Sample.MARKUP + "]");
    assertThat(table.numbers("lower"))
        .containsExactly(
            ESTIMATE.coefficients().stream().mapToDouble(Coefficient::lower).toArray());
  }

  @Test
  void textRoundsToTheStandardErrorAndDropsEscapeCodes() {
    Coefficient contrast =
        new Coefficient("a\u001b[2Jb", 1234.56789, 0.0123456, 1234.5, 1234.6, 1e-9);
    assertThat(Report.of(ESTIMATE, List.of(contrast)).text())
        .containsPattern("a \\[2Jb +1234.5679 +0.0123 +1234.5000 +1234.6000 +<0.0001\n")
        .contains("formula: y ~ x + g");
  }

  @Test
  void aPageKeepsTextAsText() {
    assertThat(
            Report.of(ESTIMATE)
                .withWarnings(List.of("<script>"))
                .withProvenance("<b>", "<i>")
                .html())
        .contains("&#60;img src=x")
        .doesNotContain("<img", "<script", "<b>", "<i>");
  }

  private static Map<?, ?> parse(Report report) throws IOException {
    return (Map<?, ?>) Json.read(new ByteArrayInputStream(report.json().getBytes(UTF_8)));
  }
}
