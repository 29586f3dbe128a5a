package org.pcal.nuisance.linear.internal;

import java.util.List;
import org.pcal.api.Factory;
import org.pcal.api.Learner;
import org.pcal.api.Plugin;

/** Lists the learners that need no native library. */
public final class LinearPlugin implements Plugin {
  /** Called by the service loader. */
  public LinearPlugin() {}

  @Override
  public List<Factory<Learner>> learners() {
    return List.of(
        new Factory<>(
            "auto",
            "Logistic regression for two values, multinomial for classes, and otherwise linear",
            (options, context) -> new AutoLearner()),
        new Factory<>(
            "linear",
            "Ridge regression on slopes and hinges, tuned by cross-validation",
            (options, context) -> new LinearLearner()),
        new Factory<>(
            "stack",
            "A cross-validated mixture of the learners in brackets (default: auto, boosting)",
            Stack::of));
  }
}
