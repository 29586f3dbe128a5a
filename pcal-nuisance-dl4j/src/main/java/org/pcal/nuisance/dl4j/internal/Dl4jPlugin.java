package org.pcal.nuisance.dl4j.internal;

import java.util.List;
import org.pcal.api.Factory;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Optimizer;
import org.pcal.api.Options;
import org.pcal.api.Plugin;

/** Offers the learner {@code mlp} and the optimizer {@code neural}. */
public final class Dl4jPlugin implements Plugin {
  /** Creates the plugin without loading DL4J. */
  public Dl4jPlugin() {}

  @Override
  public List<Factory<Learner>> learners() {
    return List.of(
        new Factory<>(
            "mlp",
            "Three-layer neural network (width=32, steps=300, rate=0.02, patience=20)",
            (options, context) -> {
              Schedule schedule = Schedule.read(options, 32, 0.02);
              load("learner mlp", "the learner linear or forest");
              return new Mlp(schedule);
            }));
  }

  @Override
  public List<Factory<Optimizer>> optimizers() {
    return List.of(
        new Factory<>(
            "neural",
            "Two-layer softmax policy (width=16, steps=300, rate=0.03, patience=20, least=0.1)",
            (options, context) -> neural(options)));
  }

  private static Optimizer neural(Options options) {
    Schedule schedule = Schedule.read(options, 16, 0.03);
    double least = options.number("least", 0.1);
    if (!(least >= 0 && least <= 1)) {
      throw new InputException("Option least must be from 0 to 1, but is " + least + ".");
    }
    load("optimizer neural", "the optimizer exact");
    return new NeuralOptimizer(schedule, least);
  }

  private static void load(String wanted, String alternative) {
    try {
      Network.load();
    } catch (LinkageError | RuntimeException e) {
      throw new InputException(
          ("The %s needs the native library of DL4J, which cannot load on this machine (%s, %s)."
                  + " Use %s, which is pure Java.")
              .formatted(
                  wanted,
                  System.getProperty("os.name"),
                  System.getProperty("os.arch"),
                  alternative),
          e);
    }
  }
}
