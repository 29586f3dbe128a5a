package org.pcal.core.internal.plugin;

import java.util.List;
import java.util.function.Function;
import org.pcal.api.Factory;
import org.pcal.api.Featurizer;
import org.pcal.api.Functional;
import org.pcal.api.IntervalMethod;
import org.pcal.api.Learner;
import org.pcal.api.Optimizer;
import org.pcal.api.Plugin;
import org.pcal.api.TableFormat;
import org.pcal.api.Tier;

/**
 * An extension point.
 *
 * @param <T> what its factories create
 * @param rank its place in listings
 * @param name the user's word for it
 * @param type the class of T
 * @param factories lists a plugin's factories of this kind
 */
public record Kind<T>(
    int rank, String name, Class<T> type, Function<Plugin, List<Factory<T>>> factories) {
  public static final Kind<Functional> TARGET =
      new Kind<>(0, "target", Functional.class, Plugin::functionals);
  public static final Kind<Tier> TIER = new Kind<>(1, "tier", Tier.class, Plugin::tiers);
  public static final Kind<Learner> LEARNER =
      new Kind<>(2, "learner", Learner.class, Plugin::learners);
  public static final Kind<Optimizer> OPTIMIZER =
      new Kind<>(3, "optimizer", Optimizer.class, Plugin::optimizers);
  public static final Kind<IntervalMethod> INTERVAL =
      new Kind<>(4, "interval", IntervalMethod.class, Plugin::intervals);
  public static final Kind<TableFormat> FORMAT =
      new Kind<>(5, "format", TableFormat.class, Plugin::formats);
  public static final Kind<Featurizer> FEATURIZER =
      new Kind<>(6, "featurizer", Featurizer.class, Plugin::featurizers);

  static final List<Kind<?>> ALL =
      List.of(TARGET, TIER, LEARNER, OPTIMIZER, INTERVAL, FORMAT, FEATURIZER);
}
