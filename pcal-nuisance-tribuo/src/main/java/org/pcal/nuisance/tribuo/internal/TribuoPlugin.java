package org.pcal.nuisance.tribuo.internal;

import java.util.List;
import org.pcal.api.Factory;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Options;
import org.pcal.api.Plugin;

/** Offers the learners {@code boosting} and {@code forest}. */
public final class TribuoPlugin implements Plugin {
  /** Creates the plugin without loading Tribuo. */
  public TribuoPlugin() {}

  @Override
  public List<Factory<Learner>> learners() {
    return List.of(
        new Factory<>(
            "boosting",
            "Boosted trees on XGBoost (trees=30, depth=4, rate=0.2, leaf=8, penalty=2)",
            (options, context) -> boosting(options)),
        new Factory<>(
            "forest",
            "Random forest in pure Java (trees=40, depth=10, split=15, rows=500)",
            (options, context) -> forest(options)));
  }

  private static Learner boosting(Options options) {
    int trees = options.count("trees", 30);
    int depth = options.count("depth", 4);
    double rate = options.number("rate", 0.2);
    int leaf = options.count("leaf", 8);
    double penalty = options.number("penalty", 2);
    if (depth > 20) {
      throw new InputException("Option depth must be at most 20, but is " + depth + ".");
    }
    if (!(rate > 0 && rate <= 1)) {
      throw new InputException("Option rate must be above 0 and at most 1, but is " + rate + ".");
    }
    if (penalty < 0) {
      throw new InputException("Option penalty must be at least 0, but is " + penalty + ".");
    }
    try {
      Boosting.load();
    } catch (ClassNotFoundException | LinkageError e) {
      throw new InputException(
          ("The learner boosting needs the native library of XGBoost, which cannot load on this"
                  + " machine (%s, %s). It needs x86-64 and OpenMP (libgomp, or libomp on macOS)."
                  + " Use the learner forest or linear, which is pure Java.")
              .formatted(System.getProperty("os.name"), System.getProperty("os.arch")),
          e);
    }
    return new TreeLearner(new Boosting(trees, depth, rate, leaf, penalty));
  }

  private static Learner forest(Options options) {
    return new TreeLearner(
        new Forest(
            options.count("trees", 40),
            options.count("depth", 10),
            options.count("split", 15),
            options.count("rows", 500)));
  }
}
