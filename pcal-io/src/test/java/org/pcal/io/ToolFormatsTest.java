package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pcal.io.Exports.bytes;
import static org.pcal.io.Exports.json;
import static org.pcal.io.Tables.texts;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Table;

class ToolFormatsTest extends ReadingDesk {
  @Test
  void readsAnInspectLogAlikeInEachForm() {
    Table json = read("match", Exports.INSPECT);
    assertThat(texts(json, "id")).containsExactly("1", "2", "10", "11");
    assertThat(json.numbers("match")).containsExactly(1, 0.5, 0, Double.NaN);
    assertThat(
            Stream.of(
                    "rubric.tone",
                    "rubric.depth",
                    "scores.match.value",
                    "metadata.topic",
                    "output.completion",
                    "model")
                .map(name -> json.column(name).text(0)))
        .containsExactly("0", "2.5", "C", "t", "A", "m");
    assertThat(json.names()).doesNotContain("events");
    assertThat(warnings).singleElement().asString().contains("1 of the 4 rows", "error");
    for (boolean zstd : new boolean[] {false, true}) {
      Table archive = read("match", Exports.inspectArchive(zstd));
      archive
          .names()
          .forEach(
              name -> assertThat(texts(archive, name)).isEqualTo(texts(json, name).subList(0, 3)));
    }
    assertThat(read("scores.match.value", Exports.INSPECT).numbers("scores.match.value"))
        .startsWith(1, 0.5, 0);
  }

  @Test
  void saysWhenAnInspectLogIsNotWhole() {
    read("match", Exports.INSPECT.replace("success", "cancelled"));
    assertThat(warnings).anyMatch(warning -> warning.contains("'cancelled'"));
    assertRefused("match", bytes(json("{'version': 2, 'eval': {'task': 't'}}")), "no samples");
    String summaries = json("[{'id': 'q', 'epoch': 1, 'scores': {'match': {'value': true}}}]");
    assertThat(
            read("match", Exports.zip(true, "header.json", "{}", "summaries.json", summaries))
                .numbers("match"))
        .containsExactly(1);
  }

  @Test
  void warnsOfSeveralFiltersAndReadsOne() {
    assertThat(texts(read("acc", Exports.LM_EVAL), "response")).containsExactly("7", "8", "7");
    assertThat(warnings).first().asString().contains("loose, strict", "--read-as");
    Path file = save(bytes(Exports.LM_EVAL));
    assertThat(reader.withFormat("lm-eval(filter=strict)").read(file).numbers("acc"))
        .containsExactly(1, 0);
    assertThatThrownBy(() -> reader.withFormat("lm-eval(filter=none)").read(file))
        .hasMessageContaining("no filter 'none'");
  }

  @Test
  void neverTakesAFailedCallForAFailedTest() {
    for (String export : List.of(Exports.PROMPTFOO, String.join("\n", Exports.PROMPTFOO_ROWS))) {
      Table table = read("success", export);
      assertThat(table.numbers("success")).containsExactly(1, 0, Double.NaN);
      assertThat(texts(table, "id")).containsExactly("a", "b", "c");
      assertThat(texts(table, "tone")).containsExactly("0.5", "", "");
      assertThat(texts(table, "provider.id")).containsOnly("p");
    }
  }

  @Test
  void keysABatchByItsCustomIds() {
    String first = "response.body.choices.0.message.content";
    Table table = reader.withText(List.of(first)).read(save(bytes(Exports.OPENAI)));
    assertThat(texts(table, "id")).containsExactly("b", "a", "c");
    assertThat(texts(table, "content")).containsExactly("{\"score\": 4}", "Yes", "");
    assertThat(texts(table, first)).containsExactly("{\"score\": 4}", "", "");
    assertThat(warnings).singleElement().asString().contains("failed");
  }

  @Test
  void takesAResponsesAnswerWithoutItsCommentary() {
    String message = "{'type': 'message', 'phase': '%s', 'content': [{'text': '%s'}]}";
    String line = "{'custom_id': 'a', 'response': {'body': {'output': [%s, %s]}}}";
    String answer = message.formatted("final_answer", "4");
    assertThat(
            read("content", json(line.formatted(message.formatted("commentary", "1"), answer)))
                .numbers("content"))
        .containsExactly(4);
    assertThat(texts(read("content", json(line.formatted(answer, answer))), "content"))
        .containsExactly("4\n4");
  }

