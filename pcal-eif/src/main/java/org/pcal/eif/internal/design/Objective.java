package org.pcal.eif.internal.design;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.eif.internal.data.Rows;

/** The variance that a design minimises, as an optimizer needs it for one allowance. */
public interface Objective {
  /** Poses the problem. */
  Posed pose(Request request);

  /** Returns the gains, if they are the same for every allowance. */
  default Optional<GainFunction> fixedGains() {
    return Optional.empty();
  }

  /**
   * What an allowance leaves to decide.
   *
   * @param labelRate the share of rows that the budget could label
   * @param floor the usual least probability of a label
   * @param limited whether there are limits beside the budget
   * @param sample gives a random sample of the pool
   */
  record Request(double labelRate, double floor, boolean limited, Supplier<Rows> sample) {}

  /**
   * The parts of a {@link DesignProblem} that an estimator chooses.
   *
   * @param slack by how much the expected price of a row may exceed its share of the budget
   */
  record Posed(
      GainFunction gains,
      Candidates rows,
      DesignProblem.Criterion criterion,
      double floor,
      double slack) {}

  /** Returns the objective Σ Δ/π for gains that do not depend on the probabilities. */
  static Objective of(GainFunction gains) {
    Map<Boolean, Candidates> samples = new HashMap<>();
    return new Objective() {
      @Override
      public Posed pose(Request request) {
        Candidates rows =
            samples.computeIfAbsent(request.limited(), limited -> gains.of(request.sample().get()));
        return new Posed(gains, rows, probabilities -> rows.gains(), request.floor(), 0);
      }

      @Override
      public Optional<GainFunction> fixedGains() {
        return Optional.of(gains);
      }
    };
  }
}
