package org.pcal.core.internal.study;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.table.CompositeKey;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.UnitPurchases;
import org.pcal.eif.internal.infer.ClumpCheck;

/** What differs in a study when its units are keys or whole clusters, and not rows. */
final class DrawnUnits {
  private static final String TERM = "clusters";

  /** Probabilities that differ by no more than this are the same. */
  private static final double SAME_PROBABILITY = 1e-9;

  private DrawnUnits() {}

  /** Returns the terms by which a wave records the clusters or keys that it drew. */
  static Map<String, String> terms(CompiledModel model) {
    Map<String, String> terms = new HashMap<>();
    column(model).ifPresent(column -> terms.put(TERM, column));
    model.settings().get(Setting.SAME).ifPresent(key -> terms.put(Setting.SAME.key(), key));
    return terms;
  }

  private static Optional<String> column(CompiledModel model) {
    String within = model.strata().map(strata -> " within " + strata.column()).orElse("");
    return model
        .settings()
        .get(Setting.CLUSTER)
        .filter(any -> model.setup().wholeClusters())
        .map(cluster -> cluster + within);
  }

  /** Checks that a model has the units that a study's waves drew. */
  static void requireSame(CompiledModel model, Ledger ledger) {
    for (Ledger.Wave wave : ledger.waves()) {
      Optional<String> drawn = Optional.ofNullable(wave.terms().get(TERM));
      if (drawn.isPresent() && !drawn.equals(column(model))) {
        throw new InputException(
            "The study drew whole clusters of '%s', which cannot change. Leave --buy, --cluster and --strata as they were."
                .formatted(drawn.get()));
      }
      Optional<String> key = Optional.ofNullable(wave.terms().get(Setting.SAME.key()));
      if (wave.spend() > 0
          && !key.map(CompositeKey::names)
              .equals(model.settings().get(Setting.SAME).map(CompositeKey::names))) {
        throw new InputException(
            "The study was drawn %s, which cannot change. Leave --same as it was."
                .formatted(key.map(columns -> "with --same " + columns).orElse("without --same")));
      }
    }
  }

  /** Checks that all rows of a unit were asked the same, with the same probabilities. */
  static StudyState requireWhole(StudyState held) {
    CompiledModel model = held.model();
    SamplingUnit unit = model.setup().unit();
    if (unit == SamplingUnit.ROW) {
      return held;
    }
    Purchases rows = held.purchases();
    for (int row = 0; row < held.size(); row++) {
      if (held.holder(row) != row && !held.entry(row).given().isEmpty()) {
        throw broken(model, held.rows().keys()[row], "has answers of its own");
      }
    }
    Rows members = unit.members(model.rows(), held.rows());
    Purchases whole = UnitPurchases.of(unit, members, rows).onRows(members);
    int[] places = new KeyIndex(rows.rows().keys()).find(whole.rows().keys());
    double[][] own = rows.rows().skipMoot(rows.probabilities());
    for (int i = 0; i < places.length; i++) {
      int at = places[i];
      if (at < 0 || held.deepest(at, rows.asked()[at]) != whole.asked()[i]) {
        throw broken(model, whole.rows().keys()[i], "lacks an answer that others of its %s have");
      }
      for (int k = 0; k < whole.asked()[i]; k++) {
        if (Math.abs(own[k][at] - whole.probabilities()[k][i]) > SAME_PROBABILITY) {
          throw broken(
              model, whole.rows().keys()[i], "has another probability than others of its %s");
        }
      }
    }
    return held;
  }

  private static InputException broken(CompiledModel model, long key, String fault) {
    String id = Words.quote(StudyState.ids(model, model.pool().gather(new long[] {key})).text(0));
    return new InputException(
        model.setup().wholeClusters()
            ? "With --buy clusters a cluster of '%s' is answered whole or not at all, but the row with id %s %s. Complete the cluster, or leave out --buy clusters if rows were drawn singly."
                .formatted(column(model).orElseThrow(), id, fault.formatted("cluster"))
            : "With --same the rows of a key are drawn together, but the row with id %s %s. Use the keys and the probabilities that were drawn."
                .formatted(id, fault.formatted("key")));
  }

  /** Returns whether labels came by cluster, where the variance would take them for single rows. */
  static boolean clumped(CompiledModel model, Rows labelled, double[] probabilities) {
    Setup setup = model.setup();
    return setup.poolScope()
        && setup.clustered()
        && setup.unit() == SamplingUnit.ROW
        && labelled.size() > 0
        && ClumpCheck.clumped(model.rows(), labelled, probabilities);
  }
}
