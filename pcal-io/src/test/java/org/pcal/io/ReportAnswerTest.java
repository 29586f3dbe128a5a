package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.io.Reports.ADVICE;
import static org.pcal.io.Reports.BACKTEST;
import static org.pcal.io.Reports.ESTIMATE;
import static org.pcal.io.Sample.PCAL;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;
import org.pcal.core.Advice;
import org.pcal.core.Analysis;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Method;
import org.pcal.core.Model;
import org.pcal.core.Question;
import org.pcal.core.Requirement;

/** What people read first in a report, and how its numbers and plots read. */
class ReportAnswerTest {
  /** The numbers 1 to 90 in three groups, whose means are 15.5, 45.5 and 75.5. */
  private static final Table COUNTING =
      Table.empty()
          .with("y", IntStream.rangeClosed(1, 90).asDoubleStream().toArray())
          .with("g", IntStream.range(0, 90).mapToObj(i -> "g" + i / 30).toArray(String[]::new));

  @Test
  void everyResultOpensWithTheSameSentenceInEachFormat() {
    for (Report report :
        List.of(
            Report.of(counting(Model.of("y"))),
            Report.of(ADVICE),
            Report.of(BACKTEST),
            Report.of(Sample.PLANNED))) {
      String answer = answer(report);
      assertThat(answer).endsWith(".").doesNotContain(". ");
      assertThat(report.html()).contains("<h1>" + answer + "</h1>");
      assertThat(report.json()).contains("\"answer\": \"" + answer + "\"");
    }
  }

  @Test
  void anEstimateSaysWhatWasEstimatedAndWhatItIs() {
    assertThat(answer(Report.of(counting(Model.of("y")))))
        .matches("The mean of y is 45\\.5 \\(95% interval [34]\\d\\.\\d to 5\\d\\.\\d\\)\\.");
    assertThat(answer(Report.of(counting(Model.of("y").withTarget("quantile(0.9)")))))
        .startsWith("The 0.9 quantile of y is 81");
    assertThat(answer(Report.of(counting(Model.of("y").withTarget("mean(by=g)")))))
        .endsWith("the 3 estimates run from 15.5 for g[g0] to 75.5 for g[g2].");
  }

  @Test
  void theFocusIsTheAnswerAndWhatTheLabelsAreWorthIsAboutIt() {
    Report focused = Report.of(counting(Model.of("y ~ g").withFocus("g[g2]")));
    assertThat(answer(focused))
        .startsWith("In the ols fit of y ~ g, the coefficient of g[g2] is 60.0");
    assertThat(focused.text())
        .contains("This rests on 90 labels alone.")
        .doesNotContain("as precise");
    assertThat(
            Report.of(PCAL.study(Sample.TABLE, Sample.MODEL.withFocus("x")).estimate(0.9)).text())
        .contains("For x, the 100 labels are as precise as");
    assertThat(Report.of(ESTIMATE).text())
        .contains("For the summed variance of all 3 coefficients, the");
  }

  @Test
  void aRequirementsVerdictEndsTheAnswer() {
    Estimate estimate = counting(Model.of("y"));
    Coefficient mean = estimate.coefficient("mean");
    Report report =
        Report.of(estimate)
            .withRequirements(List.of(new Requirement.Verdict("mean > 45", mean, false)));
    assertThat(answer(report)).endsWith("); the requirement mean > 45 is not met.");
  }

  @Test
  void aLeaderboardGoesFromTheBestDownWithEachOnesRanks() {
    assertThat(answer(Reports.RANKED))
        .endsWith(
            "For the mean of y by g, g[c2] ranks first of 3, and at 95% confidence no other could; 2 of 3 pairs can be told apart.");
    assertThat(Reports.RANKED.html().replace("\n", ""))
        .containsSubsequence(
            "<b>1</b>c2<",
            ">rank 1<",
            "<b>2</b>c1<",
            ">rank 2 to 3<",
            "<b>3</b>&#60;img",
            ">rank 2 to 3<",
            "Differences")
        .doesNotContain("Estimates with");
  }

  @Test
  void aPageHasATitleAndADateAndMarksThePairsThatDiffer() {
    String page = Reports.RANKED.html().replace("\n", "");
    assertThat(page)
        .contains("<title>Estimate: mean of y by g</title>")
        .containsPattern("<time>\\d{4}-\\d\\d-\\d\\d</time>")
        .containsSubsequence("These differ", "g[c2]", "g[c2]", "These cannot be told apart");
    assertThat(page.split("<tr class=\"marked\">", -1)).hasSize(3);
  }

