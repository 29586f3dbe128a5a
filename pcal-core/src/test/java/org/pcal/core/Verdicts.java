package org.pcal.core;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.pcal.api.Table;

/**
 * A generated table of 0/1 outcomes with two cheap votes. One row in ten is wrong, and a vote errs
 * on one in twenty-five, so the votes say where the mistakes are.
 */
final class Verdicts {
  static final int SIZE = 4000;
  static final Items ITEMS = generate();
  static final Model MODEL =
      Model.of("y")
          .withPredictions("w")
          .withTiers("column(vote, cost=1)")
          .withLabelCost(20)
          .withScope(Model.Scope.POOL);

  private Verdicts() {}

  private static Items generate() {
    Random random = new Random(11);
    double[] w = Items.numbers(SIZE, i -> 0.8 + 0.2 * random.nextDouble());
    double[] y = Items.numbers(SIZE, i -> random.nextDouble() < w[i] ? 1 : 0);
    IntToDoubleFunction vote = i -> random.nextDouble() < 0.04 ? 1 - y[i] : y[i];
    return new Items(
        Table.empty()
            .with("id", Items.texts(SIZE, i -> "r" + i))
            .with("g", Items.texts(SIZE, i -> i % 40 == 1 ? "rare" : "usual"))
            .with("w", w)
            .with("vote", Items.numbers(SIZE, vote))
            .with("expert", Items.numbers(SIZE, vote))
            .with("y", y));
  }

  /** Returns a study whose pilot of 200 has been drawn and answered. */
  static Study piloted(Model model) {
    return ITEMS.answer(Items.PCAL.study(unlabelled(), model).plan(Budget.of(4000).withPilot(200)));
  }

  static Table unlabelled() {
    return Items.without(Items.without(Items.without(ITEMS.truth(), "y"), "vote"), "expert");
  }

  /** Answers and plans until the study says to estimate. */
  static Study finish(Study study) {
    return switch (study.nextStep().action()) {
      case RECORD -> finish(ITEMS.answer(study));
      case PLAN -> finish(study.plan(Budget.remaining()));
      case ESTIMATE -> study;
    };
  }
}
