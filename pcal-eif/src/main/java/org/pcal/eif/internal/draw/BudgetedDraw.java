package org.pcal.eif.internal.draw;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Blocks;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.BucketSort;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.Design;

/**
 * Raises the policy's scale from zero, and buys each answer as its threshold is passed.
 *
 * <p>The first answer that the budget refuses fixes the scale, so spend never exceeds the budget. A
 * cap fixes the scale of its own stage in the same way while the others go on. A least number of
 * labels gives each group a scale of its own, at the first label that it does not need.
 */
final class BudgetedDraw {

  /** A policy spends its budget at a scale near 1, so the first list nearly always does. */
  private static final double FIRST_REACH = 1.15;

  private final DrawCandidates list;
  private final Rows rows;
  private final Design design;
  private final Purchases soFar;

  /** The deepest stage that is drawn: the label, or the stage of a round. */
  private final int top;

  private final Allowance allowance;
  private final int[] asked;
  private final double[] scales;
  private final double[] groupScales;
  private final double[] capsUsed;
  private double spend;

  BudgetedDraw(DrawCandidates list, Design design, Purchases soFar, Allowance allowance) {
    this.design = design;
    this.soFar = soFar;
    this.top = list.thresholds().length;
    this.list = list;
    this.rows = list.rows();
    this.allowance = allowance;
    asked = list.earlier().clone();
    for (int i = 0; i < asked.length; i++) {
      asked[i] = asked[i] < 0 ? 0 : soFar.asked()[asked[i]];
    }
    scales = Vectors.filled(top, Double.POSITIVE_INFINITY);
    groupScales = new double[Math.max(1, allowance.groups().size())];
    capsUsed = new double[allowance.caps().size()];
    if (allowance.leastLabels() > 0) {
      fillGroups();
    }
    run();
  }

  /**
   * Draws under an allowance, from a list of candidates that is long enough.
   *
   * @param notes what the user should know of the design
   */
  static Drawn draw(
      Blocks<Rows> pool,
      Design design,
      Purchases soFar,
      long seed,
      Allowance allowance,
      List<String> notes) {
    int perGroup = allowance.leastLabels() > 0 ? allowance.leastLabels() + 1 : 0;
    for (double reach = FIRST_REACH; ; reach *= 2) {
      DrawCandidates list = DrawCandidates.of(pool, design, soFar, seed, reach, perGroup);
      BudgetedDraw draw = new BudgetedDraw(list, design, soFar, allowance);
      if (draw.finished() || reach * design.floor() > 1) {
        return draw.result(notes);
      }
    }
  }

  /** Returns whether a longer list of candidates would change nothing. */
  private boolean finished() {
    return Arrays.stream(scales, design.firstStage() - 1, top).allMatch(Double::isFinite);
  }

  private void fillGroups() {
    double[] thresholds = list.thresholds()[top - 1];
    int[] taken = new int[groupScales.length];
    Arrays.fill(groupScales, Double.POSITIVE_INFINITY);

    for (int i :
        BucketSort.ascending(
            thresholds,
            Vectors.where(
                rows.size(), row -> asked[row] < top && Double.isFinite(thresholds[row])))) {
      int group = rows.groups()[i];
      if (taken[group]++ >= allowance.leastLabels()) {
        groupScales[group] = Math.min(groupScales[group], thresholds[i]);
        continue;
      }
      for (int k = asked[i] + 1; k <= top; k++) {
        Allowance.Cap broken = brokenCap(i, k);
        if (broken != null) {
          throw allowance.leastLabelsBreak(broken);
        }
      }
      if (!buy(i, top)) {
        throw allowance.leastLabelsCostTooMuch();
      }
    }
  }

  private void run() {
    double[][] byStage = list.thresholds();
    double[] thresholds = new double[rows.size() * top];
    int[] steps = new int[thresholds.length];
    int count = 0;
    for (int i = 0; i < rows.size(); i++) {
      for (int k = asked[i]; k < top && byStage[k][i] < list.reach(); k++) {
        // Stages that share a threshold are bought together or not at all.
        if (k + 1 == top || byStage[k + 1][i] > byStage[k][i]) {
          thresholds[i * top + k] = byStage[k][i];
          steps[count++] = i * top + k;
        }
      }
    }
    for (int step : BucketSort.ascending(thresholds, Arrays.copyOf(steps, count))) {
      int row = step / top;
      if (!buy(row, allowedStage(row, step % top + 1, thresholds[step]))) {
        Arrays.setAll(scales, k -> Math.min(scales[k], thresholds[step]));

        return;
      }
    }
  }

  /** Returns how far toward a stage the caps let a row go, and stops a stage at its cap. */
  private int allowedStage(int row, int wanted, double threshold) {
    int allowed = asked[row];
    for (int k = allowed + 1; k <= wanted; k++) {
      if (!rows.moot(k, row)) {
        if (scales[k - 1] < Double.POSITIVE_INFINITY || brokenCap(row, k) != null) {
          scales[k - 1] = Math.min(scales[k - 1], threshold);
          break;
        }
        allowed = k;
      }
    }
    return allowed;
  }

  private Allowance.@Nullable Cap brokenCap(int row, int stage) {
    for (int c = 0; c < capsUsed.length; c++) {
      Allowance.Cap cap = allowance.caps().get(c);
      if (cap.stage() == stage
          && capsUsed[c] + cap.use(rows, row) > cap.most() * Decimal.BUDGET_SLACK) {
        return cap;
      }
    }
    return null;
  }

  private boolean buy(int row, int stage) {
    double price = rows.price(row, asked[row], stage);
    if (spend + price > allowance.budget() * Decimal.BUDGET_SLACK) {
      return false;
    }
    for (int c = 0; c < capsUsed.length; c++) {
      Allowance.Cap cap = allowance.caps().get(c);
      capsUsed[c] += cap.stage() > asked[row] && cap.stage() <= stage ? cap.use(rows, row) : 0;
    }
    spend += price;
    asked[row] = stage;
    return true;
  }

  /** Returns the wave, with every row's probabilities raised to those at the scales reached. */
  Drawn result(List<String> notes) {
    double[][] chances = new double[rows.stages()][rows.size()];
    boolean[] pilot = new boolean[rows.size()];
    int[] kept = Vectors.where(rows.size(), i -> asked[i] > 0);
    for (int i : kept) {
      int earlier = list.earlier()[i];
      pilot[i] = earlier >= 0 && soFar.pilot()[earlier];
      double above = 1;
      for (int k = 1; k <= chances.length; k++) {
        if (!rows.moot(k, i)) {
          double past = earlier < 0 ? 0 : soFar.probabilities()[k - 1][earlier];
          above = Math.max(past, Math.min(above, chanceNow(i, k)));
          chances[k - 1][i] = above;
        }
      }
    }
    Purchases purchases =
        new Purchases(rows, asked, pilot, rows.skipMoot(chances), soFar.pilotShare()).select(kept);
    double rounded = Decimal.rounded(spend);
    return new Drawn(purchases, Math.min(rounded, allowance.budget()), notes);
  }

  /** Returns the chance that this draw gives a row of a stage, at the scales that it reached. */
  private double chanceNow(int row, int stage) {
    double[][] intensities = list.intensities();
    if (stage < design.firstStage() || stage > top || intensities[stage - 1][row] == 0) {
      return 0;
    }
    double groupScale = groupScales[groupScales.length == 1 ? 0 : rows.groups()[row]];
    double scale = Math.min(scales[stage - 1], list.reach());
    return design.chance(
        Math.max(groupScale * intensities[top - 1][row], scale * intensities[stage - 1][row]));
  }
}
