package org.pcal.eif.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;

/**
 * The chance that a row has its answer at one stage, if answers are missing at random among the
 * rows that one wave asked the same.
 *
 * <p>In the pilot and the first wave, each probability is multiplied by its response rate. A later
 * wave raises a row's probability from q to q + Δ, and so draws from a band of width Δ. If a share
 * ρ of it is answered, the rows of the earlier waves stand in for the rest: their weights grow by
 * (1 − ρ)Δ/q. Weights then keep a mean of 1 and stay bounded as ρ falls, and a wave with no answer
 * leaves the earlier waves' result. Nothing is needed of a row from before it was drawn.
 *
 * <p>Standing in needs the probabilities before and after the wave. Early waves whose probabilities
 * were not kept get a weighting-class adjustment instead: each answer's weight is divided by the ρ
 * of the wave that drew it, so that it stands for its own band.
 *
 * <p>Rows stand in only for their own cohort, since rows that joined later may be of another kind.
 */
final class NonResponse {
  private final Purchases purchases;
  private final int[] reached;
  private final int stage;
  private final long[] keys;
  private final double[] secured;
  private final double[] outside;

  /** The rows of the cohort at hand. */
  private IntPredicate inCohort = i -> true;

  NonResponse(Purchases purchases, int[] reached, int stage) {
    this.purchases = purchases;
    this.reached = reached;
    this.stage = stage;
    Pilot pilot = purchases.pilot();
    keys = pilot.keys(purchases.rows());
    secured = Arrays.stream(keys).mapToDouble(pilot::secured).toArray();
    outside = Arrays.stream(keys).mapToDouble(key -> 1 - pilot.share(key)).toArray();
  }

  /** Returns for each row the inverse of its weight, which is πₖ if every answer is in. */
  double[] probabilities() {
    double[] chances = new double[reached.length];
    if (isComplete()) {
      Arrays.setAll(
          chances, i -> secured[i] + outside[i] * purchases.probabilities()[stage - 1][i]);
      return chances;
    }
    int[] cohorts = Arrays.stream(keys).mapToInt(purchases.pilot()::cohort).toArray();
    for (int cohort : Arrays.stream(cohorts).distinct().toArray()) {
      inCohort = i -> cohorts[i] == cohort;
      double[] own = adjusted();
      Arrays.setAll(chances, i -> inCohort.test(i) ? own[i] : chances[i]);
    }
    return chances;
  }

  private double[] adjusted() {
    List<Purchases.Wave> snapshots = snapshots();
    double[] chances = afterFirst(snapshots.get(0));
    for (int s = 1; s < snapshots.size(); s++) {
      Purchases.Wave before = snapshots.get(s - 1);
      double[] was = before.probabilities()[stage - 1];
      double[] now = snapshots.get(s).probabilities()[stage - 1];
      double[] answered = answered(snapshots.get(s), before.asked());
      for (int i = 0; i < chances.length; i++) {
        double from = secured[i] + outside[i] * was[i];
        double to = secured[i] + outside[i] * now[i];
        boolean drawnSince = before.asked()[i] < (reached[i] >= stage ? stage : 1);
        if (drawnSince || from == 0) {
          chances[i] = to;
        } else if (to > from) {
          chances[i] *= to / (from + (1 - answered[i] / now[i]) * (to - from));
        }
      }
    }
    return chances;
  }

  /** Returns each row's chance of having the answer after the first wave that is told apart. */
  private double[] afterFirst(Purchases.Wave first) {
    double ofPilot = rate(i -> purchases.inPilot()[i]).orElse(1);
    List<Purchases.Wave> all = purchases.snapshots();
    int dropped = (int) all.stream().filter(wave -> !wave.isKept()).count();
    if (dropped > 0 && all.get(dropped).equals(first)) {
      return byWeightingClass(all.subList(0, dropped + 1), ofPilot);
    }
    double[] chances = answered(first, new int[reached.length]);
    Arrays.setAll(chances, i -> secured[i] * ofPilot + outside[i] * chances[i]);
    return chances;
  }

