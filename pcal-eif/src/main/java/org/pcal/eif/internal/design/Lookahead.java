package org.pcal.eif.internal.design;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Units;
import org.pcal.eif.internal.data.Vectors;

/**
 * Simulates the rounds of a wave on the rows that already have every cheap answer. With inverse
 * probability weights they stand for the pool, and show how the answers that are still to be bought
 * will raise and lower the need for deeper ones. That fixes the {@link EscalationRule}, and how
 * much money each round takes. Stages count from 0.
 */
final class Lookahead {
  /** Pooling is Dinkelbach's iteration, which settles in a few steps. */
  private static final int POOLING_STEPS = 8;

  /**
   * A cap enters as a Lagrange multiplier: a markup on its stage's price. The greatest is 2 to this
   * power, which all but stops the stage.
   */
  private static final double MARKUP_RANGE = 20;

  /** The draw keeps caps exactly, so their markups need only be near. */
  private static final int MARKUP_STEPS = 12;

  /** Caps on different stages move each other's markups, so each is searched this many times. */
  private static final int SWEEPS = 3;

  /** The scale is searched within 2 to the power of ± this of a first guess. */
  private static final double SCALE_RANGE = 40;

  /**
   * Bisection finds the scale to four digits in this many steps. The draw then fixes it exactly.
   */
  private static final int SCALE_STEPS = 20;

  private final Rows rows;
  private final double[][][] gains;
  private final double[][][] prices;
  private final double[] weights;
  private final double[][] past;

  /**
   * A wave as it is expected to go.
   *
   * @param scale what turns the rule's rates into probabilities
   * @param floor the least probability
   * @param probabilities the overall probabilities of the lookahead's rows, by stage
   */
  record Plan(EscalationRule rule, double scale, double floor, double[][] probabilities) {}

  /**
   * Takes the rows.
   *
   * @param gains for each stage, Δ of every stage given the answers before that one
   * @param prices the same of every stage's price
   * @param weights how many rows of the pool each stands for
   * @param past the overall probabilities so far, by stage
   */
  Lookahead(Rows rows, double[][][] gains, double[][][] prices, double[] weights, double[][] past) {
    this.rows = rows;
    this.gains = gains;
    this.prices = prices;
    this.weights = weights;
    this.past = past;
  }

  /**
   * Spends an allowance on the stages from one on.
   *
   * @param floor the least probability, were labels not capped
   */
  Plan plan(Allowance allowance, int from, double floor) {
    double[] markups = Vectors.filled(rows.stages(), 1);
    Supplier<Plan> current =
        () ->
            spend(
                pooled(markups.clone()),
                allowance.budget(),
                from,
                floor / Math.sqrt(markups[markups.length - 1]));
    int[] capped =
        allowance.caps().stream()
            .mapToInt(cap -> cap.stage() - 1)
            .filter(k -> k >= from)
            .distinct()
            .toArray();
    for (int turn = 0; turn < capped.length * (capped.length > 1 ? SWEEPS : 1); turn++) {
      int stage = capped[turn % capped.length];
      markups[stage] = 1;
      if (breaksCap(current.get(), allowance, stage)) {
        double power = MARKUP_RANGE / 2;
        for (int step = 2; step <= MARKUP_STEPS; step++) {
          markups[stage] = Math.pow(2, power);
          power +=
              Math.scalb(
                  breaksCap(current.get(), allowance, stage) ? MARKUP_RANGE : -MARKUP_RANGE, -step);
        }
      }
    }
    return current.get();
  }

  private boolean breaksCap(Plan plan, Allowance allowance, int stage) {
    Units units = SamplingUnit.ROW.of(rows);
    return allowance.caps().stream()
        .anyMatch(
            cap ->
                cap.stage() == stage + 1
                    && added(plan, stage, i -> cap.use(units, i)) > cap.most());
  }

  /** Returns the expected price of a stage's new answers. */
  double price(Plan plan, int stage) {
    return added(plan, stage, i -> rows.prices()[stage][i]);
  }

  /** Returns the expected number of new labels. */
  double labels(Plan plan) {
    double[] shares = rows.shares();
    return added(plan, rows.stages() - 1, i -> shares[i]);
  }

