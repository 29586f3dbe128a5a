package org.pcal.spark.internal;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.spark.Items.cells;
import static org.pcal.spark.Items.dataset;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Budget;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import org.pcal.io.TableWriter;
import org.pcal.spark.Items;

class JobTest {
  private static final Items ITEMS = new Items(2000);
  private static final Dataset<Row> ROWS = dataset(ITEMS.table());
  private static final String OPTIONS =
      "--formula y~x+g --predictions w1,w2 --tier preference(answers=derived) --label-cost 10";
  private static final Model MODEL =
      Model.of("y ~ x + g")
          .withPredictions("w1", "w2")
          .withTiers("preference(answers=derived)")
          .withLabelCost(10);

  @TempDir Path folder;

  /** Runs a command, in which a word that starts with a slash lies in the test's folder. */
  private String run(int code, String command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Stream.of(command.split(" ", -1))
            .map(word -> word.startsWith("/") ? folder + word : word)
            .toArray(String[]::new);
    assertThat(Job.run(new PrintWriter(out), new PrintWriter(err, true), words))
        .as(err.toString())
        .isEqualTo(code);
    return (code == 0 ? out : err).toString();
  }

  private void assertRefused(String command, String... words) {
    assertThat(run(2, command)).hasLineCount(1).contains(words);
  }

  private void assertPrints(String command, Estimate expected) throws IOException {
    Path printed = Files.writeString(folder.resolve("out.csv"), run(0, command + " --format csv"));
    Table table = TableReader.create().read(printed);
    assertThat(table.numbers("lower"))
        .containsExactly(
            expected.coefficients().stream().mapToDouble(c -> c.lower()).toArray(), within(1e-9));
  }

  private Table worklist(int wave) {
    return TableReader.create().readAnswers(folder.resolve("s/worklist-" + wave + ".csv"), MODEL);
  }

  @Test
  void aCsvFileGivesTheFolderThatOneMachineWould() throws IOException {
    Path data = folder.resolve("items.csv");
    TableWriter.write(ITEMS.table(), data);
    Files.writeString(data, Files.readString(data).replace(",,,", ", NA,NA,"));
    Table table = TableReader.create().withModel(MODEL).read(data);
    Study local = Pcal.create().study(table, MODEL).plan(Budget.of(2000));
    StudyFolder expected = StudyFolder.at(folder.resolve("local"));
    expected.create(local, Map.of());

    run(0, "plan /items.csv --study /s --budget 2000 " + OPTIONS);
    assertThat(folder.resolve("s/worklist-1.csv")).hasSameBinaryContentAs(expected.worklist(1));
    assertRefused("plan /items.csv --study /s --budget 1 " + OPTIONS, "holds a study already");
    assertRefused("estimate /s", "outstanding");
    assertPrints(
        "estimate /items.csv " + OPTIONS, Pcal.create().estimate(table, MODEL, Analysis.at(0.95)));
    assertRefused("status /local", "not planned on Spark");
    assertThat(run(0, "status /local --data /items.csv --accept-changed-data")).contains("2000");
  }

  @Test
  void twoWavesOnParquetThatIsMovedAndChanged() throws IOException {
    ROWS.repartition(3).write().parquet(folder + "/items");
    Study local = Pcal.create().study(ITEMS.table(), MODEL);
    for (int wave = 1; wave <= 2; wave++) {
      run(0, "plan --study /s --budget 1500" + (wave == 1 ? " /items " + OPTIONS : ""));
      local = local.plan(Budget.of(1500));
      assertThat(cells(worklist(wave), "id")).isEqualTo(cells(local.worklist(wave), "id"));
      Table answers = ITEMS.answers(worklist(wave), "y");
      TableWriter.write(answers, folder.resolve("answers.csv"));
      run(0, "record /s /answers.csv");
      local = local.record(answers);
    }
    ROWS.write().parquet(folder + "/copy");
    assertPrints("estimate /s --data /copy --level 0.9", local.estimate(0.9));

    ROWS.withColumn("fee", expr("if(id = '01999', 0, fee)"))
        .write()
        .mode("overwrite")
        .parquet(folder + "/items");
    assertRefused("estimate /s", "--accept-changed-data");
    assertPrints("estimate /s --accept-changed-data", local.estimate(0.95));
  }

  @Test
  void whatSparkCannotReadGetsOneMessage() throws IOException {
    String plan = " --study /s --formula y --label-cost 1 --budget 2 --pilot 2";
    Files.writeString(folder.resolve("notes.csv"), "id,text\n1,\"two\nlines\"\n2,one\n");
    assertRefused("plan /absent" + plan, "absent", "does not exist");
    assertRefused("plan /notes.csv" + plan + " --data-format parquet", "as parquet");
    assertRefused("plan /notes.csv" + plan + " --data-format parket", "as parket");
    assertRefused("plan /notes.csv" + plan, "multiLine=true");
    Path parts = Files.createDirectory(folder.resolve("parts.csv"));
    Files.writeString(parts.resolve("a.csv"), "id,w\n1,5\n");
    Files.writeString(parts.resolve("b.csv"), "w,id\n6,2\n");
    assertRefused("plan /parts.csv" + plan, "header");
    assertThat(folder.resolve("s")).doesNotExist();

    run(0, "plan /notes.csv" + plan + " --option multiLine=true");
    assertThat(cells(worklist(1), "text")).containsExactlyInAnyOrder("two\nlines", "one");
    assertThat(run(0, "status /s")).contains("outstanding");
  }
}
