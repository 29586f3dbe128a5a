package org.pcal.io;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pcal.io.Exports.bytes;
import static org.pcal.io.Exports.json;
import static org.pcal.io.Tables.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.api.Table;
import org.pcal.core.Model;

/** Records that vanish, count twice or are misread give their right value, or name their cause. */
class RecordCausesTest extends ReadingDesk {
  private static final String RATERS =
      "annotation_id,annotator,id,lead_time,y\n1,a,1,2,4\n2,b,1,2,5\n3,a,2,2,1\n";

  private Table pool(Model model, String content) {
    return DataFile.of(save(bytes(json(content))), reader).read(model);
  }

  private void assertPoolRefused(String formula, String content, String... words) {
    assertThatThrownBy(() -> pool(Model.of(formula), content)).hasMessageContainingAll(words);
  }

  private static String inspect(String header, String... samples) {
    return json(
        "{'version': 2, 'eval': {'task': 't'}, %s 'samples': [%s]}"
            .formatted(header, String.join(",", samples)));
  }

  private static String sample(int id, int epoch, String grade) {
    return "{'id': %s, 'epoch': %s, 'scores': {'y': {'value': '%s'}}}".formatted(id, epoch, grade);
  }

  private static String graded(String grades) {
    return inspect(
        "",
        Stream.of(grades.split(" ")).map(g -> sample(g.hashCode(), 1, g)).toArray(String[]::new));
  }

