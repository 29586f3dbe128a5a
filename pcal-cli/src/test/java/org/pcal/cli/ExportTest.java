package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.io.StudyFolder;
import org.pcal.io.internal.text.Json;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Plays Label Studio: it imports the tasks, numbers them from 1, and exports their answers. */
class ExportTest extends Desk {
  private static final String ODD = "cost ($) <\"a.b\">";

  @BeforeEach
  void plan() {
    // Ids that are numbers, as the tool's own are, and that only text keeps whole.
    truth =
        truth
            .with("id", texts(row -> (row % 2 == 0 ? "0" : "") + row))
            .with(ODD, texts(row -> "</View> $x"));
    saveData(PILOT);
    pcal(PLAN).succeeds();
  }

  @Test
  void aColumnThatIsTooLargeForTheHeapCanStillBeShown() throws Exception {
    String words = " word".repeat(1600);
    truth = truth.with("reply", texts(row -> row + words));
    saveData(PILOT);
    pcal(PLAN.replace("/study", "/large")).succeeds();
    Run.assertSucceeds(
        Run.start(folder, 36, "export /large --to label-studio --out /tasks --show reply"));
    assertThat(tasks("tasks"))
        .isNotEmpty()
        .allMatch(
            task ->
                task.get("reply").equals(Integer.parseInt((String) task.get("pcal_id")) + words));
  }

  private List<Map<String, Object>> tasks(String project) throws IOException {
    List<Map<String, Object>> tasks = new ArrayList<>();
    try (InputStream in = Files.newInputStream(folder.resolve(project).resolve("tasks.json"))) {
      for (Object task : (List<?>) Json.read(in)) {
        Map<String, Object> data = new LinkedHashMap<>();
        ((Map<?, ?>) ((Map<?, ?>) task).get("data")).forEach((k, v) -> data.put((String) k, v));
        tasks.add(data);
      }
    }
    return tasks;
  }

