package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.pcal.api.Classes;
import org.pcal.api.Context;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Slot;
import org.pcal.core.internal.formula.ModelMatrix;
import org.pcal.core.internal.plugin.Kind;
import org.pcal.core.internal.plugin.Registry;
import org.pcal.core.internal.table.Crossing;
import org.pcal.core.internal.table.Pool;
import org.pcal.eif.internal.data.Coefficients;

/** Creates a model's extensions, and is what their factories know of the study. */
record FactoryContext(
    Settings settings,
    Registry registry,
    Labels labels,
    ModelMatrix matrix,
    Optional<Classes> classes,
    List<String> predictions)
    implements Context {
  FactoryContext with(Settings changed) {
    return new FactoryContext(changed, registry, labels, matrix, classes, predictions);
  }

  Pool pool() {
    return labels.pool();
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
  public List<String> outcomes() {
    return labels.formula().outcomes();
  }

  @Override
  public List<String> covariates() {
    return matrix.names();
  }

  @Override
  public List<Slot> covariateSlots() {
    return matrix.slots();
  }

  @Override
  public boolean hasOffset() {
    return matrix.hasOffset();
  }

  @Override
  public Classes findClasses(List<String> columns) {
    return labels.outcomeClasses().find(columns);
  }

  /**
   * Returns the names of reference categories, whose coefficient is fixed at 0: a target's own, and
   * a regression's first values.
   */
  List<String> references(Functional target) {
    List<String> references = new ArrayList<>(target.references());
    Set<String> names = new HashSet<>(Coefficients.of(target).names());
    if (names.containsAll(covariates().subList(matrix.intercepts(), covariates().size()))) {
      references.addAll(matrix.references());
    }
    references.removeAll(names);
    return references;
  }

  @Override
  public List<String> levels(String column) {
    return pool().levels(column).names();
  }

  @Override
  public List<String> groups(String column) {
    List<String> columns = Crossing.columns(pool().header(), column);
    return levels(column).stream().map(value -> Crossing.group(columns, value)).toList();
  }

  @Override
  public Learner learner(String specification) {
    return registry.create(Kind.LEARNER, specification, this);
  }
}
