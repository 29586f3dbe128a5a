package org.pcal.eif.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.predict.Classification;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.predict.Folds;

/**
 * The gains of an outcome with classes. A row's predicted probabilities imply its variance, m(1 −
 * m) for two classes. Each tier removes a share of what is left of it, and the label the rest.
 *
 * @param marginal the outcome's mean by column. It implies a row's flat variance, which ignores the
 *     predictions
 * @param implied the factor of the variance that a row's own probabilities imply
 * @param flat the factor of its flat variance
 * @param shares for each later tier, the share that it leaves and the share that it removes
 * @param unseen the factor of the flat variance for {@linkplain #UNSEEN unseen misses}
 */
record ClassGains(
    FocusInfluence influence,
    double[] marginal,
    double implied,
    double flat,
    List<Classifier.Probabilities> shares,
    double unseen,
    double total)
    implements StageGains {

  /**
   * The implied variance is mixed with a constant one, which gets at least this weight, since a
   * model is least reliable where it is surest.
   */
  private static final double LEAST_FLAT = 0.02;

  /**
   * The number of weights of the constant variance that are tried, evenly spaced in their
   * logarithm.
   */
  private static final int GRID = 12;

  /**
   * The least ratio of a row's implied variance to the constant one, which keeps its logarithm
   * finite.
   */
  private static final double LEAST_RATIO = 1e-3;

  /** Errors below this share of the usual one barely change the likelihood, and are skipped. */
  private static final double LEAST_ERROR = 1e-4;

  /**
   * Fits the gains after a stage.
   *
   * @param labelled labelled rows
   * @param expected their out-of-fold predictions, by stage
   * @param focused their influences, with calibrated predictions
   */
  static ClassGains fit(
      FocusInfluence influence,
      Classifier classifier,
      Folds folds,
      int stage,
      Evidence labelled,
      double[][][] expected,
      FocusedScores focused) {
    int size = labelled.size();
    double[] weights = labelled.inverseProbabilities(labelled.stages());
    double sum = Vectors.sum(weights);
    Arrays.setAll(weights, i -> weights[i] / sum);
    double[] marginal = Vectors.totals(labelled.answers().outcomes(), weights);
    double[][][] predictions = Arrays.copyOf(expected, expected.length + 1);
    predictions[expected.length] = filled(marginal, size);
    double[][] variances = influence.spreads(labelled.rows().covariates(), predictions);
    double[] flats = variances[expected.length];
    double[] means = Vectors.totals(variances, weights);
    double meanFlat = means[expected.length];

    double[][] losses = focused.losses();
    double share = flatShare(losses[stage], variances[stage], flats, weights);
    // One pseudo-error on each side of the ratio keeps it above zero when the pilot has no errors.
    double miss = UNSEEN * meanFlat / size;
    double[] scales = new double[expected.length];
    Arrays.setAll(scales, k -> (Vectors.dot(losses[k], weights) + miss) / (means[k] + miss));

    Features ratios = logRatios(variances[stage], flats);
    double[][] realised = focused.increments();
    Rows known = labelled.rowsAfter(stage);
    List<Classifier.Probabilities> shares = new ArrayList<>();
    for (int k = stage + 1; k < expected.length; k++) {
      int tier = k;
      double[] whole = Vectors.plus(realised[k - 1], scales[k], variances[k]);
      int[] rows = Vectors.where(size, i -> whole[i] > 0 && !known.moot(tier, i));
      double[][] parts = new double[2][rows.length];
      Arrays.setAll(parts[1], i -> realised[tier - 1][rows[i]] / whole[rows[i]]);
      Arrays.setAll(parts[0], i -> 1 - parts[1][i]);
      shares.add(
          new Classification(
                  classifier,
                  ratios.select(rows),
                  Vectors.select(Vectors.times(whole, weights), rows),
                  Vectors.select(folds.of(labelled.rows()), rows),
                  folds)
              .fit(parts, folds.all()));
    }
    double left = scales[stage] * means[stage];
    return new ClassGains(
        influence,
        marginal,
        (1 - share) * scales[stage],
        share * left / meanFlat,
        List.copyOf(shares),
        UNSEEN / size,
        left + miss);
  }

  /**
   * Returns the weight of the flat variance in its mixture with the implied one. It is the
   * posterior mean under a log-uniform prior, with a Poisson quasi-likelihood for the rows on which
   * the errors fell.
   */
  private static double flatShare(
      double[] losses, double[] variances, double[] flats, double[] weights) {
    double[] errors = Vectors.times(losses, weights);
    double meanVariance = Vectors.dot(variances, weights);
    double meanFlat = Vectors.dot(flats, weights);
    if (!(meanVariance > 0)) {
      return 1;
    }
    // The quasi-likelihood's dispersion: the size of a typical error. It counts one pseudo-error,
    // so that small residuals without a real mistake carry little evidence.
    double miss = UNSEEN * meanFlat / losses.length;
    double unit = (Vectors.dot(errors, errors) + miss * miss) / (Vectors.sum(errors) + miss);
    double[] shares = new double[GRID];
    double[] likelihoods = new double[GRID];
    for (int g = 0; g < GRID; g++) {
      shares[g] = Math.pow(LEAST_FLAT, g / (GRID - 1.0));
      for (int i = 0; i < errors.length; i++) {
        if (errors[i] > LEAST_ERROR * unit && flats[i] > 0) {
          double ratio = variances[i] / meanVariance / (flats[i] / meanFlat);
          likelihoods[g] += errors[i] / unit * Math.log(shares[g] + (1 - shares[g]) * ratio);
        }
      }
    }
    double best = Arrays.stream(likelihoods).max().orElseThrow();
    Arrays.setAll(likelihoods, g -> Math.exp(likelihoods[g] - best));
    return Vectors.dot(likelihoods, shares) / Vectors.sum(likelihoods);
  }

  @Override
  public double[][] predict(Known rows) {
    double[][] variances =
        influence.spreads(
            rows.covariates(),
            new double[][][] {rows.expected().get(), filled(marginal, rows.size())});
    double[] left = new double[rows.size()];
    Arrays.setAll(left, i -> implied * variances[0][i] + flat * variances[1][i]);
    double[][] gains = new double[shares.size() + 1][];
    double[][] allPrices = rows.prices();
    for (int k = 0; k < shares.size(); k++) {
      double[] removed = shares.get(k).predict(logRatios(variances[0], variances[1]))[1];
      double[] prices = allPrices[allPrices.length - gains.length + k];
      gains[k] = new double[left.length];
      Arrays.setAll(gains[k], i -> prices[i] > 0 ? removed[i] * left[i] : 0);
      Vectors.addTo(left, -1, gains[k]);
    }
    gains[shares.size()] = Vectors.addTo(left, unseen, variances[1]);
    return gains;
  }

  private static Features logRatios(double[] variances, double[] flats) {
    double[] logs = new double[variances.length];
    Arrays.setAll(logs, i -> Math.log(LEAST_RATIO + (flats[i] > 0 ? variances[i] / flats[i] : 0)));
    return new Features(logs.length, new double[][] {logs});
  }

  private static double[][] filled(double[] values, int size) {
    return Arrays.stream(values).mapToObj(v -> Vectors.filled(size, v)).toArray(double[][]::new);
  }
}
