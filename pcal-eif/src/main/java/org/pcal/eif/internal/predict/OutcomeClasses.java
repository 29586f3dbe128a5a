package org.pcal.eif.internal.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcal.eif.internal.solve.Matrices;

/**
 * An outcome with few possible values: one column with two, in any units, or one indicator column
 * for each of several classes.
 *
 * @param values by outcome column, its value in each class
 */
public record OutcomeClasses(double[][] values) implements Serializable {
  /** Returns the classes that some labels show, if they are of either kind. */
  public static Optional<OutcomeClasses> of(double[][] labels) {
    if (labels[0].length == 0) {
      return Optional.empty();
    }
    return labels.length == 1 ? twoValues(labels[0]) : indicators(labels);
  }

  /**
   * The columns of one outcome among several.
   *
   * @param from the first column
   * @param to the column after the last
   * @param classes the outcome's classes, or null for a number
   */
  record Block(int from, int to, @Nullable OutcomeClasses classes) implements Serializable {
    /** Returns the columns of each row's class at a quantile, given all expected columns. */
    double[][] at(double quantile, double[][] expected) {
      OutcomeClasses own = Objects.requireNonNull(classes);
      double[][] chances = own.probabilities(Arrays.copyOfRange(expected, from, to));
      double[][] columns = new double[to - from][expected[0].length];
      for (int i = 0; i < columns[0].length; i++) {
        int k = 0;
        double below = chances[0][i];
        while (below < quantile && k + 1 < chances.length) {
          below += Math.max(0, chances[++k][i]);
        }
        for (int q = 0; q < columns.length; q++) {
          columns[q][i] = own.values[q][k];
        }
      }
      return columns;
    }
  }

  /** Splits some labels' columns into outcomes: each run of indicators is one, as is any other. */
  static List<Block> blocks(double[][] labels) {
    List<Block> blocks = new ArrayList<>();
    for (int from = 0; from < labels.length; from = blocks.get(blocks.size() - 1).to) {
      Block block = new Block(from, from + 1, of(new double[][] {labels[from]}).orElse(null));
      for (int to = labels.length; to > from + 1 && block.to == from + 1; to--) {
        OutcomeClasses run = of(Arrays.copyOfRange(labels, from, to)).orElse(null);
        block = run == null ? block : new Block(from, to, run);
      }
      blocks.add(block);
    }
    return blocks;
  }

  private static Optional<OutcomeClasses> twoValues(double[] labels) {
    double first = labels[0];
    double second = first;
    for (double label : labels) {
      if (label != first && label != second && first != second) {
        return Optional.empty();
      }
      second = label == first ? second : label;
    }
    double[][] values = {{Math.min(first, second), Math.max(first, second)}};
    return first == second ? Optional.empty() : Optional.of(new OutcomeClasses(values));
  }

  private static Optional<OutcomeClasses> indicators(double[][] labels) {
    for (int i = 0; i < labels[0].length; i++) {
      double sum = 0;
      for (double[] column : labels) {
        sum += column[i] == 0 || column[i] == 1 ? column[i] : Double.NaN;
      }
      if (sum != 1) {
        return Optional.empty();
      }
    }
    return Optional.of(new OutcomeClasses(Matrices.identity(labels.length)));
  }

  public int count() {
    return values[0].length;
  }

  /** Returns the outcome's columns for rows that are all of one class. */
  public double[][] filled(int inClass, int size) {
    double[][] outcomes = new double[values.length][size];
    for (int q = 0; q < values.length; q++) {
      Arrays.fill(outcomes[q], values[q][inClass]);
    }
    return outcomes;
  }

  /** Returns the classes' probabilities from the outcome's expected columns, or from labels. */
  public double[][] probabilities(double[][] expected) {
    if (values.length > 1) {
      return expected;
    }
    double[][] shares = new double[2][expected[0].length];
    double range = values[0][1] - values[0][0];
    for (int i = 0; i < expected[0].length; i++) {
      shares[1][i] = (expected[0][i] - values[0][0]) / range;
      shares[0][i] = 1 - shares[1][i];
    }
    return shares;
  }

  /** Returns the outcome's expected columns from the classes' probabilities. */
  double[][] expected(double[][] probabilities) {
    if (values.length > 1) {
      return probabilities;
    }
    double[] expected = new double[probabilities[1].length];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = values[0][0] + probabilities[1][i] * (values[0][1] - values[0][0]);
    }
    return new double[][] {expected};
  }
}
