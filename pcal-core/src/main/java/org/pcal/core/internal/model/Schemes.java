package org.pcal.core.internal.model;

import java.util.Optional;
import org.pcal.api.InputException;
import org.pcal.api.Optimizer;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.design.DesignRule;
import org.pcal.eif.internal.draw.SamplingScheme;

/** Chooses a model's sampling scheme, and refuses the combinations that it cannot draw. */
public final class Schemes {
  private Schemes() {}

  /** Returns the scheme by which a model draws. */
  public static SamplingScheme of(CompiledModel model, boolean escalate) {
    Optional<String> obstacle = escalate ? obstacleToEscalation(model) : Optional.empty();
    if (obstacle.isPresent()) {
      throw new InputException("Escalation (--escalate) " + obstacle.get() + ".");
    }
    DesignRule rule = model.estimator().design();
    if (obstacleToHistory(model).isEmpty()) {
      rule = new HistoryDesign(rule, model, model.history().orElseThrow());
    }
    return new SamplingScheme(model.setup(), rule, model.rows(), escalate);
  }

  /** Returns why a model's first wave cannot be designed from a history, if it cannot. */
  public static Optional<String> obstacleToHistory(CompiledModel model) {
    if (model.history().isEmpty()) {
      return Optional.of("none is learnt from");
    }
    if (!model.setup().tiers().isEmpty()) {
      return Optional.of("it shows nothing of what a tier's answers gain (see --tier none)");
    }
    return model.estimator().discardsPilot()
        ? Optional.of("--estimator paper designs from a pilot alone")
        : Optional.empty();
  }

  /** Returns why a model cannot escalate, if it cannot. */
  public static Optional<String> obstacleToEscalation(CompiledModel model) {
    Setup setup = model.setup();
    if (setup.tiers().isEmpty()) {
      return Optional.of("needs a cheaper answer to look at first (--tier)");
    }
    if (setup.learner().isEmpty()) {
      return Optional.of("needs a learner to read the cheaper answers, but has --learner none");
    }
    if (setup.wholeClusters()) {
      return Optional.of("decides row by row, so it cannot go with --buy clusters");
    }
    if (model.estimator().design().drawsIndependently()) {
      return Optional.of(
          "cannot go with --estimator paper, which fixes every probability in advance");
    }
    return setup.optimizer().abilities().contains(Optimizer.Ability.SQUARE_ROOT_RULE)
        ? Optional.empty()
        : Optional.of(
            "has a design of its own, so it cannot go with --optimizer "
                + model.settings().require(Setting.OPTIMIZER));
  }
}
