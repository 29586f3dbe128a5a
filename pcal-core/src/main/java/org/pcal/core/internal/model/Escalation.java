package org.pcal.core.internal.model;

import java.util.List;
import java.util.Optional;
import org.pcal.api.InputException;
import org.pcal.core.internal.text.Specification;
import org.pcal.eif.internal.data.Setup;

/** Says which models can escalate. */
public final class Escalation {
  /** The optimizers that follow the square-root rule, as escalation does. */
  private static final List<String> OPTIMIZERS = List.of("exact", "constrained");

  private Escalation() {}

  /** Returns why a model cannot escalate, if it cannot. */
  public static Optional<String> obstacle(CompiledModel model) {
    Setup setup = model.setup();
    String optimizer = model.settings().require(Setting.OPTIMIZER);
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
    boolean named = !model.settings().instances().containsKey(optimizer);
    return named && OPTIMIZERS.contains(Specification.parse(optimizer).name())
        ? Optional.empty()
        : Optional.of("has a design of its own, so it cannot go with --optimizer " + optimizer);
  }

  /** Checks that a model can escalate. */
  public static void require(CompiledModel model) {
    Optional<String> obstacle = obstacle(model);
    if (obstacle.isPresent()) {
      throw new InputException("Escalation (--escalate) " + obstacle.get() + ".");
    }
  }
}
