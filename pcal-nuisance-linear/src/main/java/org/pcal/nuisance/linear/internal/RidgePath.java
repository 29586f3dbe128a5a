package org.pcal.nuisance.linear.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * Ridge solutions for every penalty, with one penalty for each group of terms.
 *
 * <p>Each group is made orthogonal to the constant and the earlier groups, and rotated to its
 * principal axes. A fit then shrinks each axis on its own, so generalised cross-validation can try
 * many penalties at almost no cost.
 */
final class RidgePath {
  /** Penalties as a share of the total weight; the first drops a group. */
  private static final double[] PENALTIES = {
    Double.POSITIVE_INFINITY, 10, 3, 1, 0.3, 0.1, 0.03, 0.01, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5, 1e-6
  };

  /**
   * Plain cross-validation overfits now and then; charging more per parameter is the usual cure.
   */
  private static final double PARAMETER_COST = 1.4;

  /**
   * A tail or hinge that one row barely enters would explode on the next, so it is always shrunk by
   * this many rows.
   */
  private static final double LOCAL_PENALTY = 0.5;

  private static final double NEGLIGIBLE = 1e-10;

  /**
   * A combination of one group's terms, less what the earlier groups explain of it.
   *
   * @param direction its coefficients on the group's terms
   * @param slopes the regression on it of each later term
   * @param energy its weighted mean square
   */
  private record Axis(double[] direction, double[] slopes, double energy) {}

  /** The axes of the terms that start at {@code from}. */
  private record Group(int from, List<Axis> axes, double leastPenalty) {
    double penalty(int choice) {
      return leastPenalty + PENALTIES[choice];
    }
  }

  /** The coefficients of the terms and then the constant, and their cross-validation score. */
  record Solution(double[] coefficients, double score) {}

  private final List<Group> groups = new ArrayList<>();

  /** Each term's weighted mean. */
  private final double[] means;

  private final double totalWeight;
  private final double effectiveRows;

  /**
   * Decomposes cross-products of the terms and, last, the constant.
   *
   * @param effectiveRows Kish's effective number of rows
   */
  RidgePath(List<Term> terms, double[][] gram, double effectiveRows) {
    int width = terms.size();
    this.totalWeight = gram[width][width];
    this.effectiveRows = effectiveRows;
    means = new double[width];
    // What the constant and the groups so far leave of the terms' mean products.
    double[][] left = new double[width][width];
    for (int a = 0; a < width; a++) {
      means[a] = gram[width][a] / totalWeight;
      for (int b = 0; b <= a; b++) {
        left[a][b] = gram[a][b] / totalWeight - means[a] * means[b];
      }
    }
    for (int from = 0, to = 0; from < width; from = to) {
      while (to < width && terms.get(to).group() == terms.get(from).group()) {
        to++;
      }
      Term.Group group = terms.get(from).group();
      boolean local = group == Term.Group.TAIL || group == Term.Group.HINGE;
      groups.add(
          new Group(
              from, principalAxes(left, from, to), local ? LOCAL_PENALTY / effectiveRows : 0));
    }
  }

