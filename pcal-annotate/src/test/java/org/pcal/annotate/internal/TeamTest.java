package org.pcal.annotate.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.annotate.internal.Program.Serving;

/** Several named raters on one study. */
class TeamTest {
  @TempDir Path folder;

  @Test
  void threeRatersAtOnceShareTheWorkAndEachKeepsWhatTheyPressed() throws Exception {
    Path study = new Replies(folder).plan("stars", 60);
    List<String> pressed = new ArrayList<>();
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try (Serving two =
            Program.serve(study, "--show=text", "--overlap=0.25", "--rater", "a", "--rater", "b");
        Serving one = Program.serve(study, "--show=text", "--overlap=0.25", "--rater", "c")) {
      List<Callable<List<String>>> raters =
          List.of(
              () -> answerAll(new Client(two.addresses().get(0), "1"), "a"),
              () -> answerAll(new Client(two.addresses().get(1), "1"), "b"),
              () -> answerAll(new Client(one.address(), "1"), "c"));
      for (Future<List<String>> lines : threads.invokeAll(raters)) {
        pressed.addAll(lines.get());
      }
    } finally {
      threads.shutdown();
    }
    assertThat(Program.run(0, "answers", study, "--format", "csv").lines())
        .filteredOn(line -> line.matches("r\\d+,stars,\\d,[abc],.*"))
        .map(line -> line.replaceFirst("(,[abc]),.*", "$1"))
        .containsExactlyInAnyOrderElementsOf(pressed);
    Map<String, Long> ratersByRow =
        pressed.stream()
            .collect(Collectors.groupingBy(line -> line.split(",", 2)[0], Collectors.counting()));
    assertThat(ratersByRow).hasSize(60);
    assertThat(ratersByRow.values()).containsOnly(1L, 3L);
    // Binomial(60, 1/4) lies within three standard deviations of 15.
    assertThat(ratersByRow.values().stream().filter(count -> count == 3).count())
        .isBetween(5L, 25L);
  }

  /** Takes back every fourth answer, and gives another. */
  private static List<String> answerAll(Client tab, String rater) throws Exception {
    Map<String, String> lines = new HashMap<>();
    for (int k = 0; tab.hasQuestion(); k++) {
      String value = "" + (1 + (k + rater.charAt(0)) % 5);
      lines.put(tab.id(), String.join(",", tab.id(), "stars", value, rater));
      tab.give(value);
      if (k % 4 == 0) {
        tab.act("undo");
      }
    }
    return List.copyOf(lines.values());
  }

  @Test
  void aRaterTakesOverAnothersQuestionOnlyOnRequestAndNeverSeesTheirAnswer() throws Exception {
    Path study = new Replies(folder).plan("mark", 1);
    try (Serving serving = Program.serve(study, "--show=text", "--rater", "a", "--rater", "b")) {
      Client a = new Client(serving.addresses().get(0), "1");
      Client b = new Client(serving.addresses().get(1), "1");
      String id = a.id();
      assertThat(b.screen()).contains("Others have the last questions");
      b.act("take-over");
      a.give("41.5");
      b.give("47");
      b.act("review");
      assertThat(b.screen()).contains("47").doesNotContain("41.5");
      a.act("undo");
      a.act("skip", "id", id, "level", "label", "note", "unclear");
      assertThat(Replies.given(study, "a")).isEqualTo(Map.of(id, ""));
      a.act("skip", "id", id, "level", "label", "note", "");
      assertThat(Replies.given(study, "a")).isEmpty();
      assertThat(Replies.given(study, "b")).isEqualTo(Map.of(id, "47"));
    }
  }

  @Test
  void aRaterInAnotherLetterCaseIsTheSameRater() throws Exception {
    Path study = new Replies(folder).plan("mark", 2);
    for (String name : List.of("Ann", "ann")) {
      try (Serving serving = Program.serve(study, "--show=text", "--rater", name)) {
        new Client(serving.address(), "1").give("40");
      }
    }
    assertThat(Replies.given(study, "Ann")).hasSize(2);
  }

  @Test
  void aClusterThatIsBoughtWholeGoesToOneRater() throws Exception {
    Path study =
        new Replies(folder)
            .plan("ok", 0, "--budget=48", "--pilot=48", "--cluster=chat", "--buy=clusters");
    try (Serving serving = Program.serve(study, "--show=text", "--rater", "a", "--rater", "b")) {
      List<Client> tabs = new ArrayList<>();
      for (URI address : serving.addresses()) {
        tabs.add(new Client(address, "1"));
      }
      for (int k = 0; k < 16; k++) {
        tabs.get(k % 2).give("1");
      }
    }
    for (String rater : List.of("a", "b")) {
      assertThat(
              Replies.given(study, rater).keySet().stream()
                  .map(id -> Integer.parseInt(id.substring(1)) / 4)
                  .distinct())
          .hasSize(2);
    }
  }

  @Test
  void progressCountsTheRoundAndTheLeadCanKeepTheDraw() throws Exception {
    Path study = new Replies(folder).planPilot("mark", 12);
    try (Serving serving = Program.serve(study, "--show=text")) {
      new Client(serving.address(), "1").give("٨٨٫٥");
    }
    assertThat(Replies.given(study, "").values()).containsExactly("88.5");
    try (Serving serving = Program.serve(study, "--show=text", "--no-draw")) {
      Client tab = new Client(serving.address(), "1");
      assertThat(List.of(tab.total(), tab.left())).containsExactly(12L, 11L);
      while (tab.hasQuestion()) {
        tab.give("" + tab.left());
      }
      assertThat(tab.screen()).contains("lead draws").doesNotContain("action");
      assertThat(tab.send("draw").statusCode()).isEqualTo(403);
      Program.run(0, "plan", "--study", study);
      tab.act("show");
      assertThat(tab.left()).isPositive().isEqualTo(tab.total());
    }
  }
}
