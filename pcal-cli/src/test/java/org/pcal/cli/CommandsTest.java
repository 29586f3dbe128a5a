package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Factory;
import org.pcal.api.Learner;
import org.pcal.api.Plugin;

/** The commands that need no stored study. */
class CommandsTest extends Desk {
  @Test
  void aFirstWaveOfSharedAnswersPointsToItsWorklist() {
    truth = truth.with("key", texts(row -> "k" + row / 2));
    saveData(0);
    String plan =
        "plan /data.csv --study /shared --formula y --same key --label-cost 1 --budget 40 --pilot 30";
    assertThat(pcal(plan).succeeds().err()).contains("worklist-1.csv filled in");
  }

  @Test
  void theDemoGainsAndItsFilesGiveItsResult() {
    Run demo = pcal("demo --keep /demo").succeeds();
    assertThat(demo.out())
        .containsSubsequence("$ pcal plan", "$ pcal record", "$ pcal estimate", "labels alone")
        .containsPattern("or [2-6]\\d% of that");
    assertThat(demo.out())
        .contains(
            pcal("estimate /demo/study")
                .succeeds()
                .out()
                .lines()
                .filter(line -> line.startsWith("length"))
                .findFirst()
                .orElseThrow());
  }

  @Test
  void theWeeklyDemosCommandsGiveItsResult() {
    Run demo = pcal("demo --weekly --keep /weeks --seed 2 --format json");
    pcal("plan /weeks/week2.json --study /again --formula human --predictions judge --seed 2"
            + " --target mean(by=metadata.topic) --scope pool --label-cost 1 --budget 250"
            + " --history /weeks/week1")
        .succeeds();
    pcal("record /again /weeks/answers2.csv").succeeds();
    assertThat(pcal("estimate /again --format json").at("coefficients"))
        .isEqualTo(demo.at("coefficients"));
    assertThat(demo.at("requirements", 2, "name")).isEqualTo("metadata.topic[law]");
  }

  @Test
  void estimatesFromATableWithItsProbabilities() {
    truth = truth.with("p", column(row -> row % 2 == 0 ? 0.2 : 0.05));
    double[] y = truth.numbers("y");
    double[] p = truth.numbers("p");
    saveData(PILOT);
    double weighted =
        IntStream.range(0, PILOT).mapToDouble(row -> y[row] / p[row]).sum()
            / IntStream.range(0, PILOT).mapToDouble(row -> 1 / p[row]).sum();
    assertThat(
            pcal("estimate /data.csv --formula y --learner none --probabilities p --format json")
                .first("estimate"))
        .isCloseTo(weighted, within(1e-9));
  }

  @Test
  void listsContrastsAndWidensSimultaneousIntervals() {
    saveData(ROWS);
    String line = "estimate /data.csv --formula 'y ~ x + g' --format json --focus 'g,x - g[usual]'";
    Run single = pcal(line + " --contrast 2*x");
    double x = single.number("coefficients", 1, "estimate");
    assertThat(single.number("coefficients", 3, "estimate"))
        .isCloseTo(x - single.number("coefficients", 2, "estimate"), within(1e-12));
    assertThat(single.number("coefficients", 4, "estimate")).isCloseTo(2 * x, within(1e-12));
    assertThat(pcal(line + " --simultaneous").first("lower")).isLessThan(single.first("lower"));
  }

  @Test
  void readsOptionsFromAFileAndLetsLaterOnesWin() throws IOException {
    truth = truth.with("größe, cm", truth.column("x"));
    saveData(PILOT);
    Files.writeString(folder.resolve("model"), "# The model\n--formula 'y ~ x'\n--level 0.8\n");
    Run estimate =
        pcal("estimate /data.csv @/model --level 0.9 --features '`größe, cm`,w1' --format json");
    assertThat(estimate.number("level")).isEqualTo(0.9);
    assertThat(estimate.at("provenance", "formula")).isEqualTo("y ~ x");
    assertThat(estimate.at("provenance", "features")).isEqualTo("größe, cm, w1");
  }

  @Test
  void advisesAndWritesAPage() {
    saveData(PILOT);
    Run advice =
        pcal(
            "advise /data.csv --budget 500,2000 --width 0.25 --report /page.html --format json"
                + MODEL);
    assertThat(advice.number("forecasts", 9, "width"))
        .isLessThan(advice.number("forecasts", 0, "width"));
    assertThat(advice.number("needs", 4, "budget")).isLessThan(advice.number("needs", 0, "budget"));
    assertThat(advice.at("breakEvens", 0, "tier")).isEqualTo("preference");
    assertThat(folder.resolve("page.html")).content().contains("<svg", "data.csv");
  }

  @Test
  void backtestsAlikeOnAnyNumberOfThreads() {
    saveData(ROWS);
    String line =
        "backtest /data.csv --formula y --predictions w1,w2 --label-cost 10 --pilot 60 --budget 400,800 --reps 3 --waves 2 --rows 700 --preference-error 0.1 --methods label-only,pcal --format json";
    Run backtest = pcal(line + " --threads 1");
    assertThat((List<?>) backtest.at("results")).hasSize(4);
    assertThat(backtest.number("results", 1, "truth")).isCloseTo(mean(), within(1e-9));
    assertThat(backtest.number("results", 1, "maxSpend")).isBetween(380.0, 400.0);
    assertThat(backtest.err()).contains("10%");
    assertThat(pcal(line + " --threads 2")).isEqualTo(backtest);
  }

  @Test
  void listsCommandsAndCompletesThem() {
    assertThat(pcal("").succeeds().out()).contains("plan", "record", "estimate");
    assertThat(pcal("completion").succeeds().out())
        .contains("--label-cost", "--preference-error", "complete -F");
    assertThat(pcal("plugins --format csv").succeeds().out())
        .contains("learner,linear,", "learner,mlp,", "learner,boosting,", "optimizer,constrained,");
  }

  /** A plugin whose learners fail in the ways that are not the user's input. */
  public static final class Failing implements Plugin {
    @Override
    public List<Factory<Learner>> learners() {
      return List.of(
          new Factory<>(
              "greedy",
              "Runs out of memory",
              (options, context) -> {
                throw new OutOfMemoryError();
              }),
          new Factory<>(
              "endless",
              "Overflows the stack",
              (options, context) -> {
                throw new StackOverflowError();
              }));
    }
  }

  @Test
  void loadsAPluginsJarAndTellsItsFaultsFromBadInput() throws IOException {
    saveData(PILOT);
    jar("plugin.jar", "META-INF/services/" + Plugin.class.getName());
    jar("library.jar", "other");
    assertThat(pcal("plugins --plugin /library.jar --plugin /plugin.jar").succeeds().out())
        .contains("greedy");
    pcal("plugins --plugin /library.jar").isRefused("library.jar holds no plugin");
    pcal(PLAN + " --plugin /plugin.jar --learner greedy").isRefused("JAVA_OPTS=-Xmx", "pcal-spark");
    Run fault = pcal(PLAN + " --plugin /plugin.jar --learner endless");
    assertThat(fault.code()).isEqualTo(1);
    assertThat(fault.err()).contains("StackOverflowError");
  }

  private void jar(String name, String entry) throws IOException {
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      jar.putNextEntry(new JarEntry(entry));
      jar.write(Failing.class.getName().getBytes(StandardCharsets.UTF_8));
    }
  }
}
