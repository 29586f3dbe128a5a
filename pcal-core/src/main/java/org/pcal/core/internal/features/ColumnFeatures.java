package org.pcal.core.internal.features;

import java.util.ArrayList;
import java.util.List;
import org.pcal.api.Featurizer;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.table.Pool;

/** Makes features of the columns that are plain numbers or categories. */
public final class ColumnFeatures {
  private ColumnFeatures() {}

  /**
   * Returns the numbers, then the predictions' range, then the categories.
   *
   * @param ranged whether numeric predictions are on one scale, so that their range means something
   * @param others further variables, which are optional if the user asked for them as features
   */
  public static List<FeatureSet.Part> of(
      Pool pool,
      List<Variable> predictions,
      boolean ranged,
      List<Variable> others,
      FeatureList asked) {
    List<FeatureSet.Part> all = new ArrayList<>();
    predictions.forEach(v -> all.add(FeatureSet.Part.fixed(v.column(), encoding(pool, v))));
    for (Variable variable : others) {
      boolean optional = asked.has(variable);
      String source = optional ? asked.source(variable.column()) : "";
      all.add(new FeatureSet.Part(source, optional, encoding(pool, variable)));
    }
    List<FeatureSet.Part> parts = new ArrayList<>(all);
    parts.removeIf(part -> part.encoding() instanceof CategoryFeature);
    List<Variable> numeric = predictions.stream().filter(v -> !v.isCategory(pool)).toList();
    if (ranged && numeric.size() > 1) {
      parts.add(FeatureSet.Part.fixed("", new PredictionRange(numeric)));
    }
    all.stream().filter(part -> part.encoding() instanceof CategoryFeature).forEach(parts::add);
    return parts;
  }

  private static Featurizer.Encoding encoding(Pool pool, Variable variable) {
    return variable.isCategory(pool)
        ? CategoryFeature.of(pool, variable)
        : NumberFeature.of(pool, variable);
  }
}