  /** Returns one group's axes, and takes what they explain out of the later terms' products. */
  private static List<Axis> principalAxes(double[][] left, int from, int to) {
    int size = to - from;
    DMatrixRMaj products = new DMatrixRMaj(size, size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        products.unsafe_set(a, b, left[from + a][from + b]);
        products.unsafe_set(b, a, left[from + a][from + b]);
      }
    }
    SymmetricQRAlgorithmDecomposition_DDRM eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    // By default it iterates twice, first for the values alone.
    eigen.setComputeVectorsWithValues(true);
    List<Axis> axes = new ArrayList<>();
    if (CommonOps_DDRM.elementMaxAbs(products) <= NEGLIGIBLE || !eigen.decompose(products)) {
      return axes;
    }
    for (int e = 0; e < size; e++) {
      double energy = eigen.getEigenvalue(e).real;
      if (energy > NEGLIGIBLE) {
        double[] direction = eigen.getEigenVector(e).data;
        double[] slopes = new double[left.length - to];
        for (int a = 0; a < slopes.length; a++) {
          double[] row = left[to + a];
          double shared = along(direction, row, from);
          slopes[a] = shared / energy;
          for (int b = 0; b <= a; b++) {
            row[to + b] -= shared * slopes[b];
          }
        }
        axes.add(new Axis(direction, slopes, energy));
      }
    }
    return axes;
  }

  /** Returns a vector's product with the elements of another, from some place on. */
  private static double along(double[] vector, double[] values, int from) {
    double sum = 0;
    for (int a = 0; a < vector.length; a++) {
      sum += vector[a] * values[from + a];
    }
    return sum;
  }

  /** Adds a multiple of a vector to the elements of another, from some place on. */
  private static void addAt(double[] values, int from, double scale, double[] vector) {
    for (int a = 0; a < vector.length; a++) {
      values[from + a] += scale * vector[a];
    }
  }

  /**
   * Returns the solution at the best penalties.
   *
   * @param products the weighted products of the terms and the constant with the target
   * @param squares the target's weighted sum of squares
   */
  Solution solve(double[] products, double squares) {
    int width = means.length;
    double mean = products[width] / totalWeight;
    double[] left = new double[width];
    Arrays.setAll(left, t -> products[t] / totalWeight - mean * means[t]);
    double[][] loadings = new double[groups.size()][];
    double[][] explained = new double[groups.size()][PENALTIES.length];
    double[][] parameters = new double[groups.size()][PENALTIES.length];
    for (int g = 0; g < groups.size(); g++) {
      Group group = groups.get(g);
      loadings[g] = new double[group.axes.size()];
      for (int e = 0; e < loadings[g].length; e++) {
        Axis axis = group.axes.get(e);
        double loading = along(axis.direction, left, group.from);
        loadings[g][e] = loading;
        addAt(left, width - axis.slopes.length, -loading, axis.slopes);
        double whole = loading * loading / axis.energy;
        for (int p = 0; p < PENALTIES.length; p++) {
          double kept = axis.energy / (axis.energy + group.penalty(p));
          explained[g][p] += whole * kept * (2 - kept);
          parameters[g][p] += kept;
        }
      }
    }
    int[] chosen = new int[groups.size()];
    double score = choose(squares / totalWeight - mean * mean, explained, parameters, chosen);
    double[] solution = coefficients(loadings, chosen);
    solution[width] = mean - along(means, solution, 0);
    return new Solution(solution, score);
  }

  /** Substitutes back from the last group, whose terms also carry some of every earlier axis. */
  private double[] coefficients(double[][] loadings, int[] chosen) {
    double[] solution = new double[means.length + 1];
    for (int g = groups.size() - 1; g >= 0; g--) {
      Group group = groups.get(g);
      for (int e = 0; e < loadings[g].length; e++) {
        Axis axis = group.axes.get(e);
        double wanted = loadings[g][e] / (axis.energy + group.penalty(chosen[g]));
        double carried = along(axis.slopes, solution, means.length - axis.slopes.length);
        addAt(solution, group.from, wanted - carried, axis.direction);
      }
    }
    return solution;
  }

  /** Returns the share by which one more parameter raises the score. */
  double parameterCost() {
    return 2 * PARAMETER_COST / effectiveRows;
  }

  /** Minimises the generalised cross-validation score one group at a time, and returns it. */
  private double choose(
      double variance, double[][] explained, double[][] parameters, int[] chosen) {
    double best = variance;
    double unexplained = variance;
    double used = 1;
    for (int turn = 0; turn < 3 * chosen.length; turn++) {
      int g = turn % chosen.length;
      unexplained += explained[g][chosen[g]];
      used -= parameters[g][chosen[g]];
      best = Double.POSITIVE_INFINITY;
      for (int p = 0; p < PENALTIES.length; p++) {
        double freedom = 1 - PARAMETER_COST * (used + parameters[g][p]) / effectiveRows;
        double score = Math.max(0, unexplained - explained[g][p]) / (freedom * freedom);
        if (freedom > 0.2 && score < best) {
          best = score;
          chosen[g] = p;
        }
      }
      unexplained -= explained[g][chosen[g]];
      used += parameters[g][chosen[g]];
    }
    return best;
  }
}