  @Test
  void readsTheArgumentsOfAJudgeThatCallsAFunction() {
    String batch =
        json("""
            {'custom_id': 'a', 'response': {'body': {'choices': [{'message': {'content': null, 'tool_calls': [{'function': {'arguments': '{@score@: 4}'}}]}}]}}}
            {'custom_id': 'b', 'response': {'body': {'output': [{'type': 'function_call', 'arguments': '{@score@: 2}'}]}}}
            """)
            .replace("@", "\\\"");
    assertThat(read("content.score", batch).numbers("content.score")).containsExactly(4, 2);
    assertThat(warnings).isEmpty();
  }

  @Test
  void takesNoSkipOrPredictionForAnAnnotation() {
    Table table = read("stars", Exports.LABEL_STUDIO);
    assertThat(texts(table, "id")).containsExactly("a", "a", "c");
    assertThat(table.numbers("stars")).containsExactly(4, 2.5, Double.NaN);
    assertThat(texts(table, "tone")).containsExactly("Calm", "", "");
    assertThat(texts(table, "annotator")).containsExactly("5", "6", "");
    assertThat(texts(table, "prediction.stars")).containsExactly("", "", "5");
  }

  @Test
  void neverCallsLabelStudiosTaskNumberAnId() {
    for (String export :
        List.of(
            Exports.LABEL_STUDIO_MIN,
            Exports.LABEL_STUDIO_CSV,
            Exports.LABEL_STUDIO.replace("\"data\": {\"id\"", "\"data\": {\"text\""))) {
      Table table = read("stars", export);
      assertThat(table.names()).doesNotContain("id");
      assertThat(table.column("task_id").text(0)).isEqualTo("71");
      assertThat(table.numbers("stars")).startsWith(4);
    }
  }

  @Test
  void takesARejectionForNoOnlyWhereTheQuestionIsYesOrNo() {
    Table binary = read("answer", Exports.PRODIGY);
    assertThat(texts(binary, "id")).containsExactly("1", "3");
    assertThat(binary.numbers("answer")).containsExactly(1, 0);
    Table choice =
        read("accept", Exports.PRODIGY.replace("\"answer\"", "\"accept\": [2], \"answer\""));
    assertThat(choice.numbers("accept")).containsExactly(2);
  }

  @Test
  void givesTheSystemThatWonAComparisonWhoseSidesWereShuffled() {
    String task =
        "{'accept': {'text': 'x'}, 'reject': {'text': 'y'}, 'mapping': {'%s': 'accept', '%s': 'reject'}, 'answer': '%s'}%n";
    String tasks =
        json(
            task.formatted("A", "B", "accept")
                + task.formatted("B", "A", "reject")
                + task.formatted("A", "B", "reject"));
    assertThat(texts(read("accept", tasks), "accept")).containsExactly("A", "A", "B");
    assertThat(warnings).isEmpty();
    read("answer", tasks);
    assertThat(warnings).singleElement().asString().contains("side", "'accept'");
  }

