package org.pcal.nuisance.linear.internal;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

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
   * A direction in the space of coefficients.
   *
   * @param image the Gram matrix times the direction
   * @param energy the weighted mean square of the fitted values along it
   */
  private record Axis(double[] direction, double[] image, double energy) {}

  /** The coefficients of the terms and then the constant, and their cross-validation score. */
  record Solution(double[] coefficients, double score) {}

  private final List<List<Axis>> groups = new ArrayList<>();
  private final List<Double> leastPenalties = new ArrayList<>();
  private final Axis constant;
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
    constant = unit(gram, width);
    List<Axis> earlier = new ArrayList<>(List.of(constant));
    for (int from = 0, to = 0; from < width; from = to) {
      while (to < width && terms.get(to).group() == terms.get(from).group()) {
        to++;
      }
      List<Axis> axes = principalAxes(gram, from, to, earlier);
      groups.add(axes);
      Term.Group group = terms.get(from).group();
      boolean local = group == Term.Group.TAIL || group == Term.Group.HINGE;
      leastPenalties.add(local ? LOCAL_PENALTY / effectiveRows : 0);
      earlier.addAll(axes);
    }
  }

  private Axis unit(double[][] gram, int term) {
    double[] direction = new double[gram.length];
    direction[term] = 1;
    double[] image = new double[gram.length];
    add(image, 1 / totalWeight, gram[term]);
    return new Axis(direction, image, image[term]);
  }

  private List<Axis> principalAxes(double[][] gram, int from, int to, List<Axis> earlier) {
    int size = to - from;
    Axis[] residuals = new Axis[size];
    DMatrixRMaj products = new DMatrixRMaj(size, size);
    for (int a = 0; a < size; a++) {
      residuals[a] = unit(gram, from + a);
      for (Axis axis : earlier) {
        double share = axis.image[from + a] / axis.energy;
        add(residuals[a].direction, -share, axis.direction);
        add(residuals[a].image, -share, axis.image);
      }
      for (int b = 0; b <= a; b++) {
        products.set(a, b, residuals[a].image[from + b]);
        products.set(b, a, residuals[a].image[from + b]);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    List<Axis> axes = new ArrayList<>();
    if (CommonOps_DDRM.elementMaxAbs(products) <= NEGLIGIBLE || !eigen.decompose(products)) {
      return axes;
    }
    for (int e = 0; e < size; e++) {
      double energy = eigen.getEigenvalue(e).real;
      if (energy > NEGLIGIBLE) {
        DMatrixRMaj vector = eigen.getEigenVector(e);
        Axis axis = new Axis(new double[gram.length], new double[gram.length], energy);
        for (int a = 0; a < size; a++) {
          add(axis.direction, vector.get(a), residuals[a].direction);
          add(axis.image, vector.get(a), residuals[a].image);
        }
        axes.add(axis);
      }
    }
    return axes;
  }

  /**
   * Returns the solution at the best penalties.
   *
   * @param products the weighted products of the terms and the constant with the target
   * @param squares the target's weighted sum of squares
   */
  Solution solve(double[] products, double squares) {
    double mean = loading(constant, products);
    double[][] explained = new double[groups.size()][PENALTIES.length];
    double[][] parameters = new double[groups.size()][PENALTIES.length];
    for (int g = 0; g < groups.size(); g++) {
      for (Axis axis : groups.get(g)) {
        double loading = loading(axis, products);
        for (int p = 0; p < PENALTIES.length; p++) {
          double kept = axis.energy / (axis.energy + penalty(g, p));
          explained[g][p] += loading * loading / axis.energy * kept * (2 - kept);
          parameters[g][p] += kept;
        }
      }
    }
    int[] chosen = new int[groups.size()];
    double score = choose(squares / totalWeight - mean * mean, explained, parameters, chosen);
    double[] solution = new double[products.length];
    add(solution, mean, constant.direction);
    for (int g = 0; g < groups.size(); g++) {
      for (Axis axis : groups.get(g)) {
        add(
            solution,
            loading(axis, products) / (axis.energy + penalty(g, chosen[g])),
            axis.direction);
      }
    }
    return new Solution(solution, score);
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

  private double penalty(int group, int choice) {
    return leastPenalties.get(group) + PENALTIES[choice];
  }

  private double loading(Axis axis, double[] products) {
    double sum = 0;
    for (int t = 0; t < products.length; t++) {
      sum += axis.direction[t] * products[t];
    }
    return sum / totalWeight;
  }

  private static void add(double[] into, double scale, double[] values) {
    for (int t = 0; t < into.length; t++) {
      into[t] += scale * values[t];
    }
  }
}
