package org.pcal.eif.internal.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Pilot;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.BudgetForecast;
import org.pcal.eif.internal.design.Design;
import org.pcal.eif.internal.design.DesignBasis;
import org.pcal.eif.internal.design.DesignRule;
import org.pcal.eif.internal.design.PoolSummary;
import org.pcal.eif.internal.design.WaveDesign;

/**
 * How a study draws from its pool: the pilot, each wave, and the forecast of a wave. Studies,
 * backtests and advice all go through it.
 *
 * @param setup gives the {@linkplain Setup#unit() sampling unit}, and whether the pilot counts
 * @param rule what the estimator designs from, and for
 * @param escalates whether a wave is drawn stage by stage, each from the answers before it
 */
public record SamplingScheme(Setup setup, DesignRule rule, Blocks<Rows> pool, boolean escalates) {
  /** Returns the same scheme on another pool and with another seed, as a backtest repeats it. */
  public SamplingScheme on(Blocks<Rows> other, long seed) {
    return new SamplingScheme(setup.withSeed(seed), rule, other, escalates);
  }

  /** Draws a simple random sample of as many units as take a number of labels on average. */
  public Purchases pilot(int labels) {
    SamplingUnit unit = setup.unit();
    PoolSummary all = PoolSummary.of(unit, pool);
    if (labels < 1 || labels > Math.round(all.labels())) {
      throw new InputException(
          "The pilot must have from 1 to %s %s, but %s were asked for."
              .formatted(
                  Math.round(all.labels()),
                  unit == SamplingUnit.KEY ? "labels, one for each key" : "rows, the table's size",
                  labels));
    }
    long units = all.size();
    int size = (int) Math.max(1, Math.round((double) labels * units / all.labels()));
    long stream = Hashes.Stream.PILOT.of(setup.seed());
    // The sample is the units with the smallest uniform numbers. A surplus of four standard
    // deviations nearly always finds enough of them in one pass.
    for (double surplus = 4 * Math.sqrt(size) + 16; ; surplus *= 2) {
      double share = (size + surplus) / units;
      Rows found = Rows.gather(pool, block -> Hashes.below(stream, unit.keys(block), share));
      double[] numbers =
          Arrays.stream(unit.keys(found)).mapToDouble(key -> Hashes.uniform(stream, key)).toArray();
      double[] sorted = Arrays.stream(numbers).sorted().distinct().toArray();
      if (sorted.length >= size) {
        return Purchases.ofPilot(
            found.select(Vectors.where(numbers.length, i -> numbers[i] <= sorted[size - 1])),
            new Pilot(size / (double) units, setup.discardPilot()));
      }
    }
  }

  /**
   * Fits the gains once, and returns a function that draws a wave for any allowance.
   *
   * @param answers what has come back for the rows bought so far, in their order
   * @param round 1 to begin a wave, and then the next stage for as long as it {@linkplain
   *     Drawn#continues() continues}
   */
  public Function<Allowance, Drawn> draw(Purchases soFar, Answers answers, int round) {
    DesignBasis basis = DesignBasis.of(setup, rule, pool, soFar, answers);
    WaveDesign design = WaveDesign.of(basis, escalates);
    return allowance -> draw(basis, design, allowance, round);
  }

  /** Fits the gains, and returns what further budgets would buy. */
  public BudgetForecast forecast(Purchases soFar, Answers answers) {
    return WaveDesign.of(DesignBasis.of(setup, rule, pool, soFar, answers), escalates).forecast();
  }

  private Drawn draw(DesignBasis basis, WaveDesign design, Allowance allowance, int stage) {
    double budget = allowance.budget();
    List<String> notes = new ArrayList<>(basis.notes());
    if (budget * Decimal.BUDGET_SLACK >= basis.fullPrice() && allowance.caps().isEmpty()) {
      notes.add(
          "The budget of %s covers labelling everything that is left, at %s, so every row is labelled."
              .formatted(Decimal.text(budget), Decimal.text(basis.fullPrice())));
      return BudgetedDraw.unscaled(basis, Design.everything(), budget).result(notes, 0);
    }
    if (stage == 1 && budget * Decimal.BUDGET_SLACK < basis.summary().cheapestLabel()) {
      throw new InputException(
          "The budget of %s is too small for one %s, which costs %s. Raise the budget."
              .formatted(
                  Decimal.text(budget),
                  setup.wholeClusters() ? "labelled cluster" : "label",
                  Decimal.text(basis.summary().cheapestLabel())));
    }
    WaveDesign.Round round = design.round(allowance, stage);
    notes.addAll(round.notes());
    if (rule.drawsIndependently() && allowance.caps().isEmpty() && allowance.leastLabels() == 0) {
      BudgetedDraw poisson = BudgetedDraw.unscaled(basis, round.design(), Double.POSITIVE_INFINITY);
      if (poisson.spend() > budget) {
        notes.add(
            "This wave costs %s, above the budget of %s: the paper's estimator draws rows independently and keeps the budget only on average. The pooled estimator never exceeds it."
                .formatted(Decimal.text(poisson.spend()), Decimal.text(budget)));
      }
      return poisson.result(notes, 0);
    }
    Drawn drawn =
        BudgetedDraw.of(basis, round.design(), round.allowance()).result(notes, round.stage());
    // A round that asks for nothing gives way to the next.
    return drawn.spend() == 0 && drawn.continues()
        ? draw(drawn.purchases(), basis.answers(), stage + 1).apply(allowance)
        : drawn;
  }
}
