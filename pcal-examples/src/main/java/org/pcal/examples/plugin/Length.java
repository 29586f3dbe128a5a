package org.pcal.examples.plugin;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.Column;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Featurizer;
import org.pcal.api.Table;

/** The logarithm of a text's length, which shows where a judge favours long replies. */
record Length(String column) implements Featurizer, Featurizer.Encoding {
  @Override
  public List<String> inputs() {
    return List.of(column);
  }

  @Override
  public Encoding fit(Table sample) {
    return this;
  }

  @Override
  public List<FeatureGroup> encode(Table rows) {
    Column cells = rows.column(column);
    double[] logs = new double[cells.size()];
    Arrays.setAll(logs, row -> Math.log1p(cells.text(row).length()));
    return List.of(FeatureGroup.Dense.of("length of " + column, logs));
  }
}