  /** Returns the expected number, and then the price, of the new rows that end at each stage. */
  double[][] allocation(Plan plan) {
    return OneRoundForecast.allocation(rows, Vectors.plus(plan.probabilities(), -1, past), weights);
  }

  Rows rows() {
    return rows;
  }

  /** Returns the sampling variance that the gains expect, Σ Δₖ(1/πₖ − 1), up to their scale. */
  double variance(double[][] probabilities) {
    double variance = 0;
    for (int k = 0; k < gains.length; k++) {
      for (int i = 0; i < weights.length; i++) {
        variance += weights[i] * gains[k][k][i] * (1 / probabilities[k][i] - 1);
      }
    }
    return variance;
  }

  private double added(Plan plan, int stage, IntToDoubleFunction amount) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum +=
          weights[i] * (plan.probabilities()[stage][i] - past[stage][i]) * amount.applyAsDouble(i);
    }
    return sum;
  }

  /** Finds the shares from the deepest tier back to the first. */
  private EscalationRule pooled(double[] markups) {
    int stages = rows.stages();
    EscalationRule rule =
        new EscalationRule(new double[stages][stages], new double[stages][stages], markups);
    double[][] rates = new double[stages][];
    for (int k = stages - 1; k >= 0; k--) {
      Arrays.fill(rule.gainShares()[k], 1);
      Arrays.fill(rule.priceShares()[k], 1);
      rates[k] = rule.rates(k, gains[k], prices[k]);
      for (int step = 0; step < POOLING_STEPS && k + 1 < stages; step++) {
        share(rule, k, rates);
        rates[k] = rule.rates(k, gains[k], prices[k]);
      }
    }
    return rule;
  }

  /**
   * Sets a stage's shares a and b of {@link EscalationRule}: the parts of each deeper stage's
   * variance and price that lie on rows whose probability this stage limits.
   */
  private void share(EscalationRule rule, int stage, double[][] rates) {
    double[] own = rates[stage];
    double[] wanted = Vectors.filled(own.length, Double.POSITIVE_INFINITY);
    for (int deeper = stage + 1; deeper < rates.length; deeper++) {
      double[] gain = new double[2];
      double[] price = new double[2];
      for (int i = 0; i < own.length; i++) {
        wanted[i] = Math.min(wanted[i], rates[deeper][i]);
        if (own[i] > 0 && Double.isFinite(own[i])) {
          int bound = wanted[i] >= own[i] ? 1 : 0;
          gain[bound] += weights[i] * gains[deeper][deeper][i] / own[i];
          price[bound] += weights[i] * rows.prices()[deeper][i] * own[i];
        }
      }
      rule.gainShares()[stage][deeper] = gain[1] > 0 ? gain[1] / Vectors.sum(gain) : 0;
      rule.priceShares()[stage][deeper] = price[1] > 0 ? price[1] / Vectors.sum(price) : 0;
    }
  }

  /** Finds the scale at which the expected price is the budget. */
  private Plan spend(EscalationRule rule, double budget, int from, double floor) {
    double[][] rates = new double[rows.stages()][];
    Arrays.setAll(rates, k -> rule.rates(k, gains[k], prices[k]));
    double guess =
        1 / Math.max(Double.MIN_NORMAL, Arrays.stream(rates[rates.length - 1]).average().orElse(1));
    double power = 0;
    for (int step = 0; ; step++) {
      double scale = guess * Math.pow(2, power);
      Plan plan = new Plan(rule, scale, floor, probabilities(rates, scale, floor, from));
      if (step == SCALE_STEPS) {
        return plan;
      }
      double price = IntStream.range(from, rates.length).mapToDouble(k -> price(plan, k)).sum();
      power += Math.scalb(price < budget ? SCALE_RANGE : -SCALE_RANGE, -step - 1);
    }
  }

  private double[][] probabilities(double[][] rates, double scale, double floor, int from) {
    double[][] probabilities = new double[rates.length][weights.length];
    for (int i = 0; i < weights.length; i++) {
      double above = 1;
      for (int k = 0; k < rates.length; k++) {
        if (!rows.moot(k + 1, i)) {
          double now = k < from ? 0 : Math.min(above, Math.max(floor, scale * rates[k][i]));
          above = Math.max(past[k][i], now);
          probabilities[k][i] = above;
        }
      }
    }
    return rows.skipMoot(probabilities);
  }
}
