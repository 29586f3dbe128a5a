package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.pcal.api.Sample;

/**
 * Minimises Σ wᵢ ρ_q(yᵢ − xᵢᵀθ) − offsetᵀθ exactly, in the manner of Barrodale and Roberts. The fit
 * always passes through p rows, the basis. Each step releases one of them and moves as far as the
 * loss falls, which may be past many rows. A general LP solver would need 2n more variables.
 */
final class Simplex {
  /** In the basis, no row yet: the coefficient of that position is held at zero. */
  private static final int NONE = -1;

  /** A step that gains less than this share of the total weight gains only rounding. */
  private static final double LEAST_GAIN = 1e-11;

  /** Large enough to outlast rounding, and too small to reorder outcomes that differ. */
  private static final double JITTER = 1e-10;

  /**
   * A row that moves at less than this share of the fastest row's rate would make the basis
   * singular.
   */
  private static final double LEAST_RATE = 1e-10;

  /** Far more than a walk takes, so that only one which cycles is stopped. */
  private static final int STEPS_PER_COEFFICIENT = 200;

  private final double[][] x;
  private final double[] y;
  private final double[] shaken;
  private final double[] weights;
  private final double q;
  private final double[] offset;
  private final double tolerance;
  private final int[] basis;

  /** Each row's wᵢq above the fit, wᵢ(q − 1) below it and 0 in the basis. */
  private final double[] pulls;

  Simplex(Sample sample, double q, double[] offset) {
    this.x = sample.covariates();
    this.y = sample.outcomes()[0];
    this.shaken = shake(y);
    this.weights = sample.weights();
    this.q = q;
    this.offset = offset;
    this.tolerance = LEAST_GAIN * Arrays.stream(weights).sum();
    this.basis = new int[x.length];
    this.pulls = new double[y.length];
    Arrays.fill(basis, NONE);
    Arrays.setAll(pulls, i -> pull(i, shaken[i] > 0));
  }

  /**
   * Moves outcomes by a part in 10¹⁰, so that ties cannot stall the walk. The result ignores it.
   */
  private static double[] shake(double[] y) {
    double[] sizes = Arrays.stream(y).map(Math::abs).filter(size -> size > 0).sorted().toArray();
    double typical = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    SplittableRandom random = new SplittableRandom(0);
    return Arrays.stream(y)
        .map(v -> v + JITTER * (typical + Math.abs(v)) * random.nextDouble())
        .toArray();
  }

  /** Returns the minimiser, or nothing if the offset lets the loss fall for ever. */
  Optional<double[]> solve() {
    for (int step = 0; step < STEPS_PER_COEFFICIENT * (x.length + 5); step++) {
      double[][] edges = edges();
      double[] gradient = Columns.sums(x, pulls, offset);
      Move best = new Move(NONE, 0, tolerance);
      for (int k = 0; k < basis.length; k++) {
        double along = Columns.dot(gradient, edges[k]);
        // Raising the fit leaves the released row below it, and lowering it above.
        double resistance = basis[k] == NONE ? 0 : Math.abs(pull(basis[k], along < 0));
        double gain = Math.abs(along) - resistance;
        if (gain > best.gain()) {
          best = new Move(k, Math.signum(along), gain);
        }
      }
      if (best.position() == NONE) {
        return Optional.of(through(y, edges));
      }
      if (!advance(best, edges)) {
        return Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** Releasing a position of the basis upward or downward, and how fast the loss then falls. */
  private record Move(int position, double sign, double gain) {}

  /** Follows an edge to the row at which the loss stops falling, if there is one. */
  private boolean advance(Move move, double[][] edges) {
    double[] residuals = Columns.residuals(shaken, x, through(shaken, edges));
    double[] rates = Columns.times(x, edges[move.position()]);
    double least = LEAST_RATE * Arrays.stream(rates).map(Math::abs).max().orElse(0);
    PriorityQueue<Integer> ahead =
        new PriorityQueue<>(Comparator.comparingDouble(i -> move.sign() * residuals[i] / rates[i]));
    for (int i = 0; i < rates.length; i++) {
      if (pulls[i] * move.sign() * rates[i] > 0 && Math.abs(rates[i]) > least) {
        ahead.add(i);
      }
    }
    int released = basis[move.position()];
    if (released != NONE) {
      pulls[released] = pull(released, move.sign() < 0);
    }
    double gain = move.gain();
    while (!ahead.isEmpty()) {
      int row = ahead.remove();
      gain -= weights[row] * Math.abs(rates[row]);
      if (gain <= tolerance) {
        basis[move.position()] = row;
        pulls[row] = 0;
        return true;
      }
      pulls[row] = pull(row, pulls[row] < 0);
    }
    return false;
  }

  private double pull(int row, boolean above) {
    return weights[row] * (above ? q : q - 1);
  }

  /** Returns for each position the change of θ that raises the fit by 1 there and at no other. */
  private double[][] edges() {
    int size = basis.length;
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int k = 0; k < size; k++) {
      for (int j = 0; j < size; j++) {
        if (basis[k] != NONE) {
          matrix.set(j, k, x[j][basis[k]]);
        } else if (j == k) {
          matrix.set(j, k, Arrays.stream(x[j]).map(Math::abs).filter(v -> v > 0).max().orElse(1));
        }
      }
    }
    CommonOps_DDRM.invert(matrix);
    return matrix.get2DData();
  }

  /** Returns the θ whose fit passes through the basis. */
  private double[] through(double[] outcomes, double[][] edges) {
    return Columns.times(
        edges, IntStream.of(basis).mapToDouble(row -> row == NONE ? 0 : outcomes[row]).toArray());
  }
}
