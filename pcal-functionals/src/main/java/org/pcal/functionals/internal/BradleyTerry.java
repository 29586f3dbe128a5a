package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.InputException;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;
import org.pcal.api.Vocabulary;

/**
 * Strengths under which A beats B with probability 1/(1 + e^−unit·(θ_A − θ_B)): a logistic
 * regression on +1 for A and −1 for B. The reference's strength is 0 and is no coefficient. The
 * formula's columns, such as the difference in length between the answers, are added to θ_A − θ_B.
 *
 * @param players who plays in each row
 * @param covariates the formula's columns, whose coefficients follow the players'
 * @param outcome the column that holds 1 if A wins, 0 if B wins and 0.5 for a tie
 * @param unit the log odds that one point of strength stands for
 */
record BradleyTerry(Players players, Terms covariates, String outcome, double unit)
    implements SparseFunctional {
  BradleyTerry {
    for (String name : covariates.names()) {
      if (players.names().contains(name)) {
        throw new InputException(
            "'%s' is both a player and a covariate. Rename the column.".formatted(name));
      }
    }
  }

  @Override
  public List<String> coefficients() {
    return Stream.concat(
            players.names().stream().limit(players.reference()), covariates.names().stream())
        .toList();
  }

  @Override
  public List<String> references() {
    return List.of(players.names().get(players.reference()));
  }

  @Override
  public Optional<Vocabulary> vocabulary() {
    return Optional.of(new Winners(players));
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
    return Stream.concat(
            Stream.of(players.slot(0), players.slot(1)),
            covariates.slots().stream().map(slot -> Terms.shifted(slot, players.reference())))
        .toList();
  }

  @Override
  public double[][] slotScores(double[] theta, Sample sample) {
    double[] y = sample.outcomes()[0];
    double[] residuals = logOdds(theta, sample);
    Arrays.setAll(residuals, i -> y[i] - Logistic.probability(residuals[i]));
    return scaled(sample, residuals);
  }

  @Override
  public void jacobian(double[] theta, Sample sample, Entries into) {
    double[] slopes = logOdds(theta, sample);
    Arrays.setAll(slopes, i -> unit * sample.weights()[i] * Logistic.variance(slopes[i]));
    double[] ones = new double[slopes.length];
    Arrays.fill(ones, 1);
    Terms.subtractProducts(slots(), scaled(sample, ones), slopes, sample.covariates(), into);
  }

  /** Returns each slot's values times one number for each row. */
  private double[][] scaled(Sample sample, double[] factors) {
    return Stream.concat(
            Stream.of(factors, Arrays.stream(factors).map(value -> -value).toArray()),
            Arrays.stream(covariates.scaled(sample, factors.clone())))
        .toArray(double[][]::new);
  }

  /** Returns the log odds that A wins each vote. */
  private double[] logOdds(double[] theta, Sample sample) {
    int[] a = players.of(0, sample.covariates());
    int[] b = players.of(1, sample.covariates());
    int reference = players.reference();
    double[] strengths = Arrays.copyOf(Arrays.copyOf(theta, reference), reference + 1);
    double[] odds = covariates.times(Arrays.copyOfRange(theta, reference, theta.length), sample);
    Arrays.setAll(odds, i -> unit * (strengths[a[i]] - strengths[b[i]] + odds[i]));
    return odds;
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
}
