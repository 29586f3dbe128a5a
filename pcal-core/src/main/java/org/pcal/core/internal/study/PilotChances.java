package org.pcal.core.internal.study;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Pilot;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Vectors;

/**
 * Works out each unit's chance f of being in a study's pilot. Labels that were picked by hand had
 * 1, and rows that came later 0. The other units share one chance, unless the model says that the
 * table's labels were drawn with given probabilities or within strata.
 */
public final class PilotChances {
  /** An unequal pilot's chances are all held in memory. */
  private static final int MOST_UNITS = 5_000_000;

  /** The group for non-response of labels that were picked by hand, which are all answered. */
  private static final int PICKED = -1;

  private final StudyState held;
  private final CompiledModel model;
  private final SamplingUnit unit;

  /** The units with a chance of their own, by key. */
  private final Map<Long, Chance> exceptions = new LinkedHashMap<>();

  private record Chance(double value, int cohort) {}

  /** A number for each of a block's rows, beside the keys of their units. */
  private record Numbers(long[] keys, double[] values) implements Serializable {}

  private PilotChances(StudyState held) {
    this.held = held;
    this.model = held.model();
    this.unit = model.setup().unit();
  }

  static Pilot of(StudyState held) {
    return new PilotChances(held).pilot();
  }

  /** Returns whether the table's labels are said to be a simple random sample of each stratum. */
  static boolean claimsRandomSample(CompiledModel model) {
    return !Convenience.holds(model) && !model.chose(Setting.PROBABILITIES);
  }

  private Pilot pilot() {
    boolean drawn = Ledgers.drewPilot(held.ledger());
    Cohorts.later(held.ledger())
        .tailMap(drawn ? 2 : 1)
        .forEach((wave, ids) -> set(unitsOf(ids), new Chance(0, wave)));
    if (Convenience.holds(model)) {
      set(unit.keys(held.rows().select(Convenience.rows(held))), new Chance(1, PICKED));
    }
    long[] sampled =
        Arrays.stream(unit.keys(held.rows().select(held.pilot())))
            .filter(key -> !exceptions.containsKey(key))
            .distinct()
            .toArray();
    long units = unit == SamplingUnit.ROW ? held.ledger().poolSize() : unit.count(model.rows());
    double share = sampled.length / (double) Math.max(1, units - exceptions.size());
    if (!drawn
        && sampled.length > 0
        && (!claimsRandomSample(model) || model.strata().isPresent())) {
      requireFew(units);
      model
          .settings()
          .get(Setting.PROBABILITIES)
          .ifPresentOrElse(this::read, () -> stratify(sampled));
    }
    if (exceptions.isEmpty()) {
      return new Pilot(share, model.setup().discardPilot());
    }
    requirePooled(model);
    return new Pilot(
        share,
        model.setup().discardPilot(),
        new Pilot.Exceptions(
            unit,
            new KeyIndex(exceptions.keySet().stream().mapToLong(key -> key).toArray()),
            exceptions.values().stream().mapToDouble(Chance::value).toArray(),
            exceptions.values().stream().mapToInt(Chance::cohort).toArray(),
            units));
  }

  static void requirePooled(CompiledModel model) {
    if (model.estimator().design().drawsIndependently()) {
      throw new InputException(
          "The paper's estimator needs a simple random pilot of all the rows, so it does not go with --grow, --convenience-sample, or a pilot's --probabilities or --strata. Use --estimator pooled.");
    }
  }

  private static void requireFew(long units) {
    if (units > MOST_UNITS) {
      throw new InputException(
          "A pilot can have --probabilities or --strata in a table of up to %s rows, but this has %s. Keep its labels with --convenience-sample instead."
              .formatted(MOST_UNITS, units));
    }
  }

  private long[] unitsOf(List<String> ids) {
    long[] keys = Cohorts.keys(ids);
    return unit == SamplingUnit.ROW ? keys : unit.keys(model.encode(model.pool().gather(keys)));
  }

  private void set(long[] keys, Chance chance) {
    Arrays.stream(keys).forEach(key -> exceptions.put(key, chance));
  }

  /** Takes each unit's chance from a column. */
  private void read(String column) {
    model.pool().profile(column).requireNumbers();
    Blocks.Mapper<Table, Rows> encoder = model.encoder();
    SamplingUnit units = unit;
    Blocks.Mapper<Table, Numbers> cells =
        block ->
            new Numbers(units.keys(encoder.apply(block)), Columns.get(block, column).numbers());
    for (Numbers block : Passes.collect(model.pool().blocks(), cells)) {
      for (int i = 0; i < block.keys.length; i++) {
        double value = block.values[i];
        Chance known = exceptions.computeIfAbsent(block.keys[i], key -> new Chance(value, 0));
        if (known.cohort == 0 && !(value > 0 && value <= 1 && value == known.value)) {
          throw badChance(column, value);
        }
      }
    }
  }

  private static InputException badChance(String column, double value) {
    return new InputException(
        "The pilot's probabilities in '%s' must lie in (0, 1] on every row, labelled or not, and be the same within a unit that is drawn whole, but one is %s. If they are not known for all rows, use --convenience-sample instead, which keeps the labels."
            .formatted(column, Double.isNaN(value) ? "blank" : Words.number(value)));
  }

  /** Gives each unit its stratum's share of sampled units. */
  private void stratify(long[] sampled) {
    SamplingUnit units = unit;
    Blocks.Mapper<Rows, Numbers> codes =
        rows ->
            new Numbers(
                units.keys(rows),
                Arrays.stream(rows.dependence().strata()).asDoubleStream().toArray());
    Map<Long, Integer> strata = new LinkedHashMap<>();
    for (Numbers block : Passes.collect(model.rows(), codes)) {
      for (int i = 0; i < block.keys.length; i++) {
        strata.put(block.keys[i], (int) block.values[i]);
      }
    }
    strata.keySet().removeAll(exceptions.keySet());
    double[] sizes = new double[model.strata().orElseThrow().names().size()];
    double[] taken = new double[sizes.length];
    strata.values().forEach(stratum -> sizes[stratum]++);
    Arrays.stream(sampled).forEach(key -> taken[strata.getOrDefault(key, 0)]++);
    // A stratum of rows that came later needs no label of the pilot.
    Arrays.stream(Vectors.where(sizes.length, h -> sizes[h] == 0)).forEach(h -> taken[h] = 1);
    model.strata().orElseThrow().requireLabels(taken);
    strata.forEach((key, h) -> exceptions.put(key, new Chance(taken[h] / sizes[h], 0)));
  }

  /** Warns if the model names probabilities for a pilot, but no pilot counts by them. */
  public static Optional<String> unusedWarning(StudyState held) {
    return held.model()
        .settings()
        .get(Setting.PROBABILITIES)
        .filter(column -> Convenience.holds(held.model()) || Convenience.rows(held).length == 0)
        .map(
            "The probabilities in '%s' are not used, since no random pilot came with the table."
                ::formatted);
  }

  /** Warns if a pilot has far more or fewer units than its probabilities promise. */
  static Optional<String> countWarning(StudyState held) {
    if (!held.model().chose(Setting.PROBABILITIES) || unusedWarning(held).isPresent()) {
      return Optional.empty();
    }
    Pilot pilot = of(held);
    return LabelledElsewhere.countWarning(
        held.model().settings().require(Setting.PROBABILITIES),
        Vectors.sum(pilot.exceptions().chances()),
        held.model().setup().unit().count(held.rows().select(held.pilot())),
        1);
  }
}
