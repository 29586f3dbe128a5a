package org.pcal.eif.internal.data;

import java.util.Arrays;
import org.pcal.api.Blocks;
import org.pcal.api.Features;
import org.pcal.api.Sample;

/**
 * The answered rows that enter a fit, in key order.
 *
 * @param rows the rows, on which a tier that cheaper answers have spared is moot
 * @param answers their answers
 * @param probabilities for each stage from 1 the overall inclusion probability πₖ. It is positive
 *     up to the stage reached, and may be NaN beyond it
 * @param labelled the indices of the rows that have a label
 * @param labels those rows, weighted by survey weight over inclusion probability
 */
public record Evidence(
    Rows rows, Answers answers, double[][] probabilities, int[] labelled, Sample labels) {

  /** Finds the labelled rows. */
  public static Evidence of(Rows rows, Answers answers, double[][] probabilities) {
    int top = rows.stages();
    int[] labelled = Vectors.indicesOf(answers.reached(), top);
    Sample all = new Sample(rows.covariates(), answers.outcomes(), rows.weights());
    return new Evidence(
        rows, answers, probabilities, labelled, weighted(all, probabilities[top - 1], labelled));
  }

  private static Sample weighted(Sample all, double[] probabilities, int[] some) {
    Sample own = Vectors.select(all, some);
    for (int i = 0; i < some.length; i++) {
      own.weights()[i] /= probabilities[some[i]];
    }
    return own;
  }

  /**
   * Returns the evidence of a study. Where answers are outstanding, {@link NonResponse} adjusts the
   * probabilities, and {@link SkippedTiers} keeps the labels that lack a cheaper answer. The rows
   * of a discarded pilot count as never answered.
   */
  public static Evidence of(Purchases bought, Answers answers) {
    Rows rows = answers.pricedAfter(bought.rows().stages(), bought.rows());
    Purchases purchases = bought.withRows(rows);
    Evidence all;
    if (SkippedTiers.occur(rows, answers)) {
      all = SkippedTiers.bridge(purchases, answers);
    } else {
      double[][] overall = new double[rows.stages()][];
      Arrays.setAll(
          overall, k -> new NonResponse(purchases, answers.reached(), k + 1).probabilities());
      all = of(rows, answers, rows.skipMoot(overall));
    }
    int[] reached = all.answers.reached();
    return all.select(Vectors.where(rows.size(), i -> reached[i] > 0 && purchases.counts(i)));
  }

  /** Returns the evidence of the pilot's labelled rows alone. */
  public static Evidence ofPilot(Purchases purchases, Answers answers) {
    int stages = purchases.rows().stages();
    int[] used =
        Vectors.where(
            purchases.rows().size(), i -> purchases.inPilot()[i] && answers.reached()[i] == stages);
    Rows rows = answers.pricedAfter(stages, purchases.rows()).select(used);
    Pilot pilot = purchases.pilot();
    double[][] shares = new double[stages][];
    Arrays.fill(shares, Arrays.stream(pilot.keys(rows)).mapToDouble(pilot::share).toArray());
    return of(rows, answers.select(used), shares);
  }

  public int size() {
    return rows.size();
  }

  /** Returns the rows as they look when only the answers up to a stage are in. */
  public Rows rowsAfter(int stage) {
    return answers.pricedAfter(stage, rows);
  }

  /** Returns K, the number of paid stages. */
  public int stages() {
    return rows.stages();
  }

  /** Returns a row's probability of reaching a stage from 0. */
  public double probability(int stage, int row) {
    return stage == 0 ? 1 : probabilities[stage - 1][row];
  }

  /** Returns Rₖ/πₖ for every row, at a stage from 1. */
  public double[] inverseProbabilities(int stage) {
    double[] inverse = new double[size()];
    for (int i = 0; i < inverse.length; i++) {
      double probability = probabilities[stage - 1][i];
      inverse[i] = answers.reached()[i] >= stage && probability > 0 ? 1 / probability : 0;
    }
    return inverse;
  }

  /** Returns some of the {@link #labels}, given their increasing indices among all rows. */
  public Sample sample(int[] some) {
    return some.length == labelled.length
        ? labels
        : weighted(
            new Sample(rows.covariates(), answers.outcomes(), rows.weights()),
            probabilities[stages() - 1],
            some);
  }

  /** Returns the rows of a pool that are not among these. */
  public Blocks<Rows> othersIn(Blocks<Rows> pool) {
    KeyIndex answered = new KeyIndex(rows.keys());
    return pool.map(block -> block.select(Vectors.indicesOf(answered.find(block.keys()), -1)));
  }

  /** Returns the same answers on rows whose features are changed. */
  public Evidence withFeatures(Blocks.Mapper<Features, Features> change) {
    Rows changed = rows.withFeatures(change.apply(rows.features()));
    return new Evidence(changed, answers, probabilities, labelled, labels);
  }

  /** Returns the given rows, in the given order. */
  public Evidence select(int[] indices) {
    if (Vectors.isAll(indices, size())) {
      return this;
    }
    return of(
        rows.select(indices), answers.select(indices), Vectors.select(probabilities, indices));
  }
}
