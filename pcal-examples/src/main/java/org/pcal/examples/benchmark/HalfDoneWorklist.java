package org.pcal.examples.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Budget;
import org.pcal.core.Coefficient;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.core.Task;

/**
 * Plays studies of a mean whose annotators stop early. A blind worklist asks all labels before any
 * preference, so the runs stop in turn among the labels, after them, and among the preferences.
 */
final class HalfDoneWorklist {
  private static final double PREFERENCE_COST = 0.05;

  /** The shares of the labels, and then of the preferences, that are answered. */
  private static final double[][] STOPS = {{0.5, 0}, {1, 0}, {1, 0.25}, {1, 0.5}};

  private final CoverageCase cell;
  private final Table table;

  HalfDoneWorklist(CoverageCase cell, long seed) {
    this.cell = cell;
    table = cell.table(seed);
  }

  CoverageGrid.Line play(Pcal pcal, String interval, int runs) {
    double[] outcomes = table.numbers("y");
    double truth = Arrays.stream(outcomes).average().orElseThrow();
    Table unlabelled =
        Table.empty()
            .with("id", IntStream.range(0, outcomes.length).asDoubleStream().toArray())
            .with("w", table.numbers("w"))
            .with("w2", table.numbers("w2"));
    Model model =
        cell.model()
            .withPredictions("w", "w2")
            .withTiers("preference(cost=" + PREFERENCE_COST + ")");
    Analysis analysis = Analysis.at(0.95).withInterval(interval).withNonResponseAdjustment(true);
    double covered = 0;
    double width = 0;
    double alone = 0;
    for (int run = 0; run < runs; run++) {
      double[] stop = STOPS[run % STOPS.length];
      Study study =
          answer(
              pcal.study(unlabelled, model.withSeed(run))
                  .plan(Budget.of(cell.labels()).withPilot(cell.labels() / 2)),
              new double[] {1, 1});
      study = answer(study.plan(Budget.remaining()), stop);
      Coefficient mean = study.estimate(analysis).coefficients().get(0);
      covered += mean.lower() <= truth && truth <= mean.upper() ? 1 : 0;
      width += mean.upper() - mean.lower();
      Coefficient plain =
          study.estimate(analysis.withIgnoredTiers("preference")).coefficients().get(0);
      alone += plain.upper() - plain.lower();
    }
    return new CoverageGrid.Line("y", covered / runs, width / runs, alone / runs, 1, 0);
  }

  /** Records the first part of the labels and of the preferences, in the blind worklist's order. */
  private Study answer(Study study, double[] shares) {
    List<Task> tasks = study.questionnaire().blind().tasks();
    List<Table> answers = new ArrayList<>();
    for (int kind = 0; kind < shares.length; kind++) {
      boolean labels = kind == 0;
      List<Task> own =
          tasks.stream().filter(task -> task.level().equals("label") == labels).toList();
      own = own.subList(0, (int) (shares[kind] * own.size()));
      if (!own.isEmpty()) {
        answers.add(
            Table.empty()
                .with("id", own.stream().map(Task::id).toArray(String[]::new))
                .with(
                    labels ? "y" : "preference",
                    own.stream()
                        .map(task -> answer(Integer.parseInt(task.id()), labels))
                        .toArray(String[]::new)));
      }
    }
    return study.record(answers.toArray(Table[]::new));
  }

  private String answer(int row, boolean label) {
    double y = table.numbers("y")[row];
    if (label) {
      return String.valueOf(y);
    }
    return Math.abs(table.numbers("w")[row] - y) <= Math.abs(table.numbers("w2")[row] - y)
        ? "w"
        : "w2";
  }
}
