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
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.Design;
import org.pcal.eif.internal.design.DesignRule;
import org.pcal.eif.internal.design.Designer;
import org.pcal.eif.internal.design.PoolSummary;

/** Decides which answers to buy. */
public final class Planner {
  /**
   * The policy spends its budget at a scale near 1, so the first list of candidates nearly always
   * does.
   */
  private static final double FIRST_REACH = 1.15;

  private Planner() {}

  /** Draws a simple random sample: the rows with the smallest numbers in a stream of its own. */
  public static Purchases drawPilot(Blocks<Rows> pool, int size, long seed) {
    long poolSize = Rows.count(pool);
    if (size < 1 || size > poolSize) {
      throw new InputException(
          "The pilot must have from 1 to %s rows, the table's size, but %s were asked for."
              .formatted(poolSize, size));
    }
    long stream = Hashes.Stream.PILOT.of(seed);
    for (double surplus = 4 * Math.sqrt(size) + 16; ; surplus *= 2) {
      double share = (size + surplus) / poolSize;
      Rows found =
          Rows.gather(
              pool,
              rows ->
                  Vectors.where(rows.size(), i -> Hashes.uniform(stream, rows.keys()[i]) < share));
      if (found.size() >= size) {
        double[] numbers =
            Arrays.stream(found.keys()).mapToDouble(key -> Hashes.uniform(stream, key)).toArray();
        double last = Arrays.stream(numbers).sorted().toArray()[size - 1];
        int[] chosen = Arrays.copyOf(Vectors.where(numbers.length, i -> numbers[i] <= last), size);
        return Purchases.ofPilot(found.select(chosen), poolSize);
      }
    }
  }

  /**
   * Designs and draws one wave.
   *
   * @param answers what has come back for the rows bought so far, in their order
   */
  public static Drawn plan(
      Setup setup,
      DesignRule rule,
      Blocks<Rows> pool,
      Purchases soFar,
      Answers answers,
      Allowance allowance) {
    return prepare(setup, rule, pool, soFar, answers).apply(allowance);
  }

  /** Fits the gains, and returns a function that draws a wave for any allowance. */
  public static Function<Allowance, Drawn> prepare(
      Setup setup, DesignRule rule, Blocks<Rows> pool, Purchases soFar, Answers answers) {
    PoolSummary summary = PoolSummary.of(pool);
    Designer designer = new Designer(setup, rule, pool, summary, soFar, answers);
    return allowance -> draw(setup, rule, pool, summary, soFar, designer, allowance);
  }

  private static Drawn draw(
      Setup setup,
      DesignRule rule,
      Blocks<Rows> pool,
      PoolSummary summary,
      Purchases soFar,
      Designer designer,
      Allowance allowance) {
    double remaining = summary.wholePrice();
    for (int i = 0; i < soFar.rows().size(); i++) {
      remaining -= soFar.rows().price(i, 0, soFar.asked()[i]);
    }
    remaining = remaining < 1e-9 * summary.wholePrice() ? 0 : remaining;
    boolean limited = !allowance.caps().isEmpty() || allowance.leastLabels() > 0;
    List<String> notes = new ArrayList<>(designer.notes());
    if (allowance.budget() * BudgetedDraw.ROUNDING >= remaining && allowance.caps().isEmpty()) {
      notes.add(
          "The budget of %s covers labelling everything that is left, at %s, so every row is labelled."
              .formatted(Decimal.text(allowance.budget()), Decimal.text(remaining)));
      Design all = Design.everything();
      DrawCandidates list = DrawCandidates.of(pool, all, soFar, setup.seed(), 1, 0);
      return new BudgetedDraw(list, soFar, Allowance.of(allowance.budget()))
          .result(all, soFar, notes);
    }
    if (allowance.budget() * BudgetedDraw.ROUNDING < summary.cheapestLabel()) {
      throw new InputException(
          "The budget of %s is too small for one label, which costs %s. Raise the budget."
              .formatted(Decimal.text(allowance.budget()), Decimal.text(summary.cheapestLabel())));
    }
    Design design = designer.design(allowance);
    if (rule.drawsIndependently() && !limited) {
      return drawIndependently(setup, pool, soFar, design, allowance.budget(), notes);
    }
    int perGroup = allowance.leastLabels() > 0 ? allowance.leastLabels() + 1 : 0;
    for (double reach = FIRST_REACH; ; reach *= 2) {
      DrawCandidates list = DrawCandidates.of(pool, design, soFar, setup.seed(), reach, perGroup);
      BudgetedDraw draw = new BudgetedDraw(list, soFar, allowance);
      if (draw.finished() || reach * design.floor() > 1) {
        return draw.result(design, soFar, notes);
      }
    }
  }

  /** The paper's draw, which keeps the budget only on average. */
  private static Drawn drawIndependently(
      Setup setup,
      Blocks<Rows> pool,
      Purchases soFar,
      Design design,
      double budget,
      List<String> notes) {
    DrawCandidates list = DrawCandidates.of(pool, design, soFar, setup.seed(), 1, 0);
    Drawn drawn =
        new BudgetedDraw(list, soFar, Allowance.of(Double.POSITIVE_INFINITY))
            .result(design, soFar, notes);
    if (drawn.spend() > budget) {
      notes.add(
          "This wave costs %s, above the budget of %s: the paper's estimator draws rows independently"
                  .formatted(Decimal.text(drawn.spend()), Decimal.text(budget))
              + " and keeps the budget only on average. The pooled estimator never exceeds it.");
    }
    return new Drawn(drawn.purchases(), drawn.before(), drawn.spend(), notes);
  }
}
