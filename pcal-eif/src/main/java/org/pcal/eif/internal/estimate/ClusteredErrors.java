package org.pcal.eif.internal.estimate;

/**
 * How many of a cluster's rows an error that no label showed is taken to move. A judge that
 * misreads one prompt is wrong on all its replies, and thirty clusters may well hold no such
 * prompt.
 */
public final class ClusteredErrors {
  private ClusteredErrors() {}

  /**
   * Returns how many of a cluster's labelled rows could move a function the same way. A cluster
   * that holds both sides of a difference counts by its larger side, since an error on both
   * cancels.
   *
   * @param net the sum over the clusters of the absolute value of each one's total loading
   * @param gross the sum of the rows' absolute loadings
   */
  public static double size(double rows, int clusters, double net, double gross) {
    return clusters > 0 && gross > 0 ? rows / clusters * (1 + net / gross) / 2 : 1;
  }

  /**
   * Returns a number from 1 to the cluster's size. Labels without an error show nothing of how
   * errors cluster, so it is then the whole cluster. After k errors the cluster's other rows count
   * 1/(k + 1), since the variance between clusters now shows how errors cluster.
   *
   * <p>An interval reaches about four such errors. With predictions it is kept from reaching
   * further than it would without them, which is two standard errors or its own four errors.
   *
   * @param size the clusters' {@link #size}
   * @param error how far an error on one row moves the function
   * @param variance the variance that the residuals give, so that k is {@code variance/error²}
   * @param alone the variance that the labels would give without predictions
   */
  public static double rows(double size, double error, double variance, double alone) {
    if (!(size > 1 && error > 0)) {
      return 1;
    }
    double most = Math.max(after(alone / error / error, size), Math.sqrt(alone) / error / 2);
    return Math.min(most, after(variance / error / error, size));
  }

  private static double after(double errorsSeen, double size) {
    return 1 + (size - 1) / (1 + errorsSeen);
  }
}
