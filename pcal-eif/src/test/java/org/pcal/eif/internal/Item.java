package org.pcal.eif.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One row of a test's table, with every answer that could be bought for it.
 *
 * @param x the covariates, beginning with the intercept's 1
 * @param features the free features
 * @param answers each tier's answer
 * @param y the label
 * @param probabilities πₖ for each stage, from π₀ = 1 to the label's
 * @param reached the deepest stage that was drawn
 */
public record Item(
    int id,
    int cluster,
    double weight,
    double[] x,
    double[] features,
    double[] answers,
    double y,
    double[] probabilities,
    int reached) {

  /** Returns a row with no covariate, feature or tier, which had some chance of its label. */
  public static Item of(int id, double y, double probability, boolean labelled) {
    double[] none = {};
    return new Item(
        id,
        id,
        1,
        new double[] {1},
        none,
        none,
        y,
        new double[] {1, probability},
        labelled ? 1 : 0);
  }

  /** Returns rows of which one in so many has its label, as if drawn with that chance. */
  public static List<Item> sample(int size, int every, IntToDoubleFunction y) {
    return IntStream.range(0, size)
        .mapToObj(id -> of(id, y.applyAsDouble(id), 1.0 / every, id % every == 0))
        .toList();
  }

  /** Returns rows that all have their label. */
  public static List<Item> census(int size, IntToDoubleFunction y) {
    return sample(size, 1, y);
  }

  /** Returns the items with an intercept and one covariate, given by id. */
  public static List<Item> with(List<Item> items, IntToDoubleFunction x) {
    return items.stream().map(item -> item.withCovariates(1, x.applyAsDouble(item.id))).toList();
  }

  /**
   * Generates weighted rows in clusters of three. The label depends on one covariate, on two
   * correlated features, and on one further term for each tier, of which that tier has a noisy
   * view. The probabilities differ from row to row, or from cluster to cluster.
   */
  public static List<Item> generate(int size, int tiers, boolean wholeClusters, long seed) {
    Random random = new Random(seed);
    List<Item> items = new ArrayList<>();
    double shared = 0;
    double uniform = 0;
    double[] pi = {};
    for (int id = 0; id < size; id++) {
      shared = id % 3 == 0 ? random.nextGaussian() : shared;
      if (id % 3 == 0 || !wholeClusters) {
        uniform = random.nextDouble();
        pi = new double[tiers + 2];
        pi[0] = 1;
        for (int k = 1; k < pi.length; k++) {
          pi[k] = pi[k - 1] * Math.pow(0.2 + 0.4 * random.nextDouble(), 1.0 / (tiers + 1));
        }
      }
      double x = random.nextGaussian();
      double hint = random.nextGaussian();
      double y = 0.5 * x + hint + 0.5 * shared;
      double[] answers = new double[tiers];
      for (int k = 0; k < tiers; k++) {
        y += random.nextGaussian();
        answers[k] = y + 0.5 * random.nextGaussian();
      }
      int reached = 0;
      while (reached <= tiers && uniform < pi[reached + 1]) {
        reached++;
      }
      double[] features = {hint, hint + x + 0.5 * random.nextGaussian()};
      y += 0.6 * random.nextGaussian();
      items.add(
          new Item(id, id / 3, 1 + id % 4, new double[] {1, x}, features, answers, y, pi, reached));
    }
    return items;
  }

  /** Returns K, the label's stage. */
  public int top() {
    return probabilities.length - 1;
  }

  public boolean labelled() {
    return reached == top();
  }

  public Item withLabel(double label) {
    return new Item(id, cluster, weight, x, features, answers, label, probabilities, reached);
  }

  public Item withCovariates(double... covariates) {
    return new Item(id, cluster, weight, covariates, features, answers, y, probabilities, reached);
  }

  public Item withFeatures(double... free) {
    return new Item(id, cluster, weight, x, free, answers, y, probabilities, reached);
  }

  public Item withWeight(double newWeight) {
    return new Item(id, cluster, newWeight, x, features, answers, y, probabilities, reached);
  }

  public Item withCluster(int newCluster) {
    return new Item(id, newCluster, weight, x, features, answers, y, probabilities, reached);
  }
}