  @Test
  void aConfusionMatrixHasARowForEachTrueClassOrListsTheCommonestErrors() {
    assertThat(Reports.classifier(3).html().replaceAll("<[^>]*>|\n", " "))
        .containsPattern("c1 +0.0 +75.0 +25.0 +c2 +0.0 +0.0 +100.0");
    assertThat(Reports.classifier(21).html()).contains("<title>c1 taken for c2: 100.0%</title>");
  }

  @Test
  void aMissingIntervalIsSaidAndNotDrawn() {
    Coefficient lone = new Coefficient("lone", 2, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    Report report = Report.of(counting(Model.of("y")), List.of(lone));
    assertThat(answer(report)).endsWith("lone is 2 (no interval).");
    assertThat(report.warnings())
        .anyMatch(w -> w.startsWith("The contrast 'lone' has no interval"));
    double endless = Double.POSITIVE_INFINITY;
    Report ratio =
        Report.of(ESTIMATE, List.of(new Coefficient("a / b", 2, 1, -endless, endless, 0.5)));
    assertThat(ratio.warnings()).anyMatch(w -> w.contains("'a / b' is unbounded"));
    assertThat(report.text()).containsPattern("lone +2.00 +- +- +- +-\n");
    assertThat(report.html())
        .contains("class=\"hollow\"")
        .containsOnlyOnce("class=\"span\"")
        .doesNotContain("NaN");
  }

  @Test
  void adviceSaysWhatToBuyAndForHowMuch() {
    Advice advice =
        PCAL.advise(Sample.TABLE, Sample.MODEL.withFocus("x"), Question.at(0.9).withBudgets(800));
    Advice.Forecast plan =
        advice.forecasts().stream()
            .filter(f -> f.method() == Method.PCAL)
            .findFirst()
            .orElseThrow();
    assertThat(answer(Report.of(advice)))
        .startsWith("With a budget of 800, buy about ")
        .contains(Math.round(plan.split().get(1).rows()) + " labels")
        .contains(String.format(Locale.ROOT, "for x about %.3f wide", plan.width()));
    assertThat(answer(Report.of(ADVICE))).startsWith("No budget gives 90% intervals");
    assertThat(Report.of(ADVICE).html()).contains("the wanted width, 0.001");
  }

  @Test
  void everyMethodIsExplainedWhereItAppears() {
    for (Report report : List.of(Report.of(ADVICE), Report.of(BACKTEST))) {
      for (Method method : Method.values()) {
        assertThat(report.text()).containsPattern("\n" + method + " +(labels|every kind) ");
        assertThat(report.html()).contains("<dt>" + method + "</dt>");
      }
    }
  }

  @Test
  void aColumnHasTheSameDecimalsOnEveryRow() {
    Report report =
        Report.of(counting(Model.of("y")), List.of(new Coefficient("c", 1, 0.05, 0.9, 1.1, 0.5)));
    assertThat(report.text()).containsPattern("mean +45.5000 ").containsPattern("c +1.0000 ");
  }

  @Test
  void aShareFillsThatShareOfItsBar() {
    double share = ESTIMATE.contributions().get("predictions");
    assertThat(Report.of(ESTIMATE).html())
        .contains(String.format(Locale.ROOT, "x=\"0.00%%\" width=\"%.2f%%\"", 100 * share));
  }

  @Test
  void aPageNamesFilesButNotTheirFolders() {
    Report report =
        Report.of(ESTIMATE)
            .withProvenance("study", "/home/someone/secret plans/study")
            .withProvenance("data", "C:\\Users\\someone\\items.csv (12 bytes, CRC-32 9f2ba7f0)")
            .withWarnings(List.of("C:\\Users\\someone\\items.csv has a title; 1/2 is blank."));
    assertThat(report.html())
        .contains("<dd>items.csv (12 bytes", "<p>items.csv has a title; 1/2 is blank.")
        .doesNotContain("someone");
    assertThat(report.json()).contains("/home/someone/secret plans/study");
  }

  @Test
  void thousandsOfRowsAreFoldedAndOnlyTheExtremesPlotted() {
    List<Coefficient> many =
        IntStream.range(0, 6000)
            .mapToObj(i -> new Coefficient("c" + i, i, 1, i - 2, i + 2, 0.5))
            .toList();
    Report report = Report.of(counting(Model.of("y")), many);
    List<String> plotted =
        Pattern.compile("(?<=class=\"label\">)c\\d+")
            .matcher(report.html())
            .results()
            .map(MatchResult::group)
            .toList();
    assertThat(plotted).hasSize(40).startsWith("c5999").endsWith("c0");
    assertThat(report.html()).contains("(6001 rows)</summary>", "first 5000 rows");
    assertThat(report.csv().lines()).hasSize(6002);
  }

  private static Estimate counting(Model model) {
    return PCAL.estimate(COUNTING, model, Analysis.at(0.95));
  }

  private static String answer(Report report) {
    return report.text().lines().findFirst().orElseThrow();
  }
}
