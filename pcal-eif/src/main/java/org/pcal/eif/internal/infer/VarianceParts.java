package org.pcal.eif.internal.infer;

import java.util.Arrays;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.Influence;
import org.pcal.eif.internal.predict.FocusedScores;
import org.pcal.eif.internal.solve.Matrices;

/** Says where a variance comes from: which stages, for the functions in focus. */
final class VarianceParts {
  private final double[][] samplingWeights;
  private final double[] fullDataWeights;

  private final FocusedScores focused;
  private final long poolSize;

  /** The variance that no further label would remove, as far as single rows show it. */
  private final double irreducible;

  VarianceParts(Evidence evidence, FocusedScores focused, long poolSize, Setup setup) {
    this.focused = focused;
    this.poolSize = poolSize;

    int[] labelled = evidence.labelled();
    samplingWeights = Influence.samplingWeights(evidence);
    fullDataWeights =
        Vectors.times(
            Vectors.select(evidence.rows().weights(), labelled), evidence.labels().weights());
    double[] counts = Vectors.select(setup.independentObservations(evidence.rows()), labelled);
    double[] squares = Matrices.rowSquares(focused.scores());
    Arrays.setAll(squares, i -> squares[i] / counts[i]);
    irreducible = setup.poolScope() ? 0 : Vectors.dot(fullDataWeights, squares);
  }

  /** Returns each labelled row's part in the variance that comes from drawing the answers. */
  private double[] sampling(FocusedScores predicted) {
    double[][] losses = predicted.losses();
    double[] shares = new double[fullDataWeights.length];
    for (int k = 0; k < losses.length; k++) {
      Vectors.addTo(shares, 1, Vectors.times(samplingWeights[k], losses[k]));
    }
    return shares;
  }

  /** Returns how many uniformly drawn labels, used alone, would give the same variance. */
  double effectiveLabels() {
    double full = fullData();
    return full > 0
        ? poolSize * full / (full + Vectors.sum(sampling(focused)))
        : fullDataWeights.length;
  }

  /** Returns for stage 0 and each tier the share by which adding it lowers the variance. */
  double[] contributions() {

    double[][][] means = new double[focused.means().length][][];
    Arrays.fill(means, new double[focused.scores().length][fullDataWeights.length]);
    double before = irreducible + Vectors.sum(sampling(new FocusedScores(focused.scores(), means)));
    double[] shares = new double[means.length];
    for (int stage = 0; stage < means.length; stage++) {
      Arrays.fill(means, stage, means.length, focused.means()[stage]);
      double after =
          irreducible + Vectors.sum(sampling(new FocusedScores(focused.scores(), means)));
      shares[stage] = before > 0 ? 1 - after / before : 0;
      before = after;
    }
    return shares;
  }

  /** Returns the variance if every row were labelled and the pool were a sample. */
  private double fullData() {
    return Vectors.dot(fullDataWeights, Matrices.rowSquares(focused.scores()));
  }

  /** Returns the share of the labelled rows' Σ ψ² that all the predictions leave. */
  double unexplained() {
    double[][] losses = focused.losses();
    return Vectors.sum(losses[losses.length - 1])
        / Vectors.sum(Matrices.rowSquares(focused.scores()));
  }
}
