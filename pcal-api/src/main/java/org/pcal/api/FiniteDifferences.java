package org.pcal.api;

/** Central differences for functionals that give no derivatives. */
final class FiniteDifferences {
  private static final double STEP = 1e-4;

  private FiniteDifferences() {}

  static void descent(Loss loss, double[] theta, double[] x, double[] y, double[] out) {
    double[] moved = theta.clone();
    for (int j = 0; j < theta.length; j++) {
      double step = STEP * Math.max(1, Math.abs(theta[j]));
      moved[j] = theta[j] + step;
      double above = loss.loss(moved, x, y);
      moved[j] = theta[j] - step;
      out[j] = (loss.loss(moved, x, y) - above) / (2 * step);
      moved[j] = theta[j];
    }
  }

  static double[][] jacobian(Functional functional, double[] theta, Sample sample) {
    double[][] jacobian = new double[theta.length][theta.length];
    double[] moved = theta.clone();
    for (int b = 0; b < theta.length; b++) {
      double step = STEP * Math.max(1, Math.abs(theta[b]));
      moved[b] = theta[b] + step;
      double[][] above = functional.scores(moved, sample);
      moved[b] = theta[b] - step;
      double[][] below = functional.scores(moved, sample);
      moved[b] = theta[b];
      for (int a = 0; a < theta.length; a++) {
        for (int i = 0; i < sample.size(); i++) {
          jacobian[a][b] += sample.weights()[i] * (above[a][i] - below[a][i]) / (2 * step);
        }
      }
    }
    return jacobian;
  }
}
