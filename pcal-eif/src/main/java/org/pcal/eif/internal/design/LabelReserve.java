package org.pcal.eif.internal.design;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pcal.api.Blocks;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/**
 * What a tier's round must leave of a wave's money, for the least number of labels in each group.
 */
final class LabelReserve {
  /** A round may spend this multiple of the least labels' mean price, as theirs may be dearer. */
  private static final double SPARE = 2;

  private final int top;
  private final Allowance allowance;
  private final List<Group> groups = new ArrayList<>();

  /**
   * A group's rows that have not been asked for a label.
   *
   * @param own their summed price at this round's stage
   * @param deeper their summed price at the stages after it
   * @param dearest the greatest such price of one row
   */
  private record Group(double rows, double own, double deeper, double dearest)
      implements Serializable {
    Group plus(Group other) {
      return new Group(
          rows + other.rows,
          own + other.own,
          deeper + other.deeper,
          Math.max(dearest, other.dearest));
    }
  }

  LabelReserve(Blocks<Rows> pool, Purchases soFar, Allowance allowance, int stage) {
    this.allowance = allowance;
    top = soFar.rows().stages();
    KeyIndex labelled =
        new KeyIndex(
            Vectors.select(
                soFar.rows().keys(),
                Vectors.where(
                    soFar.asked().length, i -> soFar.asked()[i] == soFar.rows().stages())));
    int count = allowance.groups().size();
    Group[] totals =
        pool.reduce(
            rows -> totals(rows, labelled, stage, count),
            (left, right) -> {
              Arrays.setAll(left, g -> left[g].plus(right[g]));
              return left;
            });
    Arrays.stream(totals).filter(group -> group.rows > 0).forEach(groups::add);
  }

  private static Group[] totals(Rows rows, KeyIndex labelled, int stage, int count) {
    Group[] totals = new Group[count];
    Arrays.fill(totals, new Group(0, 0, 0, 0));
    double[] shares = rows.shares();
    for (int i : Vectors.where(rows.size(), row -> labelled.find(rows.keys()[row]) < 0)) {
      double deeper = rows.price(i, stage, rows.stages()) / shares[i];
      int g = rows.groups()[i];
      totals[g] =
          totals[g].plus(new Group(1, rows.price(i, stage - 1, stage) / shares[i], deeper, deeper));
    }
    return totals;
  }

  /**
   * Returns the round's budget.
   *
   * @param share its share of the money, were there no least number
   * @param labels the number of labels that the wave would then buy
   * @throws InputException if the least number cannot be had
   */
  double roundBudget(double share, double labels) {
    double budget = allowance.budget();
    double open = groups.stream().mapToDouble(Group::rows).sum();
    double own = perLabel(Group::own);
    if (own + perLabel(Group::deeper) > budget * Decimal.BUDGET_SLACK) {
      throw allowance.leastLabelsCostTooMuch();
    }
    for (Allowance.Cap cap : allowance.caps()) {

      if (cap.stage() == top
          && cap.most() < perLabel(g -> cap.money() ? g.own + g.deeper : g.rows)) {
        throw allowance.leastLabelsBreak(cap);
      }
    }
    double beyondDesign =
        groups.stream()
            .mapToDouble(g -> Math.max(0, least(g) / g.rows - labels / open) * g.deeper)
            .sum();
    double safe = budget - groups.stream().mapToDouble(g -> least(g) * g.dearest).sum();
    return Math.min(
        budget - perLabel(Group::deeper),
        Math.max(SPARE * own, Math.min(safe, share * (budget - beyondDesign))));
  }

  private double least(Group group) {
    return Math.min(allowance.leastLabels(), group.rows);
  }

  /**
   * Returns Σ over the groups of the least number of labels × the group's mean of a value, such as
   * a label's price.
   */
  private double perLabel(ToDoubleFunction<Group> total) {
    return groups.stream().mapToDouble(g -> least(g) * total.applyAsDouble(g) / g.rows).sum();
  }
}
