package org.pcal.spark.internal;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.spark.Items.cells;
import static org.pcal.spark.Items.dataset;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Schema;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Budget;
import org.pcal.core.Combine;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import org.pcal.io.TableWriter;
import org.pcal.spark.Items;
import org.pcal.spark.SparkPool;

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
    assertThat(run(0, "status /local --data /items.csv")).contains("2000");
  }

  @Test
  void aStudyOfPickedLabelsGrowsAsOnOneMachine() {
    double[] picked = IntStream.range(0, 2000).mapToDouble(i -> i < 9 ? i : Double.NaN).toArray();
    Table table = Table.empty().with("id", ITEMS.table().column("id")).with("y", picked);
    dataset(table.slice(0, 1500)).write().parquet(folder + "/old");
    dataset(table).repartition(2).write().parquet(folder + "/all");
    Model model = Model.of("y").withLabelCost(1).withConvenienceSample(true);
    Study local = Pcal.create().study(table.slice(0, 1500), model).plan(Budget.of(30));
    local = Pcal.create().resume(table, model, local.ledger()).grow().plan(Budget.of(40));

    run(0, "plan /old --study /s --budget 30 --formula y --label-cost 1 --convenience-sample");
    run(0, "plan --study /s --budget 40 --grow --data /all");
    assertThat(StudyFolder.at(folder.resolve("s")).read().ledger().entries())
        .isEqualTo(local.ledger().entries());
    assertThat(run(0, "answers /s")).hasLineCount(10);
  }

  @Test
  void aHistoryAndCrossedGroupsGiveOneMachinesEstimate() throws IOException {
    Table table = ITEMS.table();
    Table old =
        Table.empty()
            .with("site", ITEMS.table().column("site"))
            .with("y", ITEMS.table().column("w2"));
    TableWriter.write(table, folder.resolve("items.csv"));
    TableWriter.write(old, folder.resolve("old.csv"));
    Model model =
        Model.of("y").withTarget("mean(by=g:fee)").withPredictions("w1").withFeatures("site");
    TableReader reader = TableReader.create().withModel(model);
    model = model.plusHistory("old.csv", reader.read(folder.resolve("old.csv")));
    assertPrints(
        "estimate /items.csv --formula y --target mean(by=g,fee) --predictions w1 --features site --history /old.csv",
        Pcal.create().estimate(reader.read(folder.resolve("items.csv")), model, Analysis.at(0.95)));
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
    assertPrints("estimate /s", local.estimate(0.95));

    ROWS.withColumn("w1", expr("if(id = '01999', 0, w1)")).write().parquet(folder + "/changed");
    assertRefused("estimate /s --data /changed", "'w1' at id '01999'", "--accept-changed-data");
    assertThat(run(0, "status /s --data /changed --accept-changed-data --format json"))
        .contains("01999");
  }

  @Test
  void whatSparkCannotReadGetsOneMessage() throws IOException {
    String plan = " --study /s --formula y --label-cost 1 --budget 2 --pilot 2";
    Files.writeString(folder.resolve("notes.csv"), "id,text\n1,\"two\nlines\"\n2,one\n");
    assertRefused("plan /absent" + plan, "absent", "does not exist");
    assertRefused("plan /notes.csv" + plan + " --data-format parquet", "as parquet");
    assertRefused("plan /notes.csv" + plan + " --data-format parket", "as parket");
    assertRefused("plan /notes.csv" + plan + " --decimal comma", "--decimal");
    Path parts = Files.createDirectory(folder.resolve("parts.csv"));
    Files.writeString(parts.resolve("a.csv"), "id,w\n1,5\n");
    Files.writeString(parts.resolve("b.csv"), "w,id\n6,2\n");
    assertRefused("plan /parts.csv" + plan, "header");
    assertThat(folder.resolve("s")).doesNotExist();

    run(0, "plan /notes.csv" + plan);
    assertThat(cells(worklist(1), "text")).containsExactlyInAnyOrder("two\nlines", "one");
    assertThat(run(0, "status /s")).contains("outstanding");
  }

  private static final String CENSUS =
      " --study /s --formula y --label-cost 1 --budget 9 --pilot 9";

  @Test
  void cellsAreReadAsOnOneMachine() throws IOException {
    Files.writeString(
        folder.resolve("notes.csv"),
        "id,site,w,note\r\n1,NA,NA,\"a\r\nb,c,d,e\"\r\nNA,EU,2,NA\r\n3,NA,true,5\" disk\r\n");
    run(0, "plan /notes.csv --cluster site --predictions w" + CENSUS);
    assertThat(Files.readString(folder.resolve("s/worklist-1.csv")))
        .contains(
            "1,label,NA,,\"a", "b,c,d,e\"", "NA,label,EU,2,NA,", "3,label,NA,1,\"5\"\" disk\"");
    assertThat(worklist(1).size()).isEqualTo(3);
  }

  @Test
  void naIsAClassWhereTheModelListsIt() throws IOException {
    StringBuilder table = new StringBuilder("id,y\n");
    for (int row = 0; row < 40; row++) {
      table.append(row).append(row % 4 == 0 ? ",NA\n" : ",EU\n");
    }
    Files.writeString(folder.resolve("regions.csv"), table);
    assertThat(run(0, "estimate /regions.csv --formula y --classes EU,NA"))
        .containsPattern("y\\[NA] +0.25");
  }

  @Test
  void nestedFieldsAndJoinedFilesGiveOneMachinesEstimate() throws IOException {
    StringBuilder log = new StringBuilder();
    StringBuilder labels = new StringBuilder("item,run,y\n");
    for (int i = 0; i < 200; i++) {
      log.append(
          "{\"id\": %s, \"epoch\": %s, \"scores\": {\"judge\": {\"ok\": %s}, \"all\": [{\"p\": %s}]}}\n"
              .formatted(i / 2, i % 2, i % 3 == 0, i % 7));
      for (int rater = 0; i % 5 < 2 && rater < 2; rater++) {
        labels.append("%s,%s,%s\n".formatted(i / 2, i % 2, i % 7 + i % 4 + rater));
      }
    }
    Path data = Files.writeString(folder.resolve("log.jsonl"), log);
    Path joined = Files.writeString(folder.resolve("labels.csv"), labels);
    Model model =
        Model.of("y")
            .withId("id,epoch")
            .withPredictions("scores.judge.ok", "scores.all.0.p")
            .withTiers("none");
    Table table =
        TableReader.create()
            .withModel(model)
            .withJoin(joined, "id=item", "epoch=run")
            .withCombine(Combine.MEAN)
            .read(data);
    String estimate =
        "estimate /log.jsonl --formula y --predictions scores.judge.ok,scores.all.0.p --tier none --id id,epoch --join /labels.csv --on ";
    assertPrints(
        estimate + "id=item,epoch=run --combine mean",
        Pcal.create().estimate(table, model, Analysis.at(0.95)));
    assertRefused(estimate + "id=item,epoch=run", "--combine");
    assertRefused(estimate + "id=item --combine mean", "several rows of the table");
    Files.writeString(joined, labels + "01,0,5\n");
    assertRefused(estimate + "id=item,epoch=run --combine mean", "'01|0'", "spell them alike");
  }

  @Test
  void noRowOfJsonIsLost() throws IOException {
    Files.writeString(folder.resolve("spread.json"), "{\n  \"id\": 1\n}\n{\n  \"id\": 2\n}\n");
    assertRefused("plan /spread.json" + CENSUS, "only the first");
    Files.writeString(folder.resolve("array.json"), "[\n{\"id\": 1},\n{\"id\": 2}\n]\n");
    run(0, "plan /array.json" + CENSUS + " --study /array");
    assertThat(folder.resolve("array/worklist-1.csv")).content().hasLineCount(3);
    Files.writeString(folder.resolve("log.jsonl"), "\n{\"id\": 1}\n{\"id\": 2}\n{\"id\": 3}\n");
    run(0, "plan /log.jsonl" + CENSUS);
    assertThat(cells(worklist(1), "id")).containsExactlyInAnyOrder("1", "2", "3");
  }

  @Test
  void theEncodingHoldsForTheTableAndItsJoinedFiles() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    Files.writeString(folder.resolve("notes.csv"), "id,note\n1,привет\n2,мир\n", cyrillic);
    Files.writeString(folder.resolve("more.csv"), "id,more\n1,здравствуй\n2,пока\n", cyrillic);
    run(0, "plan /notes.csv --encoding windows-1251 --join /more.csv" + CENSUS);
    assertThat(cells(worklist(1), "note")).containsExactlyInAnyOrder("привет", "мир");
    assertThat(cells(worklist(1), "more")).containsExactlyInAnyOrder("здравствуй", "пока");
    run(0, "status /s");
  }

  @Test
  void exportWritesTheOutstandingQuestions() throws IOException {
    Files.writeString(folder.resolve("notes.csv"), "id,note\n1,first\n2,second\n");
    run(0, "plan /notes.csv" + CENSUS);
    run(0, "export /s --to label-studio --out /tasks");
    assertThat(folder.resolve("tasks/tasks.json")).content().contains("first", "second");
  }

  /** The plugin's classes are in its jar alone, so the tasks must get them from there. */
  @Test
  void aPluginsJarReachesTheExecutors() throws IOException {
    PluginJar.write(folder.resolve("twice.jar"));
    Files.writeString(
        folder.resolve("y.csv"),
        IntStream.range(0, 200)
            .mapToObj(i -> i + "," + (1 + i % 5) + "," + (i < 100 ? 1 + i % 5 : ""))
            .collect(Collectors.joining("\n", "id,w,y\n", "\n")));
    String estimate =
        "estimate /y.csv --formula y --target twice --predictions w --learner first --format csv";
    assertRefused(estimate, "twice");
    Path printed =
        Files.writeString(folder.resolve("out.csv"), run(0, estimate + " --plugin /twice.jar"));
    assertThat(TableReader.create().read(printed).numbers("estimate"))
        .containsExactly(new double[] {6}, within(1e-6));
  }

  @Test
  void theTimeZoneChangesNoFingerprint() {
    ROWS.limit(9)
        .select("id")
        .withColumn("at", expr("timestamp_seconds(86400)"))
        .write()
        .parquet(folder + "/times");
    List<String> fingerprints = new ArrayList<>();
    TimeZone usual = TimeZone.getDefault();
    try {
      for (String zone : List.of("Asia/Tokyo", "America/Lima")) {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        String name = "zone" + fingerprints.size();
        run(0, "plan /times" + CENSUS + " --study /" + name);
        fingerprints.add(
            StudyFolder.at(folder.resolve(name)).read().source().get(Source.FINGERPRINT));
      }
    } finally {
      TimeZone.setDefault(usual);
    }
    assertThat(fingerprints.get(0)).isNotNull().isEqualTo(fingerprints.get(1));
  }

  /** The fingerprints are those that releases e652fdd and 5c1dae1 stored for this file. */
  @ParameterizedTest
  @CsvSource({", a7af3e895e94e3d6", "2, 68a2f6f60c16a87e"})
  void aReleasedStudysTableIsStillRecognised(String reading, String fingerprint)
      throws IOException {
    Path data = Files.writeString(folder.resolve("old.csv"), "id,note\n1,NA\n2,b\n");
    Map<String, String> stored =
        new HashMap<>(Map.of("spark.path", data.toString(), "spark.format", "csv"));
    if (reading != null) {
      stored.put("spark.reading", reading);
    }
    Dataset<Row> rows = Source.described(stored).orElseThrow().load(Schema.UNKNOWN);
    try (SparkPool pool = SparkPool.of(rows, Model.of("y"))) {
      assertThat(Fingerprint.of(pool, rows.schema())).isEqualTo(fingerprint);
    }
  }

  @Test
  void theReleasedFlagsRemain() {
    for (String command : List.of("plan", "record", "status", "estimate")) {
      assertThat(run(0, command + " --help"))
          .contains("--data-format=", "--option=", "--data=", "--accept-changed-data", "--format=");
    }
  }
}
