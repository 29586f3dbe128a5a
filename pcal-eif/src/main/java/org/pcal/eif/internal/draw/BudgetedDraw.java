package org.pcal.eif.internal.draw;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.UnitPurchases;
import org.pcal.eif.internal.data.Units;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.Design;
import org.pcal.eif.internal.design.DesignBasis;

/**
 * Sequential Poisson sampling with permanent random numbers, stopped by a budget. The design's
 * scale rises from zero, and each answer is bought as the scale passes its threshold: the unit's
 * uniform number over its intensity.
 *
 * <p>The first answer that the budget refuses fixes the scale, so spend never exceeds the budget. A
 * unit's inclusion probability, given the other units' numbers, is its intensity times that scale.
 * A cap fixes the scale of its own stage in the same way while the others go on. A least number of
 * labels gives each group a scale of its own.
 */
final class BudgetedDraw {
  /** A design spends its budget at a scale near 1, so candidates up to this one usually suffice. */
  private static final double FIRST_REACH = 1.15;

  private final DrawCandidates list;
  private final Units units;
  private final Design design;

  /** The deepest stage that is drawn: the label, or the stage of a round. */
  private final int top;

  private final Allowance allowance;
  private final int[] asked;

  /** The scale at which each stage was stopped, or infinity. */
  private final double[] scales;

  /** For each unit the greatest scale of its rows' groups, or zero without a least number. */
  private final double[] groupScales;

  private final double[] capsUsed;
  private double spend;

  private BudgetedDraw(DrawCandidates list, Design design, Allowance allowance) {
    this.list = list;
    this.design = design;
    this.allowance = allowance;
    units = list.before().units();
    top = list.thresholds().length;
    asked = list.before().asked().clone();
    scales = Vectors.filled(top, Double.POSITIVE_INFINITY);
    groupScales = new double[units.size()];
    capsUsed = new double[allowance.caps().size()];
    if (allowance.leastLabels() > 0) {
      fillGroups();
    }
    run();
  }

  /** Draws under an allowance, with more candidates until every stage has been stopped. */
  static BudgetedDraw of(DesignBasis basis, Design design, Allowance allowance) {
    for (double reach = FIRST_REACH; ; reach *= 2) {
      DrawCandidates list = DrawCandidates.of(basis, design, reach, allowance.leastLabels());
      BudgetedDraw draw = new BudgetedDraw(list, design, allowance);
      if (Arrays.stream(draw.scales, design.firstStage() - 1, draw.top).allMatch(Double::isFinite)
          || reach * design.floor() > 1) {
        return draw;
      }
    }
  }

  /** Draws with the design's own probabilities, which is Poisson sampling if the budget allows. */
  static BudgetedDraw unscaled(DesignBasis basis, Design design, double budget) {
    return new BudgetedDraw(DrawCandidates.of(basis, design, 1, 0), design, Allowance.of(budget));
  }

  /**
   * Labels units in the order of their thresholds until each group has its least number. A group
   * stops at the first unit with which it would have enough even without its largest unit. That
   * rule does not depend on the order of the units taken, which keeps their probabilities exact.
   */
  private void fillGroups() {
    double[] thresholds = list.thresholds()[top - 1];
    int[] groups = list.rows().groups();
    long[] questions = list.rows().answerKeys();
    int[] owners = list.before().unit().owners(units, list.rows());
    int[][] members = Vectors.partition(owners, units.size());
    double[] stops = Vectors.filled(allowance.groups().size(), Double.POSITIVE_INFINITY);
    int[] taken = new int[stops.length];
    int[] largest = new int[stops.length];
    for (int unit : Vectors.order(thresholds)) {
      if (asked[unit] >= top || !Double.isFinite(thresholds[unit])) {
        continue;
      }
      Map<Integer, Set<Long>> labels = new HashMap<>();
      for (int row : members[unit]) {
        labels.computeIfAbsent(groups[row], group -> new HashSet<>()).add(questions[row]);
      }
      labels.forEach(
          (group, own) -> {
            taken[group] += own.size();
            largest[group] = Math.max(largest[group], own.size());
            if (taken[group] - largest[group] >= allowance.leastLabels()) {
              stops[group] = Math.min(stops[group], thresholds[unit]);
            }
          });
      if (labels.keySet().stream().anyMatch(group -> stops[group] > thresholds[unit])) {
        buyForGroup(unit);
      }
    }
    for (int row = 0; row < owners.length; row++) {
      groupScales[owners[row]] = Math.max(groupScales[owners[row]], stops[groups[row]]);
    }
  }

