package org.pcal.core.internal.model;

import org.pcal.api.Optimizer;
import org.pcal.core.Method;

/** The variants of a model that the compared methods stand for. */
public final class MethodVariants {
  private MethodVariants() {}

  /** Returns the variant with which a method plans. */
  public static CompiledModel planning(Method method, CompiledModel model) {
    // A uniform design needs no fitted gains.
    return estimating(method == Method.LABEL_UNLABEL ? Method.LABEL_ONLY : method, model);
  }

  /** Returns the variant with which a method estimates. */
  public static CompiledModel estimating(Method method, CompiledModel model) {
    return switch (method) {
      case LABEL_ONLY -> estimating(Method.LABEL_UNLABEL, model).withoutLearner();
      case LABEL_UNLABEL ->
          estimating(Method.ACTIVE, model).withOptimizer(Optimizer.Ability.SAME_FOR_ALL_ROWS);
      case ACTIVE -> model.keepingTiers(tier -> false);
      case PCAL_CA -> model.withOptimizer(Optimizer.Ability.SAME_FOR_ALL_ROWS);
      case PCAL -> model;
    };
  }
}
