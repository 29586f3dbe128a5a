package org.pcal.core.internal.model;

import java.util.List;
import java.util.function.Function;
import org.pcal.api.Context;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Slot;
import org.pcal.core.internal.plugin.Kind;
import org.pcal.core.internal.plugin.Registry;
import org.pcal.core.internal.table.Pool;

/** Creates a model's extensions, and is what their factories know of the study. */
record FactoryContext(
    Settings settings,
    Registry registry,
    Pool pool,
    List<String> outcomes,
    List<String> covariates,
    List<Slot> covariateSlots)
    implements Context {
  FactoryContext with(Settings changed) {
    return new FactoryContext(changed, registry, pool, outcomes, covariates, covariateSlots);
  }

  <T> T create(Kind<T> kind, String specification) {
    Function<Context, ?> instance = settings.instances().get(specification);
    if (instance != null) {
      return kind.type().cast(instance.apply(this));
    }
    if (specification.startsWith("<")) {
      throw new InputException(
          "The model's %s, %s, was a Java object, which settings cannot hold. Give it to the model again, bind it again if it came from Guice, or name another (--%s)."
              .formatted(kind.name(), specification, kind.name()));
    }
    return registry.create(kind, specification, this);
  }

  @Override
  public List<String> predictions() {
    return settings.all(Setting.PREDICTIONS);
  }

  @Override
  public List<String> levels(String column) {
    return pool.levels(column).names();
  }

  @Override
  public Learner learner(String specification) {
    return registry.create(Kind.LEARNER, specification, this);
  }
}
