package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Sample;

/**
 * Strengths under which A beats B with probability 1/(1 + e^−unit·(θ_A − θ_B)): a logistic
 * regression on +1 for A and −1 for B. The reference's strength is 0 and is no coefficient.
 *
 * @param players who plays in each row
 * @param outcome the column that holds 1 if A wins, 0 if B wins and 0.5 for a tie
 * @param unit the log odds that one point of strength stands for
 */
record BradleyTerry(Players players, String outcome, double unit) implements Functional {
  @Override
  public List<String> coefficients() {
    return List.copyOf(players.names().subList(0, players.reference()));
  }

  @Override
  public List<String> factors() {
    return players.columns();
  }

  @Override
  public Structure structure() {
    return Structure.RESIDUAL;
  }

  @Override
  public void score(double[] theta, double[] x, double[] y, double[] out) {
    int a = players.of(0, x);
    int b = players.of(1, x);
    double[] strengths = strengths(theta);
    double residual = y[0] - Logistic.probability(strengths[a] - strengths[b]);
    Arrays.setAll(out, j -> (j == a ? residual : 0) - (j == b ? residual : 0));
  }

  @Override
  public double[][] scores(double[] theta, Sample sample) {
    int[] a = players.of(0, sample.covariates());
    int[] b = players.of(1, sample.covariates());
    double[] y = sample.outcomes()[0];
    double[] strengths = strengths(theta);
    double[][] scores = new double[strengths.length][y.length];
    for (int i = 0; i < y.length; i++) {
      double residual = y[i] - Logistic.probability(strengths[a[i]] - strengths[b[i]]);
      scores[a[i]][i] += residual;
      scores[b[i]][i] -= residual;
    }
    return Arrays.copyOf(scores, theta.length);
  }

  @Override
  public double[][] jacobian(double[] theta, Sample sample) {
    int[] a = players.of(0, sample.covariates());
    int[] b = players.of(1, sample.covariates());
    double[] strengths = strengths(theta);
    double[][] all = new double[strengths.length][strengths.length];
    for (int i = 0; i < a.length; i++) {
      double slope =
          unit * sample.weights()[i] * Logistic.variance(strengths[a[i]] - strengths[b[i]]);
      all[a[i]][a[i]] -= slope;
      all[b[i]][b[i]] -= slope;
      all[a[i]][b[i]] += slope;
      all[b[i]][a[i]] += slope;
    }
    return Arrays.stream(all, 0, theta.length)
        .map(row -> Arrays.copyOf(row, theta.length))
        .toArray(double[][]::new);
  }

  @Override
  public void check(Sample sample) {
    Outcomes.requireUpTo(
        1,
        sample,
        outcome,
        "a vote must be 1 if %s wins, 0 if %s wins or 0.5 for a tie. Recode it"
            .formatted(players.columns().get(0), players.columns().get(1)));
  }

  /** Leaves the work to Newton's method, if chains of votes link all players to the reference. */
  @Override
  public Optional<double[]> solve(Sample sample, double[] offset) {
    boolean[] linked = linked(sample);
    List<String> apart =
        IntStream.range(0, linked.length)
            .filter(j -> !linked[j])
            .mapToObj(players.names()::get)
            .toList();
    if (!apart.isEmpty()) {
      throw new InputException(
          "No chain of labelled votes links the reference '%s' to %s, so their strengths cannot be compared. Label votes that link them, or rank each set of players on its own."
              .formatted(players.names().get(players.reference()), String.join(", ", apart)));
    }
    return Optional.empty();
  }

  private boolean[] linked(Sample sample) {
    int[] a = players.of(0, sample.covariates());
    int[] b = players.of(1, sample.covariates());
    boolean[] linked = new boolean[players.names().size()];
    linked[players.reference()] = true;
    for (boolean grown = true; grown; ) {
      grown = false;
      for (int i = 0; i < a.length; i++) {
        if (sample.weights()[i] > 0 && linked[a[i]] != linked[b[i]]) {
          linked[a[i]] = true;
          linked[b[i]] = true;
          grown = true;
        }
      }
    }
    return linked;
  }

  /** Returns every player's strength in log odds, the reference's last. */
  private double[] strengths(double[] theta) {
    double[] strengths = new double[theta.length + 1];
    for (int j = 0; j < theta.length; j++) {
      strengths[j] = unit * theta[j];
    }
    return strengths;
  }
}
