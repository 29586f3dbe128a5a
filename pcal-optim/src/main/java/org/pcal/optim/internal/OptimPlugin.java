package org.pcal.optim.internal;

import java.util.List;
import org.pcal.api.Factory;
import org.pcal.api.Optimizer;
import org.pcal.api.Plugin;

/** Lists the optimizers that need no native library. */
public final class OptimPlugin implements Plugin {
  /** Called by the service loader. */
  public OptimPlugin() {}

  @Override
  public List<Factory<Optimizer>> optimizers() {
    return List.of(
        new Factory<>(
            "exact",
            "The best probabilities for each row, in closed form",
            (options, context) -> new ExactOptimizer()),
        new Factory<>(
            "agnostic",
            "The best probabilities that are the same for all rows",
            (options, context) -> new AgnosticOptimizer()),
        new Factory<>(
            "constrained",
            "The best probabilities on strata, under caps and least numbers of labels (bins=32)",
            (options, context) -> new ConstrainedOptimizer(options.count("bins", 32))));
  }
}
