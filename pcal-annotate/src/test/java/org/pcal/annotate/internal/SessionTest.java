package org.pcal.annotate.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.annotate.internal.Program.Serving;
import org.pcal.core.Ledger;
import org.pcal.io.StudyFolder;

class SessionTest {
  @TempDir Path folder;
  private Essays essays;
  private Path study;

  @BeforeEach
  void plan() throws IOException {
    essays = new Essays(folder);
    study = essays.plan("study");
  }

  private Serving serve() throws IOException {
    return Program.serve(study, "--show", "text");
  }

  private void record(String id, int score, String... options) throws IOException {
    Path file =
        Files.writeString(folder.resolve("one.csv"), "id,score\n" + id + "," + score + "\n");
    List<Object> args = new ArrayList<>(List.of("record", study, file));
    args.addAll(List.of(options));
    Program.run(0, args.toArray());
  }

  private void assertAsThroughRecord() {
    Path twin = essays.plan("twin");
    Program.run(0, "record", twin, essays.answers());
    assertThat(Essays.answers(study)).isEqualTo(Essays.answers(twin));
  }

  @Test
  void labelsComeFirstAndNoScreenNamesOrLeaksAPrediction() throws Exception {
    List<String> levels = new ArrayList<>();
    try (Serving serving = Program.serve(study, "--show", "text,alpha,score")) {
      Client tab = new Client(serving.address(), "a");
      while (tab.hasQuestion()) {
        Essays.Essay essay = essays.get(tab.id());
        assertThat(tab.screen()).doesNotContain("alpha", "omega");
        assertThat(tab.screen().contains("" + essay.alpha()))
            .isEqualTo(!tab.level().equals("label"));
        levels.add(tab.level());
        tab.answer(essays);
      }
      assertThat(serving.err().toString()).contains("'alpha' is not shown", "'score' is not shown");
    }
    assertThat(levels).isSorted().contains("label", "preference");
    assertAsThroughRecord();
  }

  @Test
  void aSkippedLabelHoldsItsPreferenceBack() throws Exception {
    try (Serving serving = serve()) {
      Client tab = new Client(serving.address(), "a");
      String skipped = tab.id();
      tab.skip();
      while (tab.hasQuestion()) {
        assertThat(tab.id()).isNotEqualTo(skipped);
        tab.answer(essays);
      }
      assertThat(tab.left()).isEqualTo(2);
      tab.act("revisit");
      assertThat(List.of(tab.id(), tab.level())).containsExactly(skipped, "label");
      tab.answer(essays);
      tab.answer(essays);
    }
    assertAsThroughRecord();
  }

  @Test
  void undoTakesTheAnswerOffTheDiskAndKeepsItAmongTheCorrections() throws Exception {
    try (Serving serving = serve()) {
      Client tab = new Client(serving.address(), "a");
      String id = tab.id();
      tab.answer("999");
      assertThat(Essays.stored(study, id)).containsEntry("score", "999");
      String skipped = tab.id();
      tab.skip();
      tab.act("undo");
      assertThat(tab.id()).isEqualTo(skipped);
      tab.act("undo");
      assertThat(tab.id()).isEqualTo(id);
      assertThat(Essays.stored(study, id)).isEmpty();
      assertThat(Essays.ledger(study).corrections())
          .containsExactly(new Ledger.Correction(id, "score", "999", ""));
      assertThat(tab.send("undo").body()).contains("nothing to undo");
    }
  }

  @Test
  void undoLeavesAloneWhatRecordHasCorrected() throws Exception {
    try (Serving serving = serve()) {
      Client tab = new Client(serving.address(), "a");
      String id = tab.id();
      tab.answer("1");
      record(id, 2, "--correct");
      assertThat(tab.send("undo").body()).contains("has since been changed");
      assertThat(Essays.stored(study, id)).containsEntry("score", "2");
    }
  }

  @Test
  void anAnswerThatCameMeanwhileIsReplacedOnlyOnRequest() throws Exception {
    try (Serving serving = serve()) {
      Client tab = new Client(serving.address(), "a");
      String id = tab.id();
      record(id, 2);
      assertThat(tab.answer("3").statusCode()).isEqualTo(409);
      assertThat(Essays.stored(study, id)).containsEntry("score", "2");
      tab.act("answer", "id", id, "level", "label", "answer:score", "3", "replace", "yes");
      assertThat(Essays.ledger(study).corrections())
          .containsExactly(new Ledger.Correction(id, "score", "2", "3"));
    }
  }

  @Test
  void aBadAnswerIsExplainedAndStoresNothing() throws Exception {
    Ledger before = Essays.ledger(study);
    try (Serving serving = serve()) {
      Client tab = new Client(serving.address(), "a");
      assertThat(tab.answer("fourty").body()).contains("number", "'fourty'").doesNotContain("--");
      assertThat(tab.answer("1,250").body()).contains("1250 or 1.250");
      assertThat(tab.answer(" ").body()).contains("Give an answer");
      assertThat(
              tab.send("answer", "id", "none", "level", "label", "answer:score", "1").statusCode())
          .isEqualTo(400);
    }
    assertThat(Essays.ledger(study)).isEqualTo(before);
  }

