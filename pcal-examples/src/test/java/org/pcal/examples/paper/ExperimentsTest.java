package org.pcal.examples.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.api.Table;
import org.pcal.io.TableReader;
import org.w3c.dom.Document;

class ExperimentsTest {
  @TempDir private Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void theSimulationGivesThePublishedWidthsOrBetter() throws Exception {
    assertThat(run("simulation --price 10 --tau 1,2 --reps 3 --out @")).isZero();
    Table results = TableReader.create().read(folder.resolve("simulation.csv"));
    double[] widths = results.numbers("width");
    double[] published = results.numbers("published");
    assertThat(widths).hasSize(8);
    // Labels alone have the width 2 × 1.645 × 16 / √2000.
    assertThat(widths[0]).isCloseTo(1.177, withinPercentage(5));
    for (int i = 0; i < widths.length; i++) {
      assertThat(widths[i] / published[i]).isBetween(0.75, 1.05);
      assertThat(results.numbers("spend")[i])
          .isCloseTo(results.numbers("tau")[i], withinPercentage(5));
    }
    assertThat(out.toString()).contains("label-unlabel", "1.1777");
    assertThat(figure("simulation-10.svg").getElementsByTagName("polyline").getLength())
        .isEqualTo(8);
  }

  @Test
  void theRealDataProtocolRunsOnAWrittenTable() throws Exception {
    assertThat(run("table linear @/a&b.csv --rows 3000")).isZero();
    assertThat(run("real-data @/a&b.csv --formula y~x1 --focus x1 --tau 20 --reps 3 --out @"))
        .isZero();
    double[] widths = TableReader.create().read(folder.resolve("real-data.csv")).numbers("width");
    // 2,000 rows at τ = 20 and ρ = 100 buy 400 labels.
    assertThat(widths[0]).isCloseTo(2 * 1.645 * 16 / 20, withinPercentage(12));
    assertThat(widths[3]).isLessThan(0.8 * widths[0]);
    assertThat(figure("real-data-100.svg").getDocumentElement().getTextContent())
        .contains("a&b.csv, x1, ρ = 100");
  }

  @Test
  void theGeneratedTableHasThePapersMoments() {
    Table table = Generated.LINEAR.draw(100_000, 1);
    double[] y = table.numbers("y");
    double[] w1 = table.numbers("w1");
    double[] w2 = table.numbers("w2");
    double[] gap = IntStream.range(0, y.length).mapToDouble(i -> w1[i] - w2[i]).toArray();
    assertThat(moment(y, y)).isCloseTo(256 + 2.2, withinPercentage(2));
    assertThat(moment(y, table.numbers("x5"))).isCloseTo(1, within(0.2));
    assertThat(moment(y, w1)).isCloseTo(0.075 * 256 + 2.2, within(1.5));
    assertThat(moment(gap, gap)).isCloseTo(16 + 36, withinPercentage(3));
  }

  @Test
  void badInputGetsOneMessage() {
    assertThat(run("simulation --price 7 --out @")).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains("--tau");
  }

  /** Runs a command in which @ stands for the temporary folder. */
  private int run(String command) {
    return Experiments.commandLine()
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(
            Arrays.stream(command.split(" "))
                .map(word -> word.replace("@", folder.toString()))
                .toArray(String[]::new));
  }

  private Document figure(String name) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(folder.resolve(name).toFile());
  }

  private static double moment(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum() / a.length;
  }
}