  @Test
  void countsNoLabelOrInputThatItsAnnotatorRejected() {
    String tasks =
        json(
            """
            {'label': 'cat', 'user_input': '3', 'answer': 'accept'}
            {'label': 'dog', 'user_input': '9', 'answer': 'reject'}
            """);
    assertThat(texts(read("answer ~ label", tasks), "label")).containsExactly("cat", "dog");
    assertThat(texts(read("label", tasks), "label")).containsExactly("cat", "");
    assertThat(read("user_input", tasks).numbers("user_input")).containsExactly(3, Double.NaN);
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("rejected"));
  }

  @Test
  void takesEmptyBracesForAFieldThatAWorkerLeftEmpty() {
    String batch = "HITId,AssignmentStatus,Answer.y\nH1,Approved,cat\nH2,Approved,{}\n";
    assertThat(texts(read("y", batch), "y")).containsExactly("cat", "");
    assertThat(warnings).singleElement().asString().contains("left the field empty");
  }

  @Test
  void readsRadioButtonsWhoseValuesHaveDecimals() {
    String batch =
        """
        HITId,AssignmentStatus,Answer.y.0,Answer.y.0.5,Answer.y.1
        H1,Approved,false,true,false
        H2,Approved,true,false,false
        """;
    Table table = read("y", batch);
    assertThat(table.numbers("y")).containsExactly(0.5, 0);
    assertThat(texts(table, "y.0")).containsExactly("false", "true");
  }

  @Test
  void leavesOutRejectedAssignments() {
    Table table = read("y", Exports.MTURK);
    assertThat(texts(table, "id")).containsExactly("007", "009");
    assertThat(texts(table, "Answer.y")).containsExactly("3", "5");
    assertThat(texts(table, "tone")).containsExactly("Calm", "");
    assertThat(warnings).singleElement().asString().contains("1 of the 3 records", "rejected");
    String resaved =
        "Batch of May\n" + Exports.MTURK.replace("AssignmentStatus", "assignment status");
    assertThat(read("y", resaved).numbers("y")).containsExactly(3, 5);
    assertRefused(
        "y",
        bytes(Exports.MTURK.replaceAll("Approved|Submitted", "Rejected")),
        "no answers",
        "all 3 records",
        "rejected");
  }

  @Test
  void readsQualtricsZippedOrAsAWorkbook() {
    String sheet =
        Exports.rows(
            "StartDate|ResponseId|Q1",
            "Start Date|Response ID|How clear?",
            "May|R_1|4",
            "May|R_2|");
    String strings = "<sst><si><t>ResponseId</t></si><si><t>Response ID</t></si></sst>";
    for (byte[] export :
        List.of(
            Exports.zip(false, "Survey.csv", Exports.QUALTRICS),
            Exports.workbook(sheet, "", "xl/sharedStrings.xml", strings))) {
      assertThat(read("Q1", export).numbers("Q1")).containsExactly(4, Double.NaN);
    }
  }

  @Test
  void neverTakesATasksOwnValueForAnAnnotatorsAnswer() {
    String answered = "[{'result': [{'from_name': 'y', 'value': {'rating': 5}}]}]";
    Table table =
        read(
            "y",
            json(
                "[{'id': 1, 'data': {'y': 1}, 'annotations': []},"
                    + " {'id': 2, 'data': {'y': 2}, 'annotations': [{'result': []}]},"
                    + " {'id': 3, 'data': {'y': 3}, 'annotations': "
                    + answered
                    + "}]"));
    assertThat(table.numbers("y")).containsExactly(Double.NaN, Double.NaN, 5);
    assertThat(table.numbers("data.y")).containsExactly(1, 2, 3);
    assertThat(warnings).first().asString().contains("'data.y'");
  }

  @Test
  void takesQualtricsCodeForAnUnansweredQuestionAsABlank() {
    String export = "StartDate,ResponseId,Q1\nMay,R_1,4\nMay,R_2,-99\nMay,R_3,-9\n";
    assertThat(read("Q1", export).numbers("Q1")).containsExactly(4, Double.NaN, -9);
    assertThat(warnings).singleElement().asString().contains("-99", "recoded=false");
    Table kept = reader.withFormat("qualtrics(recoded=false)").read(save(bytes(export)));
    assertThat(kept.numbers("Q1")).containsExactly(4, -99, -9);
  }

  @Test
  void neverTakesAnAssignmentsInputForItsAnswer() {
    String header = "HITId,AssignmentStatus,Input.y,Answer.taskAnswers\n";
    String answered = "H1,Approved,1,\"[{\"\"y\"\": 5}]\"\n";
    String unanswered = "H2,Approved,2,[{}]\n";
    assertThat(read("y", header + answered + unanswered).numbers("y"))
        .containsExactly(5, Double.NaN);
    assertThat(read("y", header.toUpperCase(Locale.ROOT) + unanswered + answered).numbers("y"))
        .containsExactly(Double.NaN, 5);
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.startsWith("1 of the 2 rows"));
  }

  @Test
  void findsTheRowsOfAStudyThatWasStoredBeforeToolsHadFormats() {
    Path file = save(bytes(Exports.PRODIGY + "{}\n"));
    assertThat(reader.withChoices(Map.of()).read(file).size()).isEqualTo(3);
    assertThat(reader.withChoices(reader.choices()).format(file)).isEqualTo("prodigy");
  }
}