  @Test
  void twoTabsGetDifferentQuestionsAndLoseNothingToEachOtherOrToRecord() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try (Serving serving = serve()) {
      Client first = new Client(serving.address(), "a");
      Client second = new Client(serving.address(), "b");
      assertThat(second.id()).isNotEqualTo(first.id());
      String id = first.id();
      List<Callable<Object>> work = new ArrayList<>();
      for (Client tab : List.of(first, second)) {
        work.add(
            () -> {
              while (tab.hasQuestion()) {
                tab.answer(essays);
              }
              return tab;
            });
      }
      work.add(
          () -> {
            record(id, essays.get(id).score());
            return id;
          });
      for (Future<Object> done : threads.invokeAll(work)) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }
    assertAsThroughRecord();
  }

  @Test
  void aWavePlannedMeanwhileIsServedAndEndsUndo() throws Exception {
    try (Serving serving = serve()) {
      Client tab = new Client(serving.address(), "a");
      while (tab.hasQuestion()) {
        tab.answer(essays);
      }
      Program.run(0, "plan", "--study", study, "--budget", 60, "--scope", "pool");
      assertThat(tab.send("undo").body()).contains("used to plan");
      tab.act("show");
      tab.answer(essays);
    }
    assertThat(StudyFolder.at(study).read().model().settings())
        .containsEntry("scope", List.of("pool"));
  }

  @Test
  void anEscalatedWaveGoesOnRoundByRoundAsThroughPlanAndRecord() throws Exception {
    study = essays.plan("escalated", "--escalate");
    try (Serving serving = serve()) {
      Client tab = new Client(serving.address(), "a");
      while (tab.hasQuestion()) {
        assertThat(tab.level()).isEqualTo("preference");
        tab.answer(essays);
      }
      assertThat(tab.screen()).contains("Draw the next round");
      tab.act("draw");
      new Client(serving.address(), "b").act("draw");
      assertThat(tab.hasQuestion()).isTrue();
      while (tab.hasQuestion()) {
        assertThat(tab.level()).isEqualTo("label");
        tab.answer(essays);
      }
      assertThat(tab.screen()).contains("pcal estimate");
    }
    Path twin = essays.plan("twin", "--escalate");
    Program.run(0, "record", twin, essays.answers());
    Program.run(0, "plan", "--study", twin);
    Program.run(0, "record", twin, essays.answers());
    assertThat(Essays.answers(study)).isEqualTo(Essays.answers(twin));
    assertThat(Essays.ledger(study).waves()).isEqualTo(Essays.ledger(twin).waves());
  }

  @Test
  void anAnswerSurvivesAKill() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process server =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName(),
                "annotate",
                study.toString(),
                "--show",
                "text")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    long left;
    try {
      Client tab = new Client(URI.create(server.inputReader(UTF_8).readLine()), "a");
      tab.answer(essays);
      tab.answer(essays);
      left = tab.left();
    } finally {
      server.destroyForcibly().waitFor();
    }
    try (Serving serving = serve()) {
      Client tab = new Client(serving.address(), "a");
      assertThat(tab.left()).isEqualTo(left);
      while (tab.hasQuestion()) {
        tab.answer(essays);
      }
    }
    assertAsThroughRecord();
  }

  @Test
  void oneLevelCanBeAskedAlone() throws Exception {
    try (Serving serving = Program.serve(study, "--show", "text", "--only", "preference")) {
      Client tab = new Client(serving.address(), "a");
      while (tab.hasQuestion()) {
        assertThat(tab.level()).isEqualTo("preference");
        tab.answer(essays);
      }
      assertThat(tab.screen()).contains("still waits for other answers");
    }
    assertThat(Program.run(0, "status", study))
        .containsPattern("stored for \\d+ of the outstanding rows");
  }

  @Test
  void badOptionsAreNamed() throws Exception {
    assertThat(Program.run(2, "annotate", study, "--show", "txet")).contains("Did you mean 'text'");
    assertThat(Program.run(2, "annotate", study, "--show", "text", "--only", "x"))
        .contains("label");
    assertThat(Program.run(2, "annotate", study, "--show", "text", "--port", 70_000))
        .contains("65535");
    assertThat(Program.run(2, "annotate", study, "--show", "alpha")).contains("show nothing");
    assertThat(Program.run(2, "annotate", study, "--show", "text", "--overlap", 0.1))
        .contains("--rater");
    assertThat(Program.run(2, "annotate", study, "--show", "text", "--images", "none"))
        .contains("folder");
    try (Serving serving = serve()) {
      assertThat(
              Program.run(
                  2, "annotate", study, "--show", "text", "--port", serving.address().getPort()))
          .contains("Cannot serve on port");
    }
  }
}
