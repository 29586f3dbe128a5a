package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.pcal.eif.internal.data.Vectors;

/**
 * Simultaneous inference by the simulated largest |t| (the max-t or sup-t method), either on some
 * estimates or on all their differences. Pairs are numbered (0, 1), (0, 2), …, (1, 2), ….
 *
 * <p>Results are on the scale of p-values and confidence levels, so that each comparison keeps its
 * own degrees of freedom and its own kind of interval.
 */
public final class MaxT {
  /** This many draws put a level of 0.95 within about 0.002 of its value. */
  private static final int MOST_DRAWS = 50_000;

  /** With very many pairs the maximum varies little, and so few draws find its quantile. */
  private static final int LEAST_DRAWS = 2_000;

  /** Draws times pairs stay below this where they can, to take a fraction of a second. */
  private static final long WORK = 50_000_000;

  /**
   * With more estimates the simulation takes minutes, and Šidák's bound, which always holds,
   * serves.
   */
  private static final int MOST_ESTIMATES = 1000;

  /** F, for which F·z has the estimates' covariance if z is standard normal. */
  private final double[][] factor;

  private final int[] first;
  private final int[] second;
  private final double[] inverseErrors;
  private final int draws;
  private final long seed;

  /** Compares estimate {@code first[c]} with {@code second[c]}, for each c that has an error. */
  private MaxT(
      double[][] covariance,
      int[] first,
      int[] second,
      double[] stdErrors,
      long seed,
      boolean rough) {
    this.seed = seed;
    this.first = first;
    this.second = second;
    factor = root(covariance);
    inverseErrors = new double[stdErrors.length];
    for (int pair = 0; pair < stdErrors.length; pair++) {
      double[] gap = Vectors.plus(factor[first[pair]], -1, factor[second[pair]]);
      double variance = Vectors.dot(gap, gap);
      inverseErrors[pair] = stdErrors[pair] > 0 && variance > 0 ? 1 / Math.sqrt(variance) : 0;
    }
    long affordable = WORK / Math.max(1, factor.length * (factor.length - 1L) / 2);
    draws = rough ? LEAST_DRAWS : (int) Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, affordable));
  }

  /**
   * Takes the standard errors of all differences, NaN for a pair that has none.
   *
   * @param size the number of estimates
   * @param rough whether the least number of draws will do, as in one repetition of many
   */
  public static MaxT ofPairs(int size, double[] stdErrors, long seed, boolean rough) {
    int[] first = new int[stdErrors.length];
    int[] second = new int[stdErrors.length];
    double[][] variances = new double[size][size];
    for (int a = 0, pair = 0; a < size; a++) {
      for (int b = a + 1; b < size; b++, pair++) {
        first[pair] = a;
        second[pair] = b;
        variances[a][b] = stdErrors[pair] * stdErrors[pair];
        variances[b][a] = variances[a][b];
      }
    }
    return new MaxT(covariance(variances), first, second, stdErrors, seed, rough);
  }

  /** Takes estimates that are each compared with a constant, which is added as one more. */
  public static MaxT ofEstimates(double[][] covariance, long seed) {
    int size = covariance.length;
    double[] errors = new double[size];
    Arrays.setAll(errors, a -> Math.sqrt(covariance[a][a]));
    double[][] correlation = new double[size + 1][size + 1];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        correlation[a][b] =
            errors[a] > 0 && errors[b] > 0 ? covariance[a][b] / errors[a] / errors[b] : 0;
      }
    }
    int[] constant = new int[size];
    Arrays.fill(constant, size);
    return new MaxT(correlation, Vectors.indices(size), constant, errors, seed, false);
  }

  /**
   * Returns the covariance of the differences from the best known estimate, given all differences'
   * variances. Where one of those is unknown, two estimates count as independent.
   */
  private static double[][] covariance(double[][] variances) {
    Comparator<double[]> known =
        Comparator.<double[]>comparingLong(row -> Arrays.stream(row).filter(Double::isNaN).count())
            .thenComparingDouble(row -> Arrays.stream(row).filter(Double::isFinite).sum());
    double[] fromBase = Arrays.stream(variances).min(known).orElseThrow();
    double typical = Arrays.stream(fromBase).filter(Double::isFinite).max().orElseThrow();
    double[][] covariance = new double[variances.length][variances.length];
    for (int a = 0; a < covariance.length; a++) {
      for (int b = 0; b < covariance.length; b++) {
        double entry = (fromBase[a] + fromBase[b] - variances[a][b]) / 2;
        covariance[a][b] = !Double.isNaN(entry) ? entry : a == b ? typical : 0;
      }
    }
    return covariance;
  }

  /**
   * Returns F with FFᵀ = the covariance, less any negative eigenvalue that small-sample corrections
   * of the single variances have brought.
   */
  private static double[][] root(double[][] covariance) {
    int size = covariance.length;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(new DMatrixRMaj(covariance))) {
      throw new IllegalStateException("The covariance has no eigenvalues.");
    }
    double[][] root = new double[size][size];
    for (int k = 0; k < size; k++) {
      double scale = Math.sqrt(Math.max(0, eigen.getEigenvalue(k).real));
      DMatrixRMaj vector = eigen.getEigenVector(k);
      for (int a = 0; a < size; a++) {
        root[a][k] = scale * vector.get(a);
      }
    }
    return root;
  }

  /**
   * Returns the confidence level at which all of a fit's intervals cover at once with a given one.
   */
  public static double singleLevel(Fit fit, double level, long seed) {
    int count = fit.coefficients().size();
    return count > MOST_ESTIMATES
        ? Math.pow(level, 1.0 / count)
        : ofEstimates(fit.covariance(), seed).singleLevel(level);
  }

  /** Returns the level of single intervals that all cover at once with a given probability. */
  public double singleLevel(double level) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] maxima = new double[draws];
    for (int draw = 0; draw < draws; draw++) {
      double[] errors = draw(random);
      double largest = 0;
      for (int pair = 0; pair < first.length; pair++) {
        double size = statistic(errors, pair);
        largest = size > largest ? size : largest;
      }
      maxima[draw] = largest;
    }
    Arrays.sort(maxima);
    double single = 1 - Student.pValue(maxima[(int) (level * draws)], 1, Double.POSITIVE_INFINITY);
    // The truth lies between no correction and Šidák's, so simulation error beyond them is cut off.
    return Math.max(level, Math.min(single, Math.pow(level, 1.0 / first.length)));
  }

  /**
   * Returns the pairs' p-values adjusted by the step-down maximum (Westfall and Young), which
   * bounds the chance of any false rejection. They never pass Holm's, which also serve where a
   * p-value is too small to simulate. A pair without a p-value gets none.
   */
  public double[] adjusted(double[] pValues) {
    int[] order =
        IntStream.range(0, pValues.length)
            .filter(pair -> !Double.isNaN(pValues[pair]))
            .boxed()
            .sorted(Comparator.comparingDouble(pair -> pValues[pair]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] seen = new double[order.length];
    Arrays.setAll(seen, at -> Student.critical(1 - pValues[order[at]], Double.POSITIVE_INFINITY));
    SplittableRandom random = new SplittableRandom(seed);
    int[] reached = new int[order.length];
    for (int draw = 0; draw < draws; draw++) {
      double[] errors = draw(random);
      double largest = 0;
      for (int at = order.length - 1; at >= 0; at--) {
        double size = statistic(errors, order[at]);
        largest = size > largest ? size : largest;
        reached[at] += largest >= seen[at] ? 1 : 0;
      }
    }
    double[] adjusted = Vectors.filled(pValues.length, Double.NaN);
    double before = 0;
    for (int at = 0; at < order.length; at++) {
      double single = pValues[order[at]];
      double simulated = (reached[at] + 1.0) / (draws + 1);
      double holm = single * (order.length - at);
      before = Math.max(before, Math.max(single, Math.min(simulated, holm)));
      adjusted[order[at]] = before;
    }
    return adjusted;
  }

  private double[] draw(SplittableRandom random) {
    double[] normals = new double[factor.length];
    Arrays.setAll(normals, j -> random.nextGaussian());
    double[] errors = new double[factor.length];
    Arrays.setAll(errors, j -> Vectors.dot(factor[j], normals));
    return errors;
  }

  private double statistic(double[] errors, int pair) {
    return Math.abs(errors[first[pair]] - errors[second[pair]]) * inverseErrors[pair];
  }
}
