package org.pcal.examples.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;
import org.pcal.api.Table;

class PythonLearnerTest {
  private static final String SCRIPT =
      """
      import os
      def fit(rows, target, weights, purpose, seed):
          return {"OUTCOME": 0, "GAIN": 100}[purpose] + target[0] * weights[0]
      def predict(model, rows):
          x, reply = rows["features"]["x"][0], rows["cells"]["reply"][0]
          return [model + x + len(reply), os.getpid()]
      """;

  private static final Features ROWS =
      new Features(
          2,
          new double[][] {{0.5, 0}},
          new int[0][],
          List.of("x"),
          List.of(),
          Table.empty().with("reply", new String[] {"\"é😀\\\n", ""}));

  @BeforeAll
  static void needsPython() {
    assumeTrue(
        !System.getenv().getOrDefault("PCAL_REQUIRE_TOOLS", "").isEmpty()
            || Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "python3"))),
        "This needs python3.");
  }

  private static PythonLearner learner() {
    return new PythonLearner(new PythonProcess("python3", SCRIPT), Learner.Purpose.OUTCOME);
  }

  private static Predictor fit(Learner learner) {
    return learner.fit(ROWS, new double[] {3, 0}, new double[] {2, 1}, 1);
  }

  @Test
  void passesNamesCellsAndPurposeAndEndsItsProcess() {
    ProcessHandle python;
    try (PythonLearner learner = learner()) {
      double[] predicted = fit(learner.forPurpose(Learner.Purpose.GAIN)).predict(ROWS);
      assertThat(predicted[0]).isEqualTo(100 + 3 * 2 + 0.5 + 5);
      python = ProcessHandle.of((long) predicted[1]).orElseThrow();
    }
    assertThat(python.onExit()).succeedsWithin(Duration.ofSeconds(30));
  }

  @Test
  void saysWhenPythonCannotStart() {
    Learner absent = new PythonLearner(new PythonProcess("no-python", ""), Learner.Purpose.GAIN);
    assertThatThrownBy(() -> fit(absent))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("python=PATH");
  }
}
