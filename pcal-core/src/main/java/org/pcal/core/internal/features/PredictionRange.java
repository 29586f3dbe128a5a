package org.pcal.core.internal.features;

import java.util.List;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Featurizer;
import org.pcal.api.Table;
import org.pcal.core.internal.formula.Variable;

/** How far some numeric predictions disagree: a row's greatest minus its least, blanks aside. */
record PredictionRange(List<Variable> predictions) implements Featurizer.Encoding {
  @Override
  public List<FeatureGroup> encode(Table rows) {
    List<double[]> columns = predictions.stream().map(variable -> variable.numbers(rows)).toList();
    return List.of(FeatureGroup.Dense.of("range of the predictions", of(columns, rows.size())));
  }

  static double[] of(List<double[]> columns, int size) {
    double[] range = new double[size];
    for (int i = 0; i < size; i++) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (double[] column : columns) {
        least = column[i] < least ? column[i] : least;
        greatest = column[i] > greatest ? column[i] : greatest;
      }
      range[i] = greatest > least ? greatest - least : 0;
    }
    return range;
  }
}
