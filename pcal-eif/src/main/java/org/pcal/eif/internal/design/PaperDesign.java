package org.pcal.eif.internal.design;

import org.pcal.api.Candidates;
import org.pcal.api.Learner;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Purchases;

/**
 * The published design, which learns from the pilot alone.
 *
 * @param floor the least probability of a label, 1e-6 in the paper
 * @param slack δ, by which the expected price of a row may exceed its share of the budget
 */
public record PaperDesign(double floor, double slack) implements DesignRule {
  @Override
  public Evidence evidence(Purchases soFar, Answers answers) {
    return Evidence.ofPilot(soFar, answers);
  }

  @Override
  public Objective fit(DesignBasis basis, Learner learner) {
    return request -> {
      PaperCriterion criterion =
          new PaperCriterion(basis.setup(), learner, basis.evidence(), request.labelRate());
      Gains gains = criterion.gains();
      Candidates rows = gains.of(request.limited() ? request.sample().get() : criterion.rows());
      return new Objective.Posed(
          // Without the gains' scale, so that the published floor is never raised.
          some -> gains.of(some),
          rows,
          request.limited() ? probabilities -> rows.gains() : criterion,
          Math.max(Designer.LEAST_PROBABILITY, Math.min(request.labelRate(), floor)),
          slack);
    };
  }

  @Override
  public boolean drawsIndependently() {
    return true;
  }
}
