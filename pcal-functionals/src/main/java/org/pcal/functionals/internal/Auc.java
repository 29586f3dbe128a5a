package org.pcal.functionals.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Quantity;
import org.pcal.api.Sample;

/**
 * The area under the ROC curve: the chance that a positive row outscores a negative one, with half
 * for a tie.
 *
 * <p>With F a score's mid-rank among all rows, p = E[y] and u = E[yF], it is (u − p²/2)/(p(1 − p)).
 * That is Mann and Whitney's statistic, and both means are linear in y. But F is itself a mean over
 * the rows, so u is a U-statistic, whose projection also has a term G: the share of all rows that
 * are positive and outscore this one. Centred, G leaves the estimand as it is, and makes the
 * variance DeLong's.
 */
final class Auc extends Means {
  private final String outcome;
  private final String column;
  private final int position;
  private final @Nullable Outscoring outscoring;

  Auc(String outcome, String column, int position) {
    this(outcome, column, position, null);
  }

  private Auc(String outcome, String column, int position, @Nullable Outscoring outscoring) {
    this.outcome = outcome;
    this.column = column;
    this.position = position;
    this.outscoring = outscoring;
  }

  /**
   * G less its mean over all rows.
   *
   * @param positives the ranks of the positive labelled rows
   * @param total the weight of all labelled rows
   * @param mean the mean of G
   */
  private record Outscoring(Distribution positives, double total, double mean)
      implements Serializable {
    double at(double rank) {
      return (positives.total() - positives.midRank(rank)) / total - mean;
    }
  }

  @Override
  public List<String> coefficients() {
    return List.of("share of positives", "ranks of positives");
  }

  @Override
  public List<String> ranked() {
    return List.of(column);
  }

  @Override
  public Functional adaptedTo(Sample labelled) {
    double[] ranks = labelled.covariates()[position];
    double[] weights = Columns.product(labelled.weights(), labelled.outcomes()[0]);
    double total = Arrays.stream(labelled.weights()).sum();
    double positive = Arrays.stream(weights).sum();
    if (!(positive > 0 && positive < total)) {
      throw new InputException(
          "An AUC needs labels of both kinds, but '%s' is %s in all of them. Label more rows."
              .formatted(outcome, positive > 0 ? 1 : 0));
    }
    return new Auc(
        outcome,
        column,
        position,
        new Outscoring(
            Distribution.of(ranks, weights), total, Columns.dot(weights, ranks) / total));
  }

  @Override
  double[][] terms(Sample sample) {
    double[] y = sample.outcomes()[0];
    double[] ranks = sample.covariates()[position];
    double[] products = Columns.product(y, ranks);
    for (int i = 0; outscoring != null && i < products.length; i++) {
      products[i] += outscoring.at(ranks[i]);
    }
    return new double[][] {y.clone(), products};
  }

  @Override
  public void check(Sample sample) {
    for (double y : sample.outcomes()[0]) {
      if (y != 0 && y != 1) {
        throw new InputException(
            "The outcome '%s' holds %s, but an AUC needs 0 or 1. Recode it."
                .formatted(outcome, Outcomes.text(y)));
      }
    }
  }

  @Override
  public List<Quantity> reported() {
    return List.of(new Area());
  }

  private record Area() implements Metrics.Share {
    @Override
    public String name() {
      return "auc";
    }

    @Override
    public double value(double[] theta) {
      double p = theta[0];
      return p > 0 && p < 1 ? (theta[1] - p * p / 2) / (p * (1 - p)) : Double.NaN;
    }

    @Override
    public double[] gradient(double[] theta) {
      double p = theta[0];
      double area = value(theta);
      double pairs = p * (1 - p);
      return Double.isNaN(area)
          ? new double[2]
          : new double[] {-(p + area * (1 - 2 * p)) / pairs, 1 / pairs};
    }
  }
}
