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
    // Class by class, since a row's scores lie far apart in memory.
    double[] tops = scores[0].clone();
    for (double[] score : scores) {
      for (int i = 0; i < tops.length; i++) {
        tops[i] = score[i] > tops[i] ? score[i] : tops[i];
      }
    }
    double[] totals = new double[tops.length];
    for (double[] score : scores) {
      for (int i = 0; i < tops.length; i++) {
        score[i] = score[i] == tops[i] ? 1 : Math.exp(score[i] - tops[i]);
        totals[i] += score[i];
      }
    }
    for (double[] score : scores) {
      for (int i = 0; i < tops.length; i++) {
        score[i] /= totals[i];
      }
    }
    return scores;
  }
}
