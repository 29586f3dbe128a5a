package org.pcal.cli;

import org.pcal.core.Budget;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Study;
import org.pcal.io.Report;
import org.pcal.io.TableWriter;

/** A regression on two graders' scores, preferences and labels, beside one on labels alone. */
final class EssayDemo {
  private static final int BUDGET = 6000;
  private static final int LABEL_COST = 20;
  private static final Model MODEL =
      Model.of("score ~ length")
          .withFocus("length")
          .withPredictions("ai1", "ai2")
          .withLabelCost(LABEL_COST);

  private final Demo demo;
  private final EssayData data;

  EssayDemo(Demo demo) {
    this.demo = demo;
    this.data = new EssayData(demo.seed());
  }

  void walk() {
    Model model = MODEL.withSeed(demo.seed());
    TableWriter.write(data.items(), demo.home().resolve("essays.csv"));
    demo.say(
        "How much does an essay's score rise with its length? essays.csv has %,d made-up essays, each",
        EssayData.ROWS);
    demo.say(
        "scored by two biased AI graders; %d have a true score too. Another true score costs %d, saying",
        EssayData.PILOT, LABEL_COST);
    demo.say("which grader is closer costs 1, and there is %,d to spend.", BUDGET);

    demo.say("%n$ pcal plan essays.csv --study study --formula 'score ~ length' --focus length \\");
    demo.say(
        "    --predictions ai1,ai2 --label-cost %d --budget %d%s",
        LABEL_COST, BUDGET, demo.seedOption());
    Demo.Stored stored = demo.plan("essays.csv", "study", model, Budget.of(BUDGET));
    demo.say("%s", Report.of(stored.planned()).text());

    demo.say(
        "The demo fills in study/worklist-1.csv with simulated answers, and saves it as answers.csv.");
    TableWriter.write(
        data.fillIn(demo.reader().read(stored.folder().worklist(1))),
        demo.home().resolve("answers.csv"));
    demo.say("%n$ pcal record study answers.csv");
    Study study = demo.record(stored, "answers.csv");
    demo.say("%s", Report.of(study).text());

    demo.say("$ pcal estimate study%s", demo.levelOption());
    double level = demo.intervals().level();
    Estimate estimate = study.estimate(level);
    demo.intervals().publish(Report.of(estimate), demo.output());

    Model labelsAlone = model.withTiers("none").withLearner("none").withOptimizer("agnostic");
    Study alone = demo.pcal().study(stored.table(), labelsAlone).plan(Budget.of(BUDGET));
    compare(
        estimate.coefficient("length"),
        alone.record(data.fillIn(alone.worklist(1))).estimate(level).coefficient("length"));
    if (demo.kept()) {
      leaveFiles();
    }
  }

  private void leaveFiles() {
    TableWriter.write(data.labelled(), demo.home().resolve("labelled.csv"));
    demo.say(
        "%nThe files are in %s. labelled.csv has every essay's answers, for backtests.",
        demo.home());
  }

  private void compare(Coefficient ours, Coefficient alone) {
    double width = ours.upper() - ours.lower();
    double aloneWidth = alone.upper() - alone.lower();
    demo.say("%nThe true slope is %.0f. For the same pilot and budget:", EssayData.SLOPE);
    demo.say("  labels alone  %.2f to %.2f  width %.2f", alone.lower(), alone.upper(), aloneWidth);
    demo.say(
        "  pcal          %.2f to %.2f  width %.2f, or %.0f%% of that",
        ours.lower(), ours.upper(), width, 100 * width / aloneWidth);
  }
}
