package org.pcal.eif.internal.data;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;

/**
 * The chance that a row has its answer at one level, if answers are missing at random among the
 * rows that one wave asked the same.
 *
 * <p>In the pilot and the first wave, each probability is multiplied by its response rate. A later
 * wave raises a row's probability from q to q + Δ, and so draws from a band of width Δ. If a share
 * ρ of it is answered, the rows of the earlier waves stand in for the rest: their weights grow by
 * (1 − ρ)Δ/q. Weights then keep a mean of 1 and stay bounded as ρ falls, and a wave with no answer
 * leaves the earlier waves' result. Nothing is needed of a row from before it was drawn.
 */
final class NonResponse {
  private final Purchases purchases;
  private final int[] reached;
  private final int level;
  private final double secured;
  private final double outside;

  NonResponse(Purchases purchases, int[] reached, boolean discardPilot, int level) {
    this.purchases = purchases;
    this.reached = reached;
    this.level = level;
    secured = purchases.secured(discardPilot);
    outside = 1 - purchases.pilotShare();
  }

  /** Returns for each row the inverse of its weight, which is πₖ if every answer is in. */
  double[] probabilities() {
    if (isComplete()) {
      return Vectors.addTo(
          Vectors.filled(reached.length, secured), outside, purchases.probabilities()[level - 1]);
    }
    List<Purchases.Stage> stages = stages();
    double[] chances = answered(stages.get(0), new int[reached.length]);
    double ofPilot = secured * rate(i -> purchases.pilot()[i]).orElse(1);
    for (int i = 0; i < chances.length; i++) {
      chances[i] = ofPilot + outside * chances[i];
    }
    for (int s = 1; s < stages.size(); s++) {
      Purchases.Stage before = stages.get(s - 1);
      double[] was = before.probabilities()[level - 1];
      double[] now = stages.get(s).probabilities()[level - 1];
      double[] answered = answered(stages.get(s), before.asked());
      for (int i = 0; i < chances.length; i++) {
        double from = secured + outside * was[i];
        double to = secured + outside * now[i];
        boolean drawnSince = before.asked()[i] < (reached[i] >= level ? level : 1);
        if (drawnSince || from == 0) {
          chances[i] = to;
        } else if (to > from) {
          chances[i] *= to / (from + (1 - answered[i] / now[i]) * (to - from));
        }
      }
    }
    return chances;
  }

  private boolean isComplete() {
    int[] asked = purchases.asked();
    for (int i = 0; i < asked.length; i++) {
      if (asked[i] >= level && reached[i] < level && !purchases.rows().moot(level, i)) {
        return false;
      }
    }
    return purchases.stages().stream().allMatch(stage -> stage.open() == 1);
  }

  /** Returns the waves to tell apart: from the first by whose end some row can stand in. */
  private List<Purchases.Stage> stages() {
    List<Purchases.Stage> told =
        purchases.stages().stream().dropWhile(stage -> !canBegin(stage)).toList();
    return told.isEmpty()
        ? List.of(new Purchases.Stage(purchases.asked(), purchases.probabilities(), 1))
        : told;
  }

  private boolean canBegin(Purchases.Stage stage) {
    boolean[] pilot = purchases.pilot();
    return rate(i -> !pilot[i] && stage.asked()[i] >= level).isPresent()
        && rate(i -> pilot[i] ? secured > 0 : stage.asked()[i] >= level).orElse(0) > 0;
  }

  /** Returns Σ over the levels a ≥ k of P(asked exactly a) × the wave's response, by parts. */
  private double[] answered(Purchases.Stage stage, int[] before) {
    int[] asked = stage.asked();
    IntPredicate inWave = i -> !purchases.pilot()[i] && before[i] < level && asked[i] >= level;
    double overall = rate(inWave).orElse(1);
    double[] sum = new double[reached.length];
    double shallower = 0;
    for (int a = level; a <= purchases.rows().levels(); a++) {
      int deepest = a;
      double rate = rate(inWave.and(i -> asked[i] == deepest)).orElse(overall);
      Vectors.addTo(sum, stage.open() * (rate - shallower), stage.probabilities()[a - 1]);
      shallower = rate;
    }
    return sum;
  }

  /** Returns the share of some rows that have the answer, if any needs one. */
  private OptionalDouble rate(IntPredicate among) {
    int asked = 0;
    int answered = 0;
    for (int i = 0; i < reached.length; i++) {
      if (among.test(i) && !purchases.rows().moot(level, i)) {
        asked++;
        answered += reached[i] >= level ? 1 : 0;
      }
    }
    return asked == 0 ? OptionalDouble.empty() : OptionalDouble.of(answered / (double) asked);
  }
}
