package org.pcal.eif.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.pcal.eif.internal.data.Vectors;

/**
 * Plausible values of several columns at once, such as an outcome and its labelled covariates.
 *
 * <p>Classes are drawn by their predicted probabilities, on an even grid. Each number then moves
 * with the surprises before it, by its regression on them among the labelled rows, and by an error
 * of its own. Those errors come in opposite pairs and are exactly uncorrelated, so that few draws
 * give the right mean of any ψ that is quadratic in the numbers, as least squares' is.
 */
final class JointOutcomes implements PlausibleOutcomes {
  /** The number of antithetic pairs of draws, if all columns are numbers. */
  private static final int PAIRS = 8;

  /**
   * The number of pairs if some column is a class. It puts each class's share of the draws within
   * 0.02 of its probability.
   */
  private static final int PAIRS_WITH_CLASSES = 24;

  /** A surprise is a combination of earlier ones if they leave less than this share of it. */
  private static final double DEPENDENT = 1e-9;

  private final List<OutcomeClasses.Block> blocks = new ArrayList<>();
  private final List<double[]> grids = new ArrayList<>();

  /** The columns in the order of drawing: those of classes, then the numbers. */
  private final int[] order;

  private final int classColumns;
  private final Support[] supports;

  /** By place in that order, the slopes on the earlier columns' surprises. */
  private final double[][] slopes;

  /** By place in that order, each number's own error in the first draw of each pair. */
  private final double[][] errors;

  private final int pairs;

  JointOutcomes(double[][] labels, double[][] expected, double[] weights) {
    List<OutcomeClasses.Block> all = OutcomeClasses.blocks(labels);
    all.stream().filter(block -> block.classes() != null).forEach(blocks::add);
    int[] numbers =
        all.stream()
            .filter(b -> b.classes() == null)
            .mapToInt(OutcomeClasses.Block::from)
            .toArray();
    order =
        IntStream.concat(
                blocks.stream().flatMapToInt(block -> IntStream.range(block.from(), block.to())),
                Arrays.stream(numbers))
            .toArray();
    classColumns = order.length - numbers.length;
    pairs = Math.max(numbers.length, blocks.isEmpty() ? PAIRS : PAIRS_WITH_CLASSES);
    supports = Arrays.stream(labels).map(Support::new).toArray(Support[]::new);
    slopes = new double[order.length][];
    errors = new double[order.length][];
    // The shuffles only keep columns from moving together, so they need no seed of the study's.
    Random random = new Random(0);
    blocks.forEach(block -> grids.add(grid(random)));
    double[][] surprises = new double[order.length][];
    Arrays.setAll(surprises, at -> Vectors.plus(labels[order[at]], -1, expected[order[at]]));
    double[] variances = regress(surprises, weights);
    List<double[]> basis = new ArrayList<>();
    for (int at = classColumns; at < order.length; at++) {
      basis.add(normals(random, basis));
      errors[at] = Vectors.scaled(Math.sqrt(variances[at]), basis.get(basis.size() - 1));
    }
  }

  /** Fills in the slopes by Gram and Schmidt's method, and returns the variances that are left. */
  private double[] regress(double[][] surprises, double[] weights) {
    double total = Vectors.sum(weights);
    double[][] left = new double[surprises.length][];
    double[] variances = new double[surprises.length];
    for (int at = 0; at < left.length; at++) {
      left[at] = surprises[at].clone();
      slopes[at] = new double[at];
      double whole = Vectors.dot(Vectors.times(left[at], left[at]), weights) / total;
      for (int before = 0; before < at; before++) {
        if (variances[before] > 0) {
          double slope =
              Vectors.dot(Vectors.times(left[at], left[before]), weights)
                  / total
                  / variances[before];
          Vectors.addTo(left[at], -slope, left[before]);
          slopes[at][before] += slope;
          Vectors.addTo(slopes[at], -slope, Arrays.copyOf(slopes[before], at));
        }
      }
      double variance = Vectors.dot(Vectors.times(left[at], left[at]), weights) / total;
      variances[at] = variance > DEPENDENT * whole ? variance : 0;
    }
    return variances;
  }

  /** Returns the midpoints of equal parts of (0, 1), shuffled. */
  private double[] grid(Random random) {
    List<Double> points = new ArrayList<>();
    IntStream.range(0, pairs).forEach(pair -> points.add((pair + 0.5) / pairs));
    Collections.shuffle(points, random);
    return points.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Returns normal quantiles with a mean square of 1, orthogonal to some earlier ones. */
  private double[] normals(Random random, List<double[]> earlier) {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double[] values =
        Arrays.stream(grid(random))
            .map(u -> normal.inverseCumulativeProbability((1 + u) / 2))
            .map(size -> random.nextBoolean() ? size : -size)
            .toArray();
    earlier.forEach(other -> Vectors.addTo(values, -Vectors.dot(values, other) / pairs, other));
    return Vectors.scaled(Math.sqrt(pairs / Vectors.dot(values, values)), values);
  }

  @Override
  public int count() {
    return classColumns == order.length ? pairs : 2 * pairs;
  }

  @Override
  public double[][] draw(int draw, double[][] expected) {
    int pair = draw % pairs;
    double[][] outcomes = new double[expected.length][];
    for (int b = 0; b < blocks.size(); b++) {
      OutcomeClasses.Block block = blocks.get(b);
      double[][] drawn = block.at(grids.get(b)[pair], expected);
      System.arraycopy(drawn, 0, outcomes, block.from(), drawn.length);
    }
    for (int at = classColumns; at < order.length; at++) {
      double[] values = expected[order[at]].clone();
      for (int before = 0; before < at; before++) {
        Vectors.addTo(values, slopes[at][before], outcomes[order[before]]);
        Vectors.addTo(values, -slopes[at][before], expected[order[before]]);
      }
      double error = draw < pairs ? errors[at][pair] : -errors[at][pair];
      Support support = supports[order[at]];
      for (int i = 0; i < values.length; i++) {
        values[i] = support.nearest(values[i] + error);
      }
      outcomes[order[at]] = values;
    }
    return outcomes;
  }
}
