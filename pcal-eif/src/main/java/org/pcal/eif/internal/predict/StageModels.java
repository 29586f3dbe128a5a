package org.pcal.eif.internal.predict;

/** Fits one outcome, which is one column unless it is a class, at each stage below the label. */
interface StageModels {
  /** Returns stage 0 fitted on a set of folds. */
  OutcomePredictions.Part free(int set);

  /**
   * Returns the outcome's columns as predicted after a tier, for every row of the evidence.
   *
   * @param training for each fold the folds that its models may see, or 0 to leave it out
   * @param before these columns as predicted before the tier
   * @param first the model's first outcome column as predicted before the tier
   */
  double[][] afterTier(int stage, int[] training, double[][] before, double[] first);

  /**
   * Improves predictions in which each fold was predicted from all the others.
   *
   * @param expected by stage, column and row; it is changed in place
   * @return what now gives each fold's stage 0
   */
  OutcomePredictions.Part[] refine(double[][][] expected);
}
