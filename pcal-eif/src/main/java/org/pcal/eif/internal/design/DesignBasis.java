package org.pcal.eif.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Blocks;
import org.pcal.api.Functional;
import org.pcal.api.Learner;
import org.pcal.api.Sample;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.predict.CrossFitter;
import org.pcal.eif.internal.solve.Scores;
import org.pcal.eif.internal.solve.Solver;

/**
 * What a wave is designed from, once it has been checked.
 *
 * @param setup the model, with its functional adapted to the labels
 * @param answers what has come back for the rows bought so far, in their order
 * @param evidence the answers from which the rule lets a design learn
 * @param learner the setup's learner, if there are enough labels for it
 * @param notes what the user should know
 */
public record DesignBasis(
    Setup setup,
    DesignRule rule,
    Blocks<Rows> pool,
    PoolSummary summary,
    Purchases soFar,
    Answers answers,
    Evidence evidence,
    FocusJacobian focus,
    Optional<Learner> learner,
    List<String> notes) {
  /**
   * Gains from fewer clusters are noise, and the unequal weights that follow cost degrees of
   * freedom.
   */
  private static final int LEAST_CLUSTERS = 10;

  /** A remainder below this share of the pool's price is rounding error. */
  private static final double NOTHING_LEFT = 1e-9;

  /** Checks the labels, and decides whether they are enough to learn from. */
  public static DesignBasis of(
      Setup given, DesignRule rule, Blocks<Rows> pool, Purchases soFar, Answers answers) {
    Evidence evidence = rule.evidence(soFar, answers);
    Sample labelled = evidence.labels();
    Solver.requireLabels(given.functional(), labelled.size());
    given.functional().check(labelled);
    Setup setup = given.adaptedTo(labelled);
    Functional functional = setup.functional();
    double[] rough = Solver.rough(functional, labelled);
    FocusJacobian focus = new FocusJacobian(setup, pool, Rows.count(pool), labelled, rough);
    List<String> notes = new ArrayList<>();
    Solver.undetermined(functional, Scores.jacobian(functional, rough, labelled))
        .ifPresent(problem -> notes.add("The answers so far would give no estimate. " + problem));
    Optional<String> tooFew = setup.learner().flatMap(learner -> tooFew(setup.unit(), evidence));
    tooFew.ifPresent(notes::add);
    return new DesignBasis(
        setup,
        rule,
        pool,
        PoolSummary.of(setup.unit(), pool),
        soFar,
        answers,
        evidence,
        focus,
        setup.learner().filter(learner -> tooFew.isEmpty()),
        List.copyOf(notes));
  }

  private static Optional<String> tooFew(SamplingUnit unit, Evidence evidence) {
    Rows labelled = evidence.rows().select(evidence.labelled());
    long labels = labelled.answerCount();
    if (labels < CrossFitter.LEAST_LABELS) {
      return Optional.of(
          "With only %s labels to learn from, this wave buys labels uniformly. A design needs %s."
              .formatted(labels, CrossFitter.LEAST_LABELS));
    }
    long units = unit.count(labelled);
    return units >= LEAST_CLUSTERS
        ? Optional.empty()
        : Optional.of(
            "With labels in only %s clusters, this wave labels clusters uniformly. A design needs %s."
                .formatted(units, LEAST_CLUSTERS));
  }

  /** Returns the price of labelling every row that is left. */
  public double fullPrice() {
    double left = summary.wholePrice() - soFar.price();
    return left < NOTHING_LEFT * summary.wholePrice() ? 0 : left;
  }

  /** Fits the variance that a design minimises. Without a learner, only labels have a gain. */
  Objective objective() {
    return learner
        .map(present -> rule.fit(this, present))
        .orElseGet(() -> Objective.of(UnitGains.of(this, Gains.uniform())));
  }
}
