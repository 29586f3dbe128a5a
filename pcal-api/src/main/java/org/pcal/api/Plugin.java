package org.pcal.api;

import java.util.List;

/**
 * A plugin's one entry point, named in {@code META-INF/services/org.pcal.api.Plugin}. It needs a
 * public constructor without arguments.
 *
 * <p>Listing factories must be cheap: load heavy or native libraries only in what a factory
 * creates.
 */
public interface Plugin {
  /** Returns the estimands that {@code --target} can name. */
  default List<Factory<Functional>> functionals() {
    return List.of();
  }

  /** Returns the paid answers that {@code --tier} can name. */
  default List<Factory<Tier>> tiers() {
    return List.of();
  }

  /** Returns the regression methods that {@code --learner} can name. */
  default List<Factory<Learner>> learners() {
    return List.of();
  }

  /**
   * Returns what {@code --features} can call, as in {@code text(reply)}. Their context knows no
   * study.
   */
  default List<Factory<Featurizer>> featurizers() {
    return List.of();
  }

  /** Returns the ways to make an interval that {@code --interval} can name. */
  default List<Factory<IntervalMethod>> intervals() {
    return List.of();
  }

  /** Returns the designs that {@code --optimizer} can name. */
  default List<Factory<Optimizer>> optimizers() {
    return List.of();
  }

  /**
   * Returns the file formats. Each is created without options and asked whether it recognises a
   * file, unless {@code --read-as} names one. Their context knows no study.
   */
  default List<Factory<TableFormat>> formats() {
    return List.of();
  }
}
