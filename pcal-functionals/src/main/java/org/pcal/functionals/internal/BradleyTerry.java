package org.pcal.functionals.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/**
 * Strengths under which A beats B with probability 1/(1 + e^−unit·(θ_A − θ_B)): a logistic
 * regression on +1 for A and −1 for B. The reference's strength is 0 and is no coefficient.
 *
 * @param players who plays in each row
 * @param outcome the column that holds 1 if A wins, 0 if B wins and 0.5 for a tie
 * @param unit the log odds that one point of strength stands for
 */
record BradleyTerry(Players players, String outcome, double unit) implements SparseFunctional {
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
  public List<Slot> slots() {
    return List.of(players.slot(0), players.slot(1));
  }

  @Override
  public double[][] slotScores(double[] theta, Sample sample) {
    int[] a = players.of(0, sample.covariates());
    int[] b = players.of(1, sample.covariates());
    double[] y = sample.outcomes()[0];
    double[] strengths = strengths(theta);
    double[][] scores = new double[2][y.length];
    for (int i = 0; i < y.length; i++) {
      scores[0][i] = y[i] - Logistic.probability(strengths[a[i]] - strengths[b[i]]);
      scores[1][i] = -scores[0][i];
    }
    return scores;
  }

  @Override
  public void jacobian(double[] theta, Sample sample, Entries into) {
    int[] a = players.of(0, sample.covariates());
    int[] b = players.of(1, sample.covariates());
    double[] strengths = strengths(theta);
    for (int i = 0; i < a.length; i++) {
      double slope =
          unit * sample.weights()[i] * Logistic.variance(strengths[a[i]] - strengths[b[i]]);
      int one = players.coefficient(a[i]);
      int other = players.coefficient(b[i]);
      into.add(one, one, -slope);
      into.add(other, other, -slope);
      into.add(one, other, slope);
      into.add(other, one, slope);
    }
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
