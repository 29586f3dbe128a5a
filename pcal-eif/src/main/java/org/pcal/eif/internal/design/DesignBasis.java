package org.pcal.eif.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Learner;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Clusters;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/**
 * What a wave is designed from, once it has been checked.
 *
 * @param learner the setup's learner, if there are enough labels for it
 * @param notes what the user should know
 */
record DesignBasis(
    Evidence evidence, FocusJacobian focus, Optional<Learner> learner, List<String> notes) {
  /**
   * Gains from fewer clusters are noise, and the unequal weights that follow cost degrees of
   * freedom.
   */
  private static final int LEAST_CLUSTERS = 10;

  static DesignBasis of(Setup setup, Blocks<Rows> pool, Evidence evidence) {
    Functional functional = setup.functional();
    Sample labelled = evidence.labels();
    Solver.requireLabels(functional, labelled.size());
    functional.check(labelled);
    double[] rough = Solver.rough(functional, labelled);
    FocusJacobian focus = new FocusJacobian(setup, pool, labelled, rough);
    List<String> notes = new ArrayList<>();
    Solver.undetermined(functional, Scores.jacobian(functional, rough, labelled))
        .ifPresent(problem -> notes.add("The answers so far would give no estimate. " + problem));
    Optional<Learner> learner =
        setup.learner().filter(unused -> labelled.size() >= CrossFitter.LEAST_LABELS);
    if (learner.isPresent() && setup.wholeClusters()) {
      long clusters = Clusters.count(evidence.rows().select(evidence.labelled()));
      if (clusters < LEAST_CLUSTERS) {
        notes.add(
            "With labels in only %s clusters, this wave labels clusters uniformly. A design needs %s."
                .formatted(clusters, LEAST_CLUSTERS));
        return new DesignBasis(evidence, focus, Optional.empty(), List.copyOf(notes));
      }
    }
    if (learner.isEmpty() && setup.learner().isPresent()) {
      notes.add(
          "With only %s labels to learn from, this wave buys labels uniformly. A design needs %s."
              .formatted(labelled.size(), CrossFitter.LEAST_LABELS));
    }
    return new DesignBasis(evidence, focus, learner, List.copyOf(notes));
  }
}