  private List<String> attributes(String project, String tag, String name) throws Exception {
    NodeList tags =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve(project).resolve("config.xml").toFile())
            .getElementsByTagName(tag);
    return IntStream.range(0, tags.getLength())
        .mapToObj(i -> ((Element) tags.item(i)).getAttribute(name))
        .toList();
  }

  /** Returns the annotation of one task, from what it shows: a control's name and its value. */
  private Map.Entry<String, Object> annotate(Map<String, Object> data) {
    double y = truth.numbers("y")[Integer.parseInt((String) data.get("pcal_id"))];
    String control = ((String) data.get("pcal_ask")).replace("Please answer: ", "");
    if (control.equals("y")) {
      return Map.entry(control, y);
    }
    boolean blind = control.equals("preference_blind");
    double first = Double.parseDouble((String) data.get(blind ? "preference_P" : "w1"));
    double second = Double.parseDouble((String) data.get(blind ? "preference_Q" : "w2"));
    List<String> answers = blind ? List.of("P", "Q") : List.of("w1", "w2");
    return Map.entry(control, answers.get(Math.abs(first - y) <= Math.abs(second - y) ? 0 : 1));
  }

  private Map<String, Object> full(int number, Map<String, Object> data) {
    Map.Entry<String, Object> answer = annotate(data);
    boolean typed = answer.getValue() instanceof Double;
    Object result =
        Json.object(
            "from_name",
            answer.getKey(),
            "to_name",
            "pcal_ask",
            "type",
            typed ? "textarea" : "choices",
            "value",
            Map.of(typed ? "text" : "choices", List.of(answer.getValue().toString())));
    Object given =
        Json.object(
            "id", number, "completed_by", 1, "was_cancelled", false, "result", List.of(result));
    Object skipped =
        Json.object("id", -number, "completed_by", 2, "was_cancelled", true, "result", List.of());
    return Json.object("id", number, "data", data, "annotations", List.of(skipped, given));
  }

  private Map<String, Object> flat(int number, Map<String, Object> data) {
    Map.Entry<String, Object> answer = annotate(data);
    Map<String, Object> row = new LinkedHashMap<>(data);
    row.put(answer.getKey(), answer.getValue().toString());
    row.putAll(
        Json.object("id", number, "annotator", 1, "annotation_id", number, "lead_time", 2.5));
    return row;
  }

  /** Writes the tool's export of some tasks, and returns its name for a command. */
  private String export(String name, String format, List<Map<String, Object>> tasks)
      throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Map<String, Object> data : tasks) {
      rows.add(format.equals("json") ? full(rows.size() + 1, data) : flat(rows.size() + 1, data));
    }
    if (!format.equals("csv")) {
      try (Writer out = Files.newBufferedWriter(folder.resolve(name + ".json"))) {
        Json.write(rows, out);
      }
      return " /" + name + ".json";
    }
    Table table = Table.empty();
    for (String key : new TreeSet<>(rows.stream().flatMap(row -> row.keySet().stream()).toList())) {
      String[] cells = new String[rows.size()];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = cell(rows.get(i).getOrDefault(key, ""));
      }
      table = table.with(key, cells);
    }
    save(name + ".csv", table);
    return " /" + name + ".csv";
  }

  private static String cell(Object value) throws IOException {
    StringWriter json = new StringWriter();
    Json.write(value, json);
    return value instanceof List ? json.toString().replaceAll("\\s", "") : value.toString();
  }

  private void assertAllAnswersAreTrue() {
    assertThat(pcal("status /study --format json").number("outstanding")).isZero();
    double[] y = truth.numbers("y");
    double[] w1 = truth.numbers("w1");
    double[] w2 = truth.numbers("w2");
    for (Ledger.Entry entry : StudyFolder.at(folder.resolve("study")).read().ledger().entries()) {
      int row = Integer.parseInt(entry.id());
      String closer = Math.abs(w1[row] - y[row]) <= Math.abs(w2[row] - y[row]) ? "w1" : "w2";
      assertThat(entry.answers())
          .isIn(Map.of("y", truth.column("y").text(row)), Map.of("preference", closer));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "json, ''",
    "json-min, ''",
    "csv, ''",
    "json, --blind",
    "json-min, --blind",
    "csv, --blind"
  })
  void recordTakesTheToolsExportBack(String format, String blind) throws IOException {
    pcal("export /study --to label-studio --out /tasks " + blind).succeeds();
    String files =
        blind.isEmpty()
            ? export("all", format, tasks("tasks"))
            : export("labels", format, tasks("tasks/1-label"))
                + export("preferences", format, tasks("tasks/2-preference"));
    assertThat(pcal("record /study" + files).succeeds().err()).doesNotContain("Left out");
    assertAllAnswersAreTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"json-min", "csv"})
  void theToolsOwnNumbersAreNeverTakenForIds(String format) throws IOException {
    pcal("export /study --to label-studio --out /tasks --only label --show g").succeeds();
    String file = export("bare", format, tasks("tasks")).strip();
    var path = folder.resolve(file.substring(1));
    Files.writeString(path, Files.readString(path).replace("pcal_id", "remark"));
    pcal("record /study " + file).isRefused("own task numbers");
  }

  @Test
  void theConfigurationShowsOnlyFieldsThatEveryTaskHas() throws Exception {
    pcal("export /study --to label-studio --out /tasks").succeeds();
    List<String> keys =
        attributes("tasks", "Text", "value").stream().map(value -> value.substring(1)).toList();
    assertThat(keys).allMatch(key -> key.matches("[A-Za-z]\\w*")).contains("g", "w1", "w2");
    assertThat(tasks("tasks")).allMatch(data -> data.keySet().containsAll(keys));
    assertThat(attributes("tasks", "*", "name").stream().filter(name -> !name.isEmpty()))
        .doesNotHaveDuplicates()
        .contains("y", "preference", "pcal_ask");
    assertThat(attributes("tasks", "Header", "value")).contains(ODD.replace('$', '＄'));
    assertThat(attributes("tasks", "Choice", "value")).containsExactly("w1", "w2", "tie");
  }

  @Test
  void aNumberIsTypedAsTextUnderTheQuestionAndInstructionsThatTheStudyRemembers() throws Exception {
    Files.writeString(folder.resolve("rubric.md"), "\uFEFF# Marks\r\n\r\n<b>$5</b> é\r\n");
    pcal("export /study --to label-studio --out /first --question Good? --scale -99,99 --instructions /rubric.md")
        .succeeds();
    pcal("export /study --to label-studio --out /tasks").succeeds();
    assertThat(attributes("tasks", "Number", "name")).isEmpty();
    assertThat(attributes("tasks", "TextArea", "placeholder"))
        .containsExactly("A number from -99 to 99");
    assertThat(attributes("tasks", "Header", "value"))
        .startsWith("# Marks", "<b>＄5</b> é")
        .contains("Good? (y)", "Which is closest to the true answer to “Good?”? (preference)");
  }

  @Test
  void aShortScaleIsPickedByItsOwnDigits() throws Exception {
    saveData(0);
    pcal("plan /data.csv --study /stars --formula y --label-cost 1 --budget 30 --pilot 30 --scale 0,3")
        .succeeds();
    pcal("export /stars --to label-studio --out /tasks").succeeds();
    assertThat(attributes("tasks", "Choice", "value"))
        .containsExactly("0", "1", "2", "3")
        .isEqualTo(attributes("tasks", "Choice", "hotkey"));
  }

  @Test
  void aBlindExportNamesNoPredictionAndShowsLabelsNone() throws IOException {
    pcal("export /study --to label-studio --out /tasks --blind --show g").succeeds();
    assertThat(tasks("tasks/1-label").get(0)).containsOnlyKeys("pcal_id", "id", "pcal_ask", "g");
    assertThat(folder.resolve("tasks/2-preference/config.xml"))
        .content()
        .doesNotContain("w1", "w2");
    assertThat(folder.resolve("tasks/2-preference/tasks.json"))
        .content()
        .doesNotContain("w1", "w2");
  }

  @Test
  void aBlindWorklistGoesThroughAFileAndBack() throws IOException {
    assertThat(pcal("status /study --outstanding /blind.csv --blind --show g").succeeds().err())
        .contains("blind.csv filled in")
        .doesNotContain("worklist-1.csv");
    Table sheet = read("blind.csv");
    String[] labels = new String[sheet.size()];
    String[] letters = new String[sheet.size()];
    for (int i = 0; i < labels.length; i++) {
      Map<String, Object> line = new LinkedHashMap<>();
      for (String name : sheet.names()) {
        line.put(
            Map.of("id", "pcal_id", "fill_in", "pcal_ask").getOrDefault(name, name),
            sheet.column(name).text(i));
      }
      Map.Entry<String, Object> answer = annotate(line);
      (answer.getKey().equals("y") ? labels : letters)[i] = answer.getValue().toString();
    }
    save("filled.csv", sheet.with("y", labels).with("preference_blind", letters));
    pcal("record /study /filled.csv").succeeds();
    assertAllAnswersAreTrue();
    pcal("export /study --to label-studio --out /tasks").isRefused("nothing to export");
  }

  @Test
  void planWritesABlindWorklistOnRequest() {
    String plan = PLAN.replace("/study", "/blind") + " --blind --show ";
    pcal(plan + "gg").isRefused("Did you mean 'g'");
    pcal(plan + "g").succeeds();
    Table sheet = read("blind/worklist-1.csv");
    assertThat(sheet.names())
        .containsExactly(
            "id", "ask", "g", "preference_P", "preference_Q", "fill_in", "y", "preference_blind");
    assertThat(sheet.size()).isEqualTo(read("study/worklist-1.csv").size());
  }

  @Test
  void badOptionsAreNamed() {
    pcal("export /study --to prodigy --out /tasks").isRefused("label-studio", "--outstanding");
    pcal("export /study --to label-studio --out /study").isRefused("not empty");
    pcal("export /study --to label-studio --out /tasks --show gg").isRefused("Did you mean 'g'");
    pcal("export /study --to label-studio --out /tasks --blind --show w1").isRefused("nothing");
    pcal("export /study --to label-studio --out /tasks --instructions /none.md")
        .isRefused("none.md");
    pcal("export /study --to label-studio --out /tasks --scale 1000,1001").isRefused("outside");
    pcal("status /study --blind").isRefused("--outstanding");
    assertThat(folder.resolve("tasks")).doesNotExist();
  }
}
