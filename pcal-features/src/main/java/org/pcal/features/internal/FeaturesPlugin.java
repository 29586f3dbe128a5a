package org.pcal.features.internal;

import java.util.List;
import org.pcal.api.Factory;
import org.pcal.api.Featurizer;
import org.pcal.api.InputException;
import org.pcal.api.Options;
import org.pcal.api.Plugin;

/** Lists the built-in featurizers. */
public final class FeaturesPlugin implements Plugin {
  /** Called by the service loader. */
  public FeaturesPlugin() {}

  @Override
  public List<Factory<Featurizer>> featurizers() {
    return List.of(
        new Factory<>(
            "text",
            "The words and word pairs of a column of free text: text(COLUMN)",
            (options, context) -> new TextFeaturizer(column(options))),
        new Factory<>(
            "vector",
            "A list of numbers in each cell, such as an embedding: vector(COLUMN)",
            (options, context) -> new VectorFeaturizer(column(options))));
  }

  private static String column(Options options) {
    if (options.values().size() != 1) {
      throw new InputException("Name one column in the brackets. For several, repeat the call.");
    }
    return options.values().get(0);
  }
}
