package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.api.Table;
import org.pcal.core.Budget;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Model;
import org.pcal.core.Study;
import org.pcal.io.internal.store.AnswerLog;

/** A long study's folder lets go of the probabilities that later waves have superseded. */
class FolderSizeTest {
  @TempDir Path root;

  @Test
  void theFolderGrowsInStepWithTheAnswers() throws IOException {
    // Survey weights give each row a probability of its own, and every wave raises it.
    Random random = new Random(1);
    Table all =
        Table.empty()
            .with("id", IntStream.range(0, 2000).mapToObj(i -> "r" + i).toArray(String[]::new))
            .with("weight", random.doubles(2000, 1, 3).toArray())
            .with("y", random.doubles(2000).map(y -> Math.rint(9 * y)).toArray());
    Model model = Model.of("y").withWeights("weight").withLabelCost(1).withLearner("none");
    Study study =
        Sample.PCAL
            .study(all.with("y", new String[2000]), model)
            .plan(Budget.of(15).withPilot(15))
            .record(all);
    StudyFolder folder = StudyFolder.at(root);
    folder.create(study, Map.of());
    AnswerLog page = AnswerLog.open(root);
    long first = bytes();
    List<Double> perAnswer = new ArrayList<>();
    for (int wave = 2; wave <= 40; wave++) {
      Study answered = study.plan(Budget.of(15)).record(all);
      study = answered;
      if (wave % 20 == 0) {
        folder.update(held -> answered);
        assertThat(StudyFolder.at(root).read().ledger()).isEqualTo(study.ledger());
        // The released key "asked" takes two bytes for each row and wave.
        perAnswer.add((bytes() - first) / (15.0 * (wave - 1)) - 2 * wave);
      }
    }
    assertThat(perAnswer.get(1)).isCloseTo(perAnswer.get(0), withinPercentage(5));

    String id =
        study.ledger().entries().stream().filter(e -> e.pilot()).findFirst().orElseThrow().id();
    page.put(List.of(new Answer(id, "y", "1", "ann", Optional.empty(), "page", "")));
    assertThat(folder.read().ledger().waves()).hasSize(40);
    assertThat(folder.read().ledger().entries())
        .flatMap(e -> e.given())
        .hasSize(study.answers().size() + 1);
  }

  private long bytes() throws IOException {
    try (Stream<Path> files = Files.list(root)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
