package org.pcal.eif.internal.design;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.Candidates;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.Folds;

/**
 * The fitted gains of any row.
 *
 * @param models one for each fold, or none to give every label the same gain and tiers none
 */
record Gains(Folds folds, List<GainModel> models) implements GainFunction {
  static Gains uniform() {
    return new Gains(new Folds(0, 1), List.of());
  }

  @Override
  public double scale() {
    return models.stream().mapToDouble(model -> model.gains().total()).average().orElse(0);
  }

  @Override
  public Candidates of(Rows rows) {
    int stages = rows.stages();
    double[][] gains;
    if (models.isEmpty()) {
      gains = new double[stages][rows.size()];
      Arrays.fill(gains[stages - 1], 1);
    } else {
      gains =
          folds.route(
              rows,
              stages,
              (fold, own) ->
                  models
                      .get(fold)
                      .predict(
                          Vectors.select(rows.covariates(), own),
                          rows.features().select(own),
                          Vectors.select(rows.prices(), own)));
    }
    return new Candidates(rows.features(), weighted(gains, rows), rows.prices(), rows.groups());
  }

  /** Applies survey weights and moot tiers to the gains of some rows, in place. */
  static double[][] weighted(double[][] gains, Rows rows) {
    double[] weights = rows.weights();
    for (int k = 1; k <= gains.length; k++) {
      for (int i = 0; i < weights.length; i++) {
        gains[k - 1][i] *= rows.moot(k, i) ? 0 : weights[i] * weights[i];
      }
    }
    return gains;
  }
}