  private void buyForGroup(int unit) {
    for (int k = asked[unit] + 1; k <= top; k++) {
      Allowance.Cap broken = brokenCap(unit, k);
      if (broken != null) {
        throw allowance.leastLabelsBreak(broken);
      }
    }
    if (!buy(unit, top)) {
      throw allowance.leastLabelsCostTooMuch();
    }
  }

  private void run() {
    double[][] byStage = list.thresholds();
    double[] thresholds = new double[units.size() * top];
    int[] steps = new int[thresholds.length];
    int count = 0;
    for (int i = 0; i < units.size(); i++) {
      for (int k = asked[i]; k < top && byStage[k][i] < list.reach(); k++) {
        // Stages that share a threshold are bought together or not at all.
        if (k + 1 == top || byStage[k + 1][i] > byStage[k][i]) {
          thresholds[count] = byStage[k][i];
          steps[count++] = i * top + k;
        }
      }
    }
    for (int at : Vectors.order(Arrays.copyOf(thresholds, count))) {
      int unit = steps[at] / top;
      if (!buy(unit, allowedStage(unit, steps[at] % top + 1, thresholds[at]))) {
        Arrays.setAll(scales, k -> Math.min(scales[k], thresholds[at]));
        return;
      }
    }
  }

  /** Returns how far toward a stage the caps let a unit go, and stops a stage at its cap. */
  private int allowedStage(int unit, int wanted, double threshold) {
    int allowed = asked[unit];
    for (int k = allowed + 1; k <= wanted; k++) {
      if (!units.moot(k, unit)) {
        if (scales[k - 1] < Double.POSITIVE_INFINITY || brokenCap(unit, k) != null) {
          scales[k - 1] = Math.min(scales[k - 1], threshold);
          break;
        }
        allowed = k;
      }
    }
    return allowed;
  }

  private Allowance.@Nullable Cap brokenCap(int unit, int stage) {
    for (int c = 0; c < capsUsed.length; c++) {
      Allowance.Cap cap = allowance.caps().get(c);
      if (cap.stage() == stage
          && capsUsed[c] + cap.use(units, unit) > cap.most() * Decimal.BUDGET_SLACK) {
        return cap;
      }
    }
    return null;
  }

  private boolean buy(int unit, int stage) {
    double price = units.price(unit, asked[unit], stage);
    if (spend + price > allowance.budget() * Decimal.BUDGET_SLACK) {
      return false;
    }
    for (int c = 0; c < capsUsed.length; c++) {
      Allowance.Cap cap = allowance.caps().get(c);
      capsUsed[c] += cap.stage() > asked[unit] && cap.stage() <= stage ? cap.use(units, unit) : 0;
    }
    spend += price;
    asked[unit] = stage;
    return true;
  }

  double spend() {
    return Math.min(Decimal.rounded(spend), allowance.budget());
  }

  /** Returns the wave, with every unit's probabilities raised to those at the scales reached. */
  Drawn result(List<String> notes, int round) {
    UnitPurchases before = list.before();
    double[][] chances = new double[units.stages()][units.size()];
    for (int i = 0; i < asked.length; i++) {
      double above = 1;
      for (int k = 1; k <= chances.length; k++) {
        if (!units.moot(k, i)) {
          above = Math.max(before.probabilities()[k - 1][i], Math.min(above, chanceNow(i, k)));
          chances[k - 1][i] = above;
        }
      }
    }
    UnitPurchases after =
        new UnitPurchases(before.unit(), units, asked, before.inPilot(), chances, before.pilot());
    Purchases bought = after.onRows(list.priced());
    // Purchases keep the list prices, since a later wave must choose without hindsight.
    Rows listed =
        list.rows().select(KeyIndex.findInOrder(list.rows().keys(), bought.rows().keys()));
    return new Drawn(bought.withRows(listed), spend(), notes, round);
  }

  /** Returns the chance that this draw gives a unit of a stage, at the scales that it reached. */
  private double chanceNow(int unit, int stage) {
    double[][] intensities = list.intensities();
    if (stage < design.firstStage() || stage > top || intensities[stage - 1][unit] == 0) {
      return 0;
    }
    double scale = Math.min(scales[stage - 1], list.reach());
    return design.chance(
        units.keys()[unit],
        Math.max(
            groupScales[unit] * intensities[top - 1][unit], scale * intensities[stage - 1][unit]));
  }
}
