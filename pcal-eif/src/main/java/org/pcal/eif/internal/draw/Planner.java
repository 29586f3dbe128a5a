package org.pcal.eif.internal.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.BucketSort;
import org.pcal.eif.internal.data.Clusters;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.ListedBlocks;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.ClusterDesigner;
import org.pcal.eif.internal.design.Design;
import org.pcal.eif.internal.design.DesignRule;
import org.pcal.eif.internal.design.Designer;
import org.pcal.eif.internal.design.PoolSummary;

/** Decides which answers to buy. */
public final class Planner {
  /** A remainder below this share of the pool's price is rounding. */
  private static final double NOTHING_LEFT = 1e-9;

  private Planner() {}

  /** Draws a simple random sample of rows, or of as many clusters as hold that many on average. */
  public static Purchases drawPilot(Setup setup, Blocks<Rows> pool, int size) {
    long poolSize = Rows.count(pool);
    if (size < 1 || size > poolSize) {
      throw new InputException(
          "The pilot must have from 1 to %s rows, the table's size, but %s were asked for."
              .formatted(poolSize, size));
    }
    if (!setup.wholeClusters()) {
      return smallest(pool, poolSize, size, setup.seed());
    }
    Rows clusters = Clusters.of(pool);
    int count = (int) Math.max(1, Math.round((double) size * clusters.size() / poolSize));
    return Clusters.ofRows(
        pool, smallest(ListedBlocks.of(clusters), clusters.size(), count, setup.seed()));
  }

  /** Takes the units with the smallest numbers in a stream of its own. */
  private static Purchases smallest(Blocks<Rows> pool, long poolSize, int size, long seed) {
    long stream = Hashes.Stream.PILOT.of(seed);
    // Four standard deviations more than are needed nearly always do in one pass.
    for (double surplus = 4 * Math.sqrt(size) + 16; ; surplus *= 2) {
      double share = (size + surplus) / poolSize;
      Rows found = Rows.gather(pool, rows -> Hashes.below(stream, rows.keys(), share));
      if (found.size() >= size) {
        double[] numbers =
            Arrays.stream(found.keys()).mapToDouble(key -> Hashes.uniform(stream, key)).toArray();
        double last =
            numbers[BucketSort.ascending(numbers, Vectors.indices(numbers.length))[size - 1]];
        int[] chosen = Arrays.copyOf(Vectors.where(numbers.length, i -> numbers[i] <= last), size);
        return Purchases.ofPilot(found.select(chosen), size / (double) poolSize);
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
    if (setup.wholeClusters()) {
      Designer designer = ClusterDesigner.of(setup, pool, soFar, answers);
      return allowance -> {
        Drawn drawn = draw(setup, rule, designer, ClusterDesigner.restate(allowance));
        return new Drawn(Clusters.ofRows(pool, drawn.purchases()), drawn.spend(), drawn.notes());
      };
    }
    Designer designer = Designer.of(setup, rule, pool, soFar, answers);
    return allowance -> draw(setup, rule, designer, allowance);
  }

  private static Drawn draw(Setup setup, DesignRule rule, Designer designer, Allowance allowance) {
    Blocks<Rows> pool = designer.pool();
    Purchases soFar = designer.soFar();
    PoolSummary summary = designer.summary();
    double remaining = summary.wholePrice() - soFar.price();
    remaining = remaining < NOTHING_LEFT * summary.wholePrice() ? 0 : remaining;
    boolean limited = !allowance.caps().isEmpty() || allowance.leastLabels() > 0;
    List<String> notes = new ArrayList<>(designer.notes());
    if (allowance.budget() * Decimal.BUDGET_SLACK >= remaining && allowance.caps().isEmpty()) {
      notes.add(
          "The budget of %s covers labelling everything that is left, at %s, so every row is labelled."
              .formatted(Decimal.text(allowance.budget()), Decimal.text(remaining)));
      Design all = Design.everything();
      DrawCandidates list = DrawCandidates.of(pool, all, soFar, setup.seed(), 1, 0);
      return new BudgetedDraw(list, all, soFar, Allowance.of(allowance.budget())).result(notes);
    }
    requireOneLabel(setup, summary, allowance.budget());
    Design design = designer.design(allowance);
    if (rule.drawsIndependently() && !limited) {
      return drawIndependently(setup, pool, soFar, design, allowance.budget(), notes);
    }
    return BudgetedDraw.draw(pool, design, soFar, setup.seed(), allowance, notes);
  }

  static void requireOneLabel(Setup setup, PoolSummary summary, double budget) {
    if (budget * Decimal.BUDGET_SLACK < summary.cheapestLabel()) {
      throw new InputException(
          "The budget of %s is too small for one %s, which costs %s. Raise the budget."
              .formatted(
                  Decimal.text(budget),
                  setup.wholeClusters() ? "labelled cluster" : "label",
                  Decimal.text(summary.cheapestLabel())));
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
        new BudgetedDraw(list, design, soFar, Allowance.of(Double.POSITIVE_INFINITY)).result(notes);
    if (drawn.spend() > budget) {
      notes.add(
          "This wave costs %s, above the budget of %s: the paper's estimator draws rows independently"
                  .formatted(Decimal.text(drawn.spend()), Decimal.text(budget))
              + " and keeps the budget only on average. The pooled estimator never exceeds it.");
    }
    return new Drawn(drawn.purchases(), drawn.spend(), notes);
  }
}
