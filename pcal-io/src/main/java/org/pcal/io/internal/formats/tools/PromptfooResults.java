package org.pcal.io.internal.formats.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;

/** Makes a row of each of promptfoo's results. A result that nothing graded has no verdict. */
final class PromptfooResults {
  /** The column of the test that a row is about. Unlike testIdx, its repeats share it. */
  private static final String TEST = "test_id";

  /** The field that holds the verdict once more, with each assertion's. */
  private static final String GRADE = "gradingResult";

  /** The failureReason of a call that failed, as against an assertion that did. */
  private static final String ERROR = "2";

  /** How the reason starts where an assertion's code, or in older versions a judge, crashed. */
  private static final Pattern CRASH =
      Pattern.compile(
          "Custom function threw error|(Python|Ruby) code execution failed|Webhook error"
              + "|API call error|Could not extract JSON from|llm-rubric produced malformed");

  private final TableSink sink;
  private final ToolRows rows;
  private final Map<String, String> testsByIndex = new HashMap<>();
  private final Map<UUID, String> testsByContent = new HashMap<>();
  private final List<Item> stats = new ArrayList<>();
  private boolean anyUngraded;

  PromptfooResults(TableSource source, TableSink sink) {
    this.sink = sink;
    this.rows = new ToolRows(source, sink);
    sink.identifyBy(TEST);
  }

  void send(Item result, long position) {
    if (result.has("id")) {
      result.put("result_id", result.remove("id"));
    }
    // A failed assertion fills 'error' too, but comes with a grade.
    boolean callFailed =
        result.text("failureReason").equals(ERROR)
            || (!result.text("failureReason").equals("1")
                && result.get("error") != null
                && result.get(GRADE) == null);
    List<String> blanks = new ArrayList<>();
    List<Item> crashes = crashes(result.item(GRADE));
    if (callFailed || !crashes.isEmpty()) {
      result.put("success", null).put("score", null);
      result.item(GRADE).put("pass", null).put("score", null);
      blanks.addAll(List.of("success", "score", GRADE));
      anyUngraded = true;
    }
    Item named = result.item("namedScores");
    for (Item crash : crashes) {
      String metric = crash.item("assertion").text("metric");
      if (named.has(metric)) {
        named.put(metric, null);
        result.item(GRADE).item("namedScores").put(metric, null);
        blanks.addAll(List.of(metric, "namedScores." + metric));
      }
    }
    Item vars = result.item("vars").putNew(result.item("testCase").item("vars"));
    result.put(TEST, test(result)).put("vars", vars).putNew(named).putNew(vars);
    rows.send(position, result);
    if (callFailed) {
      sink.failed("the call failed");
    } else if (!crashes.isEmpty()) {
      sink.failed("the grader failed", blanks.toArray(String[]::new));
    }
  }

  /** Returns the grades whose grader crashed, with the sets of assertions that hold them. */
  private static List<Item> crashes(Item grade) {
    List<Item> found = new ArrayList<>();
    grade.items("componentResults").forEach(part -> found.addAll(crashes(part)));
    if (!found.isEmpty()
        || grade.item("metadata").text("graderError").equals("true")
        || (grade.text("pass").equals("false")
            && CRASH.matcher(grade.text("reason")).lookingAt())) {
      found.add(grade);
    }
    return found;
  }

  /** With --repeat, each run of a test has a testIdx of its own. All get the first that is met. */
  private String test(Item result) {
    Item test = result.item("testCase");
    String index = result.text("testIdx");
    if (index.isEmpty() || test.item("vars").names().isEmpty()) {
      return index;
    }
    return testsByIndex.computeIfAbsent(
        index,
        any -> {
          String content =
              JsonInput.text(
                  Arrays.asList(test.get("description"), test.get("vars"), test.get("assert")));
          return testsByContent.computeIfAbsent(
              UUID.nameUUIDFromBytes(content.getBytes(UTF_8)), hash -> index);
        });
  }

  /** Takes an evaluation's own counts. */
  void state(Item counts) {
    stats.add(counts);
  }

  /** Reports the pass rate that promptfoo shows, if the file is one evaluation's. */
  void end() {
    if (stats.size() == 1) {
      Item counts = stats.get(0);
      double errors = counts.has("errors") ? counts.number("errors") : 0;
      double all = counts.number("successes") + counts.number("failures") + errors;
      sink.statedMean(
          "success",
          counts.number("successes") / all,
          anyUngraded ? "promptfoo counts a test that was never graded as not passed" : "");
    }
  }
}