  private static String task(String rest) {
    return "{'id': 1, 'data': {'text': 't'}, " + rest + "}";
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), json(content));
  }

  @Test
  void refusesSeveralRowsOfOneItemUnlessTheyAreClusteredOrToldApart() {
    assertPoolRefused("y", RATERS, "'task_id'", "line 3", "--cluster task_id");
    assertThat(pool(Model.of("y").withCluster("task_id"), RATERS).size()).isEqualTo(3);
    assertThat(warnings).isEmpty();
    assertThatThrownBy(() -> pool(Model.of("y").withCluster("annotator"), RATERS))
        .hasMessageContaining("--cluster task_id");
    pool(Model.of("y").withTarget("mean(by=annotator)"), RATERS);
    assertThat(warnings).singleElement().asString().contains("independent", "--cluster task_id");
  }

  @Test
  void numbersTheFiltersThatALogDoesNotName() {
    String line = "{'doc_id': %s, 'filtered_resps': ['a'], 'y': %s}\n";
    String log =
        line.formatted(0, 1) + line.formatted(1, 1) + line.formatted(0, 0) + line.formatted(1, 1);
    assertPoolRefused("y", log, "'doc_id'");
    assertThat(warnings).singleElement().asString().contains("lm-eval(filter=1)");
    assertThat(reader.withFormat("lm-eval(filter=2)").read(save(bytes(json(log)))).numbers("y"))
        .containsExactly(0, 1);
  }

  @Test
  void takesPromptfoosRepeatsForOneTest() {
    String run =
        "{'testIdx': %s, 'success': true, 'score': 1, 'testCase': {'vars': {'q': '%s'}}}\n";
    String log = run.formatted(0, "a") + run.formatted(1, "a") + run.formatted(2, "b");
    assertPoolRefused("success", log, "--cluster test_id");
    assertThat(texts(pool(Model.of("success").withCluster("test_id"), log), "test_id"))
        .containsExactly("0", "0", "2");
  }

  @Test
  void blanksOnlyWhatACrashedGraderTouched() {
    String log =
        json(
            """
            {'results': {'results': [
              {'testIdx': 0, 'success': true, 'score': 1, 'namedScores': {'tone': 1, 'word': 1}},
              {'testIdx': 1, 'success': false, 'score': 0.5, 'namedScores': {'tone': 0, 'word': 1},
               'gradingResult': {'pass': false, 'componentResults': [
                 {'assertion': {'metric': 'word'}},
                 {'assertion': {'metric': 'tone'}, 'metadata': {'graderError': true}}]}}],
             'stats': {'successes': 1, 'failures': 1, 'errors': 0}}}
            """);
    assertThat(read("word", log).numbers("word")).containsExactly(1, 1);
    assertThat(warnings).isEmpty();
    assertThat(read("tone", log).numbers("tone")).containsExactly(1, Double.NaN);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("1 of the 2", "grader failed", "at random");
    assertThat(texts(read("success", log), "gradingResult.pass")).containsOnly("");
    assertThat(warnings).last().asString().contains("mean of 0.5", "rows give 1,", "never graded");
  }

  @Test
  void countsOnlyTheBlanksOfAColumnThatIsNamedWithoutAModel() {
    String reply = "{'custom_id': '%s', 'response': {'body': {'choices': [{'text': '%s'}]}}}\n";
    String batch = reply.formatted("a", "{\\'y\\': 4}") + reply.formatted("b", "Four");
    reader.withNumbers(List.of("content.y")).read(save(bytes(json(batch))));
    assertThat(warnings).singleElement().asString().contains("1 of the 2 rows", "not JSON");
  }

  @Test
  void namesTheCauseWhenNothingIsLeft() {
    String failed = "{'testIdx': %s, 'success': false, 'score': 0, 'failureReason': 2}\n";
    assertPoolRefused(
        "success", failed.formatted(0) + failed.formatted(1), "All 2 rows", "call failed");
    assertPoolRefused(
        "y", inspect("", "{'id': 1, 'epoch': 1, 'error': {}}"), "lack 'y'", "ended in an error");
    String rejected = task("'annotations': [{'last_action': 'rejected', 'result': []}]");
    String skipped = task("'annotations': [{'was_cancelled': true, 'result': []}]");
    assertPoolRefused(
        "y", "[%1$s,%1$s]".formatted(rejected), "all 2 records", "rejected in review");
    assertPoolRefused(
        "y",
        "[%1$s,%1$s,%2$s]".formatted(rejected, skipped),
        "2 because the annotation was rejected",
        "1 because the annotator skipped");
    assertPoolRefused(
        "y",
        "{'status': 'success', 'eval': {'task': 't', 'model': 'm'}}",
        "Inspect log with no samples");
  }

  @Test
  void comparesAnInspectLogWithItsOwnSummary() {
    String results =
        "'results': {'total_samples': %s, 'scores': [{'name': 'y', 'scorer': 'y', 'reducer': '%s', 'metrics': {'accuracy': {'value': %s}}}]},";
    String[] samples = {sample(1, 1, "C"), sample(1, 2, "I")};
    Model model = Model.of("y").withCluster("id");
    pool(model, inspect(results.formatted(2, "mean", 0.5), samples));
    assertThat(warnings).isEmpty();
    pool(model, inspect(results.formatted(2, "max", 1), samples));
    assertThat(warnings).singleElement().asString().contains("mean of 1 ", "0.5", "reducer 'max'");
    pool(model, inspect(results.formatted(5, "mean", 0.5), samples));
    assertThat(warnings).last().asString().contains("counts 5 samples", "only 2");
  }

  @Test
  void readsChunkedSamplesAndThoseThatOnlyTheSummariesHave() {
    byte[] log =
        Exports.zip(
            false,
            "header.json",
            "{}",
            "samples/1_epoch_1.json",
            json(sample(1, 1, "C")),
            "samples/2_epoch_1/sample.json",
            json(sample(2, 1, "I")),
            "samples/2_epoch_1/metadata.json",
            json("{'topic': 'law'}"),
            "summaries.json",
            json("[" + sample(1, 1, "C") + "," + sample(3, 1, "P") + "]"));
    Table table = read("y", log);
    assertThat(table.numbers("y")).containsExactly(1, 0, 0.5);
    assertThat(texts(table, "metadata.topic")).containsExactly("", "law", "");
  }

  @ParameterizedTest
  @CsvSource({"C I P N, 1 0 0.5 0", "P F, P F", "P, P", "A B C D, A B C D", "C I 3, 1 0 3"})
  void turnsGradesIntoNumbersOnlyIfTheWholeColumnIsOfGrades(String grades, String read) {
    Table table =
        reader.withModel(Model.of("y").withTarget("shares")).read(save(bytes(graded(grades))));
    assertThat(texts(table, "y")).containsExactly(read.split(" "));
  }

  @Test
  void takesNoWordForZeroAmongRatings() {
    assertThat(read("y", "y\n1\nno\n0.5\n").numbers("y")).containsExactly(1, 0, 0.5);
    assertRefused("y", bytes("y\n4\nno\n5\n"), "'no' on line 3");
  }

  @Test
  void readsAnUntickedBoxAsItIsTold() {
    String export =
        json(
            "[%s,%s]"
                .formatted(
                    task(
                        "'annotations': [{'result': [{'from_name': 'y', 'value': {'choices': ['yes']}}]}]"),
                    task("'annotations': [{'result': []}]").replace("1", "2")));
    assertThat(read("y", export).numbers("y")).containsExactly(1, Double.NaN);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("1 of the 2", "label-studio(empty=no)");
    assertThat(
            reader
                .withFormat("label-studio(empty=no)")
                .withModel(Model.of("y"))
                .read(save(bytes(export)))
                .numbers("y"))
        .containsExactly(1, 0);
  }

  @Test
  void givesEachModelVersionItsColumn() {
    String guess =
        "{'model_version': '%s', 'result': [{'from_name': 'y', 'value': {'rating': %s}}]}";
    String both = "'annotations': [], 'predictions': [" + guess + "," + guess + "]";
    String export =
        "[%s,%s]"
            .formatted(
                task(both.formatted("new", 1, "old", 2)),
                task(both.formatted("old", 3, "new", 4)).replace("'id': 1", "'id': 2"));
    assertThat(
            pool(Model.of("y").withPredictions("prediction.old.y"), export)
                .numbers("prediction.old.y"))
        .containsExactly(2, 3);
    assertThat(warnings).isEmpty();
    pool(Model.of("y").withPredictions("prediction.y"), export);
    assertThat(warnings).singleElement().asString().contains("new, old", "'prediction.old.y'");
    assertThatThrownBy(
            () ->
                pool(
                    Model.of("y").withPredictions("prediction.y"),
                    "[" + task("'annotations': [], 'predictions': [7]") + "]"))
        .hasMessageContaining("only the ids of its predictions");
  }

  @Test
  void joinsALabelStudioCsvByTheDatasOwnId() throws IOException {
    TableReader modelled = reader.withModel(Model.of("y"));
    String header = "id,annotation_id,annotator,lead_time,y\n";
    Path named = file("named.csv", header + "b,1,1,2,5\n");
    assertThat(modelled.withJoin(named).read(file("pool.csv", "id\na\nb\n")).numbers("y"))
        .containsExactly(Double.NaN, 5);

    Path numbered = file("numbered.csv", header + "2,1,1,2,5\n");
    Path pool = file("pool.csv", "id\n1\n2\n");
    assertThatThrownBy(() -> modelled.withJoin(numbered).read(pool))
        .hasMessageContaining("lacks the key");
    assertThat(warnings).singleElement().asString().contains("--on id=task_id", "data_id=true");
    for (TableReader remedy :
        List.of(
            modelled.withJoin(numbered, "id=task_id"),
            modelled.withJoin(numbered).withFormat("label-studio(data_id=true)"))) {
      assertThat(remedy.read(pool).numbers("y")).containsExactly(Double.NaN, 5);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "9912140633502394, 9912140633502390",
    "9912140633502397, 9912140633502400",
    "1294030565784387569, 1.29403E+18",
    "1294030565784387569, 1294030565784387584",
    "1294030565784387569, 1.2940305657843876e+18",
    "123456789012, 1.23457E+11"
  })
  void refusesAJoinOnIdsThatWereRounded(String exact, String rounded) throws IOException {
    Path whole = file("whole.csv", "id,w\n%s,1\n%s,2\n".formatted(exact, "9912140633501001"));
    Path cut = file("cut.csv", "id,y\n%s,1\n".formatted(rounded));
    TableReader modelled = reader.withModel(Model.of("y"));
    assertThatThrownBy(() -> modelled.withJoin(cut).read(whole))
        .hasMessageContainingAll("rounded", exact);
    assertThatThrownBy(() -> modelled.withJoin(whole).read(cut))
        .hasMessageContainingAll("rounded", exact);
  }

  @Test
  void refusesManyRoundedIdsThoughEachIsAnotherItemsAndTrustsAFew() throws IOException {
    long first = 1_000_000_000_000_000L;
    String ids = LongStream.range(0, 300).mapToObj(i -> first + i + "\n").collect(joining());
    Path table = file("table.csv", "id\n" + ids);
    List<String> labels = LongStream.range(0, 30).mapToObj(i -> first + 10 * i + ",1\n").toList();
    TableReader modelled = reader.withModel(Model.of("y"));
    Path many = file("many.csv", "id,y\n" + String.join("", labels));
    assertThatThrownBy(() -> modelled.withJoin(many).read(table)).hasMessageContaining("rounded");
    Path one = file("one.csv", "id,y\n" + labels.get(1));
    assertThat(modelled.withJoin(one).read(table).column("y").text(10)).isEqualTo("1");
  }

  @Test
  void joinsLongIdsThatAreWhole() throws IOException {
    Path table = file("table.csv", "id\n9912140633502390\n9912140633502391\n9912140633502393\n");
    Path labels = file("labels.csv", "id,y\n9912140633502390,1\n9912140633502393,0\n");
    assertThat(reader.withModel(Model.of("y")).withJoin(labels).read(table).numbers("y"))
        .containsExactly(1, Double.NaN, 0);
  }

  @Test
  void readsRadioButtonsAndCheckboxes() {
    String header = "HITId,AssignmentStatus,Answer.taskAnswers\n";
    String form =
        "H%s,Approved,\"[{\"\"y\"\": {\"\"1\"\": %s, \"\"2\"\": %s}, \"\"ok\"\": {\"\"on\"\": %2$s}}]\"\n";
    String batch =
        header
            + form.formatted(1, true, false)
            + form.formatted(2, false, true)
            + form.formatted(3, false, false);
    assertThat(read("y", batch).numbers("y")).containsExactly(1, 2, Double.NaN);
    assertThat(warnings).singleElement().asString().contains("1 of the 3", "left the field empty");
    assertThat(read("ok", batch).numbers("ok")).containsExactly(1, 0, 0);
    String flat =
        "HITId,AssignmentStatus,Answer.y.1,Answer.y.2\nH1,Approved,false,true\nH2,Approved,true,false\n";
    assertThat(read("y", flat).numbers("y")).containsExactly(2, 1);
  }

  @Test
  void readsALegacyQualtricsExport() {
    Table table =
        read(
            "Q1",
            """
            V1,V2,V3,V4,V5,V6,V7,V8,V9,V10,Q1
            ResponseID,ResponseSet,Name,Reference,Email,IPAddress,Status,StartDate,EndDate,Finished,Rate
            R_1,,,,,,0,May,May,1,4
            R_2,,,,,,8,May,May,1,5
            """);
    assertThat(table.numbers("Q1")).containsExactly(4);
    assertThat(texts(table, "ResponseId")).containsExactly("R_1");
  }

  private static byte[] workbookWithTotals(String declared) {
    String sheet =
        Exports.rows("item|y", "a|3", "b|4", "|<c><f>SUBTOTAL(109,B2:B3)</f><v>7</v></c>");
    return Exports.zip(
        false,
        "xl/workbook.xml",
        "<workbook><sheet name='S' id='a'/></workbook>",
        "xl/_rels/workbook.xml.rels",
        "<r><Relationship Id='a' Type='/worksheet' Target='sheets/s.xml'/></r>",
        "xl/sheets/s.xml",
        "<worksheet>" + sheet + "</worksheet>",
        "xl/sheets/_rels/s.xml.rels",
        "<r><Relationship Id='a' Type='/table' Target='../tables/t.xml'/></r>",
        "xl/tables/t.xml",
        "<table ref='A1:B4' totalsRowCount='%s'/>".formatted(declared));
  }

  @Test
  void takesNoTotalForAnItem() {
    assertThat(read("y", workbookWithTotals("1")).numbers("y")).containsExactly(3, 4);
    assertThat(warnings).singleElement().asString().contains("totals row", "row 4");
    assertRefused("y", workbookWithTotals("0"), "B4", "summarises its own column");
    read("y", "item,y\na,1\nb,2\nc,1\nd,3\ne,2\n,9\n");
    assertThat(warnings).last().asString().contains("line 7", "sum of those above");
  }

  @Test
  void readsAWorkbookUnderTheXmlLimitsOfNewerJdks() {
    List<String> limits =
        List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");
    limits.forEach(limit -> System.setProperty(limit, "100000"));
    try {
      byte[] workbook =
          Exports.workbook(Exports.rows("y|reply", "1|" + "&amp;".repeat(110_000)), "");
      assertThat(read("y", workbook).column("reply").text(0)).isEqualTo("&".repeat(110_000));
    } finally {
      limits.forEach(System::clearProperty);
    }
  }

  @Test
  void readsTheIndexThatPandasOnlyDescribes() {
    List<String[]> rows = List.of(new String[] {"1", "5"}, new String[] {"2", "6"});
    String index =
        "{'index_columns': [{'kind': 'range', 'name': 'item', 'start': 10, 'stop': %s, 'step': 5}]}";
    assertThat(
            texts(
                read("y", ParquetFiles.of(rows, Map.of("pandas", json(index.formatted(20))))),
                "item"))
        .containsExactly("10", "15");
    assertThat(
            read("y", ParquetFiles.of(rows, Map.of("pandas", json(index.formatted(50))))).names())
        .doesNotContain("item");
  }

  @Test
  void keepsNaWhereItIsAClass() {
    String table = "y,model,region\nEU,EU,north\nNA,NA,NA\nAF,NA,north\n";
    assertThat(texts(pool(Model.of("y").withClasses("AF", "EU", "NA"), table), "y")).contains("NA");
    assertThat(warnings).isEmpty();
    assertThat(texts(read("y", table), "y")).containsExactly("EU", "", "AF");
    assertThat(warnings).singleElement().asString().contains("'NA'", "--text y");
    Path file = save(bytes(table));
    Model classifier = Model.of("y").withTarget("classifier(model)");
    assertThat(texts(reader.withText(List.of("model")).withModel(classifier).read(file), "y"))
        .contains("NA");
    Model byRegion = Model.of("y").withTarget("shares(by=region)");
    assertThat(texts(reader.withText(List.of("region")).withModel(byRegion).read(file), "y"))
        .doesNotContain("NA");
  }

  @Test
  void takesAListOfWordsForOneValueInAnyOrder() {
    for (String table :
        List.of(
            json("{'y': ['b', 'a']}\n{'y': ['a', 'b']}\n{'y': 'a'}\n"),
            "y\n\"['b', 'a']\"\n\"['a','b']\"\na\n")) {
      warnings.clear();
      assertThat(texts(read("y", table), "y"))
          .containsExactly(json("['a','b']"), json("['a','b']"), "a");
      assertThat(warnings).singleElement().asString().contains("one value", "order");
    }
  }

  @Test
  void sortsOptionsThatAreNumberedButNoIntervals() {
    String task = "{'_input_hash': %s, 'accept': %s, 'answer': 'accept'}\n";
    assertThat(
            texts(
                read("accept", json(task.formatted(1, "[2, 1]") + task.formatted(2, "[1, 2]"))),
                "accept"))
        .containsOnly(json("['1','2']"));
    assertThat(texts(read("y ~ bin", "y,bin\n1,\"[5,10]\"\n2,\"(10,20]\"\n"), "bin"))
        .containsExactly("[5,10]", "(10,20]");
  }

  @Test
  void saysHowToNameThePartsOfAnyOtherList() {
    String lists = json("{'y': [true, false, true, true]}\n{'y': [false]}\n");
    assertRefused("y", bytes(lists), "several values", "y.0", "y.mean");
    assertThat(read("y.0", lists).numbers("y.0")).containsExactly(1, 0);
    Table parts = read("y.mean + y.count ~ 1", lists);
    assertThat(parts.numbers("y.mean")).containsExactly(0.75, 0);
    assertThat(parts.numbers("y.count")).containsExactly(4, 1);
    assertRefused(
        "y", bytes(json("{'id': 1, 'y': {'a': 1}}\n{'id': 2, 'y': {'a': 2}}\n")), "y.FIELD");
    assertThat(texts(read("y", "y\n[[A>B]]\n[[B>A]]\n"), "y"))
        .containsExactly("[[A>B]]", "[[B>A]]");
  }

  @ParameterizedTest
  @CsvSource({"perplexity, exp(-mean)", "f1, classifier(f1.1)", "bits_per_byte, its length"})
  void saysWhatLmEvalLogsUnderAMetricOfTheWholeCorpus(String metric, String words) {
    String line =
        "{'doc_id': 0, 'filtered_resps': [], 'perplexity': -2, 'f1': [0, 1], 'bits_per_byte': [-2, 9]}";
    reader.withText(List.of(metric)).withModel(Model.of(metric)).read(save(bytes(json(line))));
    assertThat(warnings).singleElement().asString().contains(words);
  }

  @Test
  void findsTheRowsOfAStudyThatWasStoredBeforeRecordsWereCounted() {
    TableReader earlier = reader.withChoices(Map.of("formats", "plugins"));
    assertThat(earlier.choices()).doesNotContainKey("records");
    Map<byte[], List<String>> files =
        Map.of(
            bytes(RATERS), List.of("4", "5", "1"),
            bytes(graded("P F")), List.of("0.5", "0"),
            bytes("StartDate,Status,ResponseId,y\nMay,40,R_1,4\nMay,8,R_2,5\n"), List.of("4"),
            workbookWithTotals("1"), List.of("3", "4", "7"));
    files.forEach(
        (content, cells) ->
            assertThat(texts(DataFile.of(save(content), earlier).read(Model.of("y")), "y"))
                .isEqualTo(cells));
  }
}
