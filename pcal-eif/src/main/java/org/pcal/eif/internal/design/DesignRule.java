package org.pcal.eif.internal.design;

import org.pcal.api.Learner;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Purchases;

/** The part of an estimator that decides what its waves are designed from, and for. */
public interface DesignRule {
  /** Returns the answers from which the design may learn. */
  Evidence evidence(Purchases soFar, Answers answers);

  /** Fits what does not depend on a wave's allowance, from enough labels for the learner. */
  Objective fit(DesignBasis basis, Learner learner);

  /** Returns whether a wave without limits keeps its budget only on average. */
  boolean drawsIndependently();
}
