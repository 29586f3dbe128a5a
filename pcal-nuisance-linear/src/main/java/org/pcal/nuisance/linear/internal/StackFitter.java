package org.pcal.nuisance.linear.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pcal.api.Features;

/**
 * Cross-validates over the caller's own folds. That lets the members share work among fits, and
 * keeps together the rows that the caller has put together, such as a cluster's. The loss is the
 * squared error, which for classes is the Brier score.
 */
final class StackFitter implements Member.Fitter {
  /** The most parts for cross-validation. Each costs one more fit of every member. */
  private static final int PARTS = 4;

  /** Fewer rows cannot tell the members apart, so the first is used alone. */
  private static final int MIN_ROWS = 20;

  /** With fewer of the caller's folds, a member would be judged on at most half of the rows. */
  private static final int MIN_FOLDS = 3;

  private final List<Member> members;
  private final List<Member.Fitter> fitters;
  private final Features features;
  private final double[] weights;
  private final int[] folds;

  StackFitter(List<Member> members, Features features, double[] weights, int[] folds) {
    this.members = members;
    this.fitters = members.stream().map(m -> m.prepare(features, weights, folds)).toList();
    this.features = features;
    this.weights = weights;
    this.folds = folds;
  }

  /** Fits on folds of its own: the rows that have weight are dealt out evenly, in random order. */
  static Member.Fit fit(
      List<Member> members, Features features, double[][] targets, double[] weights, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] folds = new int[weights.length];
    int[] dealt = new int[weights.length];
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        dealt[count] = i;
        int other = dealt[random.nextInt(count + 1)];
        folds[i] = folds[other];
        folds[other] = count++ % PARTS;
      }
    }
    return new StackFitter(members, features, weights, folds).fit(targets, (1 << PARTS) - 1, seed);
  }

  @Override
  public Member.Fit fit(double[][] targets, int included, long seed) {
    int[] rows = rowsOf(included);
    if (rows.length < MIN_ROWS || members.size() == 1) {
      return fitters.get(0).fit(targets, included, seed);
    }
    int[] used = Arrays.stream(rows).map(i -> folds[i]).distinct().sorted().toArray();
    if (used.length < MIN_FOLDS) {
      return fit(
          members,
          features.select(rows),
          new Features(folds.length, targets).select(rows).columns(),
          Arrays.stream(rows).mapToDouble(i -> weights[i]).toArray(),
          seed);
    }
    int[] parts = new int[Math.min(PARTS, used.length)];
    for (int f = 0; f < used.length; f++) {
      parts[f % parts.length] |= 1 << used[f];
    }
    double[][] errors = new double[members.size()][members.size()];
    for (int part : parts) {
      addErrors(errors, targets, included & ~part, rowsOf(part), seed);
    }
    double[] shares = Mixture.bestShares(errors);
    List<Mixture.Term> terms = new ArrayList<>();
    for (int m = 0; m < shares.length; m++) {
      if (shares[m] > 0) {
        terms.add(new Mixture.Term(shares[m], fitters.get(m).fit(targets, included, seed)));
      }
    }
    return new Mixture(targets.length, List.copyOf(terms));
  }

  /** Adds the weighted products of the members' errors on rows that they were not fitted to. */
  private void addErrors(double[][] errors, double[][] targets, int fitted, int[] rows, long seed) {
    Features heldOut = features.select(rows);
    double[][][] predicted = new double[members.size()][][];
    Arrays.setAll(predicted, m -> fitters.get(m).fit(targets, fitted, seed).predict(heldOut));
    for (int a = 0; a < predicted.length; a++) {
      for (int b = 0; b < predicted.length; b++) {
        for (int q = 0; q < targets.length; q++) {
          for (int r = 0; r < rows.length; r++) {
            double y = targets[q][rows[r]];
            errors[a][b] += weights[rows[r]] * (y - predicted[a][q][r]) * (y - predicted[b][q][r]);
          }
        }
      }
    }
  }

  private int[] rowsOf(int included) {
    return IntStream.range(0, folds.length)
        .filter(i -> (included >> folds[i] & 1) == 1 && weights[i] > 0)
        .toArray();
  }
}
