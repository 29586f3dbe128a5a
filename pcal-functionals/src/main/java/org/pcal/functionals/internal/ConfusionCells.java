package org.pcal.functionals.internal;

import java.io.Serializable;

/**
 * Where θ holds one system's means: each class's shares of true positives, false positives and
 * false negatives, and then, for a weighted kappa, the mean weighted agreement.
 *
 * @param first the position in θ of the first of them
 * @param classes the number of classes
 */
record ConfusionCells(int first, int classes) implements Serializable {
  int truePositives(int k) {
    return first + 3 * k;
  }

  int falsePositives(int k) {
    return first + 3 * k + 1;
  }

  int falseNegatives(int k) {
    return first + 3 * k + 2;
  }

  int weightedAgreement() {
    return first + 3 * classes;
  }

  /** Returns the share of rows for which the system chose class k. */
  double chosen(double[] theta, int k) {
    return theta[truePositives(k)] + theta[falsePositives(k)];
  }

  /** Returns the share of rows whose true class is k. */
  double actual(double[] theta, int k) {
    return theta[truePositives(k)] + theta[falseNegatives(k)];
  }
}