  /**
   * Returns the chances after some waves, of which only the last has its probabilities. A class is
   * the rows that one wave asked the same. If one has no answer at all, as when they were taken
   * back, all the others stand in for it.
   */
  private double[] byWeightingClass(List<Purchases.Wave> waves, double ofPilot) {
    double[] ofClass = Vectors.filled(reached.length, 1);
    boolean[] represented = new boolean[reached.length];
    int[] before = new int[reached.length];
    for (Purchases.Wave wave : waves) {
      IntPredicate drawn = drawnBy(wave, before);
      for (int a = stage; a <= purchases.rows().stages(); a++) {
        int deepest = a;
        IntPredicate members = drawn.and(i -> wave.asked()[i] == deepest);
        double rate = wave.open() * rate(members).orElse(1);
        for (int i : Vectors.where(reached.length, i -> rate > 0 && members.test(i))) {
          ofClass[i] = rate;
          represented[i] = true;
        }
      }
      before = wave.asked();
    }
    Purchases.Wave last = waves.get(waves.size() - 1);
    double share = share(drawnBy(last, new int[reached.length]), i -> represented[i]).orElse(1);
    double[] asked = last.probabilities()[stage - 1];
    double[] chances = new double[reached.length];
    Arrays.setAll(
        chances, i -> ofClass[i] * (secured[i] * ofPilot + outside[i] * share * asked[i]));
    return chances;
  }

  /**
   * Returns the rows that a wave was the first to ask for the stage, given what was asked before.
   */
  private IntPredicate drawnBy(Purchases.Wave wave, int[] before) {
    return i -> !purchases.inPilot()[i] && before[i] < stage && wave.asked()[i] >= stage;
  }

  private boolean isComplete() {
    int[] asked = purchases.asked();
    for (int i = 0; i < asked.length; i++) {
      if (asked[i] >= stage && reached[i] < stage && !purchases.rows().moot(stage, i)) {
        return false;
      }
    }
    return purchases.snapshots().stream().allMatch(snapshot -> snapshot.open() == 1);
  }

  /**
   * Returns the waves that get a response rate of their own. Early waves with no answer at all have
   * no row that could represent the missing ones, so they are merged into the first wave that has
   * one.
   */
  private List<Purchases.Wave> snapshots() {
    List<Purchases.Wave> told =
        purchases.snapshots().stream()
            .dropWhile(snapshot -> !snapshot.isKept() || !canBegin(snapshot))
            .toList();
    return told.isEmpty()
        ? List.of(new Purchases.Wave(purchases.asked(), purchases.probabilities(), 1))
        : told;
  }

  private boolean canBegin(Purchases.Wave snapshot) {
    boolean[] pilot = purchases.inPilot();
    return rate(i -> !pilot[i] && snapshot.asked()[i] >= stage).isPresent()
        && rate(i -> pilot[i] ? secured[i] > 0 : snapshot.asked()[i] >= stage).orElse(0) > 0;
  }

  /**
   * Returns each row's chance of being asked and answering: Σ over the stages a ≥ k of P(asked
   * exactly a) × the response rate of such rows in this wave. The sum is rearranged to use only the
   * cumulative probabilities πₐ.
   */
  private double[] answered(Purchases.Wave snapshot, int[] before) {
    int[] asked = snapshot.asked();
    IntPredicate inWave = drawnBy(snapshot, before);
    double overall = rate(inWave).orElse(1);
    double[] sum = new double[reached.length];
    double shallower = 0;
    for (int a = stage; a <= purchases.rows().stages(); a++) {
      int deepest = a;
      double rate = rate(inWave.and(i -> asked[i] == deepest)).orElse(overall);
      Vectors.addTo(sum, snapshot.open() * (rate - shallower), snapshot.probabilities()[a - 1]);
      shallower = rate;
    }
    return sum;
  }

  /** Returns the share of some rows that have the answer, if any needs one. */
  private OptionalDouble rate(IntPredicate among) {
    return share(among, i -> reached[i] >= stage);
  }

  /** Returns the share that passes a test, among some of the cohort's rows that need the answer. */
  private OptionalDouble share(IntPredicate among, IntPredicate test) {
    int all = 0;
    int passing = 0;
    for (int i = 0; i < reached.length; i++) {
      if (inCohort.test(i) && among.test(i) && !purchases.rows().moot(stage, i)) {
        all++;
        passing += test.test(i) ? 1 : 0;
      }
    }
    return all == 0 ? OptionalDouble.empty() : OptionalDouble.of(passing / (double) all);
  }
}
