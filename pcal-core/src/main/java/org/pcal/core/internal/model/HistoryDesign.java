package org.pcal.core.internal.model;

import java.util.Arrays;
import org.pcal.api.Learner;
import org.pcal.api.Table;
import org.pcal.core.internal.history.History;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.DesignBasis;
import org.pcal.eif.internal.design.DesignRule;
import org.pcal.eif.internal.design.Objective;

/**
 * Designs from a history until a study has enough labels of its own. A sample of the pool gets
 * labels that are drawn from the history's predictions, and stands in for a pilot. Those labels
 * shape the probabilities alone, so wrong ones cost width but never coverage.
 */
record HistoryDesign(DesignRule rule, CompiledModel model, History history) implements DesignRule {
  /** The stand-ins are this many rows, and this many more for each coefficient. */
  private static final int LEAST_ROWS = 300;

  private static final int ROWS_PER_COEFFICIENT = 10;

  /** From this many labels on, a study's own say more of its rows than stand-ins do. */
  private static final int OWN_LABELS = 30;

  @Override
  public Evidence evidence(Purchases soFar, Answers answers) {
    long labels = Arrays.stream(answers.reached()).filter(stage -> stage > 0).count();
    return labels < OWN_LABELS ? standIns() : rule.evidence(soFar, answers);
  }

  private Evidence standIns() {
    double wanted = LEAST_ROWS + ROWS_PER_COEFFICIENT * model.setup().coefficients().names().size();
    double share = Math.min(1, wanted / (double) model.pool().size());
    long stream = Hashes.Stream.JUDGE.of(model.setup().seed());
    Rows rows = Rows.gather(model.rows(), block -> Hashes.below(stream, block.keys(), share));
    int[] reached = new int[rows.size()];
    Arrays.fill(reached, 1);
    return Evidence.of(
        rows,
        new Answers(
            Table.empty().with("row", new double[rows.size()]),
            history.standIns(rows.features(), stream),
            reached),
        new double[][] {Vectors.filled(rows.size(), share)});
  }

  @Override
  public Objective fit(DesignBasis basis, Learner learner) {
    return rule.fit(basis, learner);
  }

  @Override
  public boolean drawsIndependently() {
    return rule.drawsIndependently();
  }
}
