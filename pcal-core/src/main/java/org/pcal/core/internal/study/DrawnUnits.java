package org.pcal.core.internal.study;

import java.util.Map;
import java.util.Optional;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.UnitPurchases;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.infer.ClumpCheck;

/** What differs in a study when its units are whole clusters and not rows. */
final class DrawnUnits {
  private static final String TERM = "clusters";

  /** Probabilities that differ by no more than this are the same. */
  private static final double SAME_PROBABILITY = 1e-9;

  private DrawnUnits() {}

  /** Returns the terms by which a wave records that it drew clusters, and which. */
  static Map<String, String> terms(CompiledModel model) {
    return column(model).map(column -> Map.of(TERM, column)).orElse(Map.of());
  }

  private static Optional<String> column(CompiledModel model) {
    String within = model.strata().map(strata -> " within " + strata.column()).orElse("");
    return model
        .settings()
        .get(Setting.CLUSTER)
        .filter(any -> model.setup().wholeClusters())
        .map(cluster -> cluster + within);
  }

  /** Checks that a model buys the clusters that a study's waves drew, if they drew any. */
  static void requireSame(CompiledModel model, Ledger ledger) {
    for (Ledger.Wave wave : ledger.waves()) {
      Optional<String> drawn = Optional.ofNullable(wave.terms().get(TERM));
      if (drawn.isPresent() && !drawn.equals(column(model))) {
        throw new InputException(
            "The study drew whole clusters of '%s', which cannot change. Leave --buy, --cluster and --strata as they were."
                .formatted(drawn.get()));
      }
    }
  }

  /**
   * Checks that all rows of a cluster were asked the same, with the same probabilities, if the
   * model says that clusters are bought whole.
   */
  static StudyState requireWhole(StudyState held) {
    CompiledModel model = held.model();
    SamplingUnit unit = model.setup().unit();
    if (unit == SamplingUnit.ROW) {
      return held;
    }
    Purchases rows = held.purchases();
    KeyIndex drawn = new KeyIndex(unit.keys(held.rows()));
    Rows members =
        Rows.gather(
            model.rows(),
            block -> Vectors.where(block.size(), i -> drawn.find(unit.keys(block)[i]) >= 0));
    Purchases whole = UnitPurchases.of(unit, members, rows).onRows(members);
    int[] places = new KeyIndex(rows.rows().keys()).find(whole.rows().keys());
    double[][] own = rows.rows().skipMoot(rows.probabilities());
    for (int i = 0; i < places.length; i++) {
      int at = places[i];
      if (at < 0 || held.deepest(at, rows.asked()[at]) != whole.asked()[i]) {
        throw broken(
            model, whole.rows().keys()[i], "lacks an answer that others of its cluster have");
      }
      for (int k = 0; k < whole.asked()[i]; k++) {
        if (Math.abs(own[k][at] - whole.probabilities()[k][i]) > SAME_PROBABILITY) {
          throw broken(
              model, whole.rows().keys()[i], "has another probability than others of its cluster");
        }
      }
    }
    return held;
  }

  private static InputException broken(CompiledModel model, long key, String fault) {
    return new InputException(
        "With --buy clusters a cluster of '%s' is answered whole or not at all, but the row with id %s %s. Complete the cluster, or leave out --buy clusters if rows were drawn singly."
            .formatted(
                column(model).orElseThrow(),
                Words.quote(StudyState.ids(model, model.pool().gather(new long[] {key})).text(0)),
                fault));
  }

  /** Returns whether labels came by cluster, where the variance would take them for single rows. */
  static boolean clumped(CompiledModel model, Rows labelled, double[] probabilities) {
    Setup setup = model.setup();
    return setup.poolScope()
        && setup.clustered()
        && !setup.wholeClusters()
        && labelled.size() > 0
        && ClumpCheck.clumped(model.rows(), labelled, probabilities);
  }
}
