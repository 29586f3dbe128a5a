package org.pcal.core.internal.features;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Featurizer;
import org.pcal.api.Table;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.table.Levels;
import org.pcal.core.internal.table.Pool;

/**
 * A category, as an indicator for each value that occurs more than once.
 *
 * @param indicated the values that have an indicator
 * @param coded all the values, if they are too many for an indicator each
 */
record CategoryFeature(String name, Levels indicated, @Nullable Levels coded)
    implements Featurizer.Encoding {
  /**
   * A category with more values is passed as codes. It keeps indicators only for the values that
   * hold at least one row in this many.
   */
  private static final int MOST_VALUES = 50;

  static CategoryFeature of(Pool pool, Variable variable) {
    Levels all = pool.levels(variable.column());
    if (all.names().size() <= MOST_VALUES) {
      return new CategoryFeature(variable.name(), all.commonest(MOST_VALUES), null);
    }
    long common =
        all.names().stream().filter(value -> all.count(value) * MOST_VALUES >= pool.size()).count();
    return new CategoryFeature(variable.name(), all.commonest((int) common), all);
  }

  @Override
  public List<FeatureGroup> encode(Table rows) {
    List<FeatureGroup> groups = new ArrayList<>();
    if (!indicated.names().isEmpty()) {
      List<String> names =
          indicated.names().stream().map(value -> name + "[" + value + "]").toList();
      groups.add(new FeatureGroup.Dense(name, names, indicated.indicators(rows)));
    }
    if (coded != null) {
      groups.add(new FeatureGroup.Codes(name, coded.codes(rows)));
    }
    return groups;
  }
}
