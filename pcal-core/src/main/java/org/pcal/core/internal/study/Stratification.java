package org.pcal.core.internal.study;

import java.util.Arrays;
import java.util.Optional;
import org.pcal.api.Blocks;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.StrataColumn;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.ListedBlocks;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.StratifiedDraw;

/**
 * Which draw a model's strata speak of.
 *
 * @param setup the model's, with that draw
 * @param warning names the strata from which it took a single unit
 */
record Stratification(Setup setup, Optional<String> warning) {
  /** Takes the strata as those of the table's own draw, which only a population's variance has. */
  static Stratification ofTable(CompiledModel model) {
    Setup setup = model.setup();
    if (model.strata().isEmpty() || setup.poolScope()) {
      return new Stratification(setup, Optional.empty());
    }
    SamplingUnit unit = setup.clustered() ? SamplingUnit.CLUSTER : SamplingUnit.ROW;
    StrataColumn strata = model.strata().get();
    return new Stratification(
        setup.withStrata(StratifiedDraw.TABLE), strata.lonely(units(unit, model.rows(), strata)));
  }

  /**
   * The strata describe how the table was drawn if it is fully labelled, or has clusters that were
   * not labelled whole. Otherwise they describe how the labels were drawn. Once a wave has added
   * labels they leave the variance, since a wave fixes no stratum's number of labels.
   */
  static Stratification of(StudyState held, Evidence evidence) {
    CompiledModel model = held.model();
    Setup setup = model.setup();
    boolean ofTable =
        evidence.labelled().length == model.pool().size()
            || (setup.clustered() && !setup.wholeClusters());
    if (model.strata().isEmpty() || (ofTable && !setup.poolScope())) {
      return ofTable(model);
    }
    if (held.ledger().waves().stream().anyMatch(wave -> wave.spend() > 0)) {
      return new Stratification(setup, Optional.empty());
    }
    StrataColumn strata = model.strata().get();
    Rows byChance =
        evidence
            .rows()
            .select(
                Arrays.stream(evidence.labelled())
                    .filter(i -> evidence.probability(evidence.stages(), i) < 1)
                    .toArray());
    return new Stratification(
        setup.withStrata(StratifiedDraw.ANSWERS),
        strata.lonely(units(setup.unit(), ListedBlocks.of(byChance), strata)));
  }

  private static double[] units(SamplingUnit unit, Blocks<Rows> rows, StrataColumn strata) {
    double[][] byStage = ObservedShares.notMoot(unit, rows, strata.names().size());
    return byStage[byStage.length - 1];
  }
}
