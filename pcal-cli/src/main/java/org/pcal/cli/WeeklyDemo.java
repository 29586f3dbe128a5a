package org.pcal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.pcal.core.Budget;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Requirement;
import org.pcal.core.Study;
import org.pcal.io.DataFile;
import org.pcal.io.Report;
import org.pcal.io.TableWriter;

/** Two weeks of an evaluation: a gate on each topic, and the first study as the next's history. */
final class WeeklyDemo {
  private static final int FIRST_BUDGET = 450;
  private static final int NEXT_BUDGET = 250;
  private static final String TARGET = "mean(by=metadata.topic)";
  private static final String GATE = "metadata.topic[*] > 0.7";
  private static final Model MODEL =
      Model.of("human")
          .withPredictions("judge")
          .withTarget(TARGET)
          .withScope(Model.Scope.POOL)
          .withLabelCost(1);

  private final Demo demo;
  private final WeeklyData data;

  WeeklyDemo(Demo demo) {
    this.demo = demo;
    this.data = new WeeklyData(demo.seed());
  }

  void walk() throws IOException {
    Model model = MODEL.withSeed(demo.seed());
    demo.say(
        "Each week a new model answers the same %d made-up questions, and a lenient judge grades it.",
        WeeklyData.QUESTIONS);
    demo.say("It may be released if people would pass over 70%% of its replies in every topic.");

    Budget pilot = Budget.of(FIRST_BUDGET).withPilot(FIRST_BUDGET);
    Study first = study(1, model, pilot, "--budget %1$d --pilot %1$d".formatted(FIRST_BUDGET));
    demo.say("%s", gate(first.estimate(demo.intervals().level())).text());

    demo.say("A week later, those labels teach PCAL which questions are hard.");
    Study next =
        study(
            2,
            model.plusHistory("week1", first),
            Budget.of(NEXT_BUDGET),
            "--budget %d --history week1".formatted(NEXT_BUDGET));
    Estimate taught = next.estimate(demo.intervals().level());
    demo.intervals().publish(gate(taught), demo.output());

    Study alone =
        demo.pcal()
            .study(DataFile.of(demo.home().resolve("week2.json"), demo.reader()).read(model), model)
            .plan(Budget.of(NEXT_BUDGET).withPilot(NEXT_BUDGET));
    Estimate untaught =
        alone.record(data.answer(2, alone.worklist(1))).estimate(demo.intervals().level());
    demo.say("%nThe mean width of week 2's intervals, for the same budget:");
    demo.say("  without the history  %.3f", meanWidth(untaught));
    demo.say("  with it              %.3f", meanWidth(taught));
    if (demo.kept()) {
      leaveFiles();
    }
  }

  private void leaveFiles() {
    TableWriter.write(data.people(1), demo.home().resolve("people1.csv"));
    TableWriter.write(data.people(2), demo.home().resolve("people2.csv"));
    TableWriter.write(data.strongModel(2), demo.home().resolve("strong2.csv"));
    demo.say(
        "%nThe files are in %s. people1.csv and people2.csv have every label, and strong2.csv",
        demo.home());
    demo.say("a stronger model's verdicts on week 2.");
  }

  /** Writes a week's log, plans its study and records simulated labels, and shows the commands. */
  private Study study(int week, Model model, Budget budget, String options) throws IOException {
    String name = "week" + week;
    String log = name + ".json";
    String answers = "answers" + week + ".csv";
    Files.writeString(demo.home().resolve(log), data.log(week));
    demo.say("%n$ pcal plan %s --study %s --formula human --predictions judge \\", log, name);
    demo.say(
        "    --target '%s' --scope pool --label-cost 1 %s%s", TARGET, options, demo.seedOption());
    Demo.Stored stored = demo.plan(log, name, model, budget);
    TableWriter.write(
        data.answer(week, stored.planned().worklist(1)), demo.home().resolve(answers));
    demo.say("$ pcal record %s %s    # simulated labels for its worklist", name, answers);
    demo.say("$ pcal estimate %s --require '%s'%s", name, GATE, demo.levelOption());
    return demo.record(stored, answers);
  }

  private static Report gate(Estimate estimate) {
    return Report.of(estimate)
        .withRequirements(Requirement.checkAll(List.of(Requirement.of(GATE)), estimate, false));
  }

  private static double meanWidth(Estimate estimate) {
    return estimate.coefficients().stream()
        .mapToDouble(topic -> topic.upper() - topic.lower())
        .average()
        .orElseThrow();
  }
}
