package org.pcal.nuisance.linear.internal;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.Classifier;
import org.pcal.api.Features;

/**
 * A fitted multinomial logit.
 *
 * @param slopes by regressor and class
 * @param intercepts by class
 */
record LogitModel(List<Regressor> regressors, double[][] slopes, double[] intercepts)
    implements Classifier.Probabilities {

  @Override
  public double[][] predict(Features features) {
    double[][] scores = new double[intercepts.length][features.size()];
    for (int k = 0; k < scores.length; k++) {
      Arrays.fill(scores[k], intercepts[k]);
    }
    for (int r = 0; r < slopes.length; r++) {
      double[] values = regressors.get(r).values(features);
      for (int k = 0; k < scores.length; k++) {
        if (slopes[r][k] != 0) {
          Columns.add(scores[k], slopes[r][k], values);
        }
      }
    }
    return softmax(scores);
  }

  /** Turns each row's scores into probabilities, in place. */
  static double[][] softmax(double[][] scores) {
    for (int i = 0; i < scores[0].length; i++) {
      double top = scores[0][i];
      for (double[] score : scores) {
        top = score[i] > top ? score[i] : top;
      }
      double total = 0;
      for (double[] score : scores) {
        score[i] = score[i] == top ? 1 : Math.exp(score[i] - top);
        total += score[i];
      }
      for (double[] score : scores) {
        score[i] /= total;
      }
    }
    return scores;
  }
}
