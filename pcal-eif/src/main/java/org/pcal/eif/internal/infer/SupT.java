package org.pcal.eif.internal.infer;

import java.util.Arrays;
import java.util.Random;
import org.pcal.eif.internal.data.Vectors;

/** The sup-t band: a quantile of maxⱼ |Zⱼ|, for Z normal with the estimates' correlations. */
public final class SupT {
  /** So many draws put a level of 0.95 within about 0.001 of its value. */
  private static final int DRAWS = 100_000;

  /**
   * The maximum of more coefficients than this varies so little that a tenth of the draws will do.
   */
  private static final int MANY = 100;

  /** Beyond this the simulation takes minutes, and Šidák's bound, which always holds, stands in. */
  private static final int MOST = 1000;

  /** A correlation that the earlier ones explain up to this share adds no dimension. */
  private static final double SINGULAR = 1e-10;

  private SupT() {}

  /** Returns the level of single intervals that all cover at once with a given probability. */
  public static double singleLevel(Fit fit, double level, long seed) {
    int count = fit.coefficients().size();
    return count > MOST ? Math.pow(level, 1.0 / count) : singleLevel(fit.covariance(), level, seed);
  }

  /** Returns that level for estimates with a covariance. */
  public static double singleLevel(double[][] covariance, double level, long seed) {
    double[][] factor = correlationFactor(covariance);
    Random random = new Random(seed);
    double[] maxima = new double[factor.length > MANY ? DRAWS / 10 : DRAWS];
    double[] normals = new double[factor.length];
    for (int draw = 0; draw < maxima.length; draw++) {
      Arrays.setAll(normals, j -> random.nextGaussian());
      for (double[] row : factor) {
        maxima[draw] = Math.max(maxima[draw], Math.abs(Vectors.dot(row, normals)));
      }
    }
    return levelOfMaxima(maxima, level, factor.length);
  }

  /** Returns that level from simulated maxima of so many |Z|, which it sorts. */
  static double levelOfMaxima(double[] maxima, double level, int count) {
    Arrays.sort(maxima);
    double single =
        1 - Student.pValue(maxima[(int) (level * maxima.length)], 1, Double.POSITIVE_INFINITY);
    // The truth lies between no correction and Šidák's, so simulation error beyond them is cut off.
    return Math.max(level, Math.min(single, Math.pow(level, 1.0 / count)));
  }

  /** Returns the rows of a Cholesky factor that allows singular correlations and zero variances. */
  private static double[][] correlationFactor(double[][] covariance) {
    double[][] factor = new double[covariance.length][];
    for (int a = 0; a < factor.length; a++) {
      factor[a] = new double[a + 1];
      for (int b = 0; b <= a; b++) {
        double scale = Math.sqrt(covariance[a][a]) * Math.sqrt(covariance[b][b]);
        double rest =
            (scale > 0 ? covariance[a][b] / scale : 0) - Vectors.dot(factor[b], factor[a]);
        if (a == b) {
          factor[a][a] = rest > SINGULAR ? Math.sqrt(rest) : 0;
        } else if (factor[b][b] > 0) {
          factor[a][b] = rest / factor[b][b];
        }
      }
    }
    return factor;
  }
}
