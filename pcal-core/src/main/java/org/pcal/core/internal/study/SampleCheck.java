package org.pcal.core.internal.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.Pool;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.infer.ClumpCheck;
import org.pcal.eif.internal.infer.PilotCheck;
import org.pcal.eif.internal.infer.SampleTest;

/**
 * Whether labels that came with a table look like a simple random sample of it, or of each stratum.
 * The features and the table's own columns are tested, with Bonferroni's correction for the number
 * of tests.
 *
 * @param warning how they differ from one and what to do, if they do
 * @param note that they are one block of the table, if nothing else speaks against them
 * @param failsGates whether the evidence is so strong that no requirement may pass
 */
public record SampleCheck(Optional<String> warning, Optional<String> note, boolean failsGates) {
  /** The result for labels whose probabilities are known. */
  static final SampleCheck NONE = new SampleCheck(Optional.empty(), Optional.empty(), false);

  /** How often a random sample gets a warning, at most. */
  private static final double WARNS = 0.005;

  /** How often a random sample fails a gate, at most. */
  private static final double FAILS = 0.001;

  /** The columns are compared on about this many labelled units, and as many others. */
  private static final int COMPARED_UNITS = 10_000;

  private static final int COMPARED_COLUMNS = 200;

  /** Fewer labels than this may well be neighbours by chance. */
  private static final int LEAST_BLOCK = 5;

  /** Returns a finding that is certain. */
  static SampleCheck failed(String warning) {
    return new SampleCheck(Optional.of(warning), Optional.empty(), true);
  }

  /**
   * Tests some labelled rows.
   *
   * @param remedy what the user can do if they are no random sample
   */
  static SampleCheck of(CompiledModel model, Rows labelled, String remedy) {
    Pool pool = model.pool();
    if (labelled.size() < 2 || labelled.size() == pool.size()) {
      return NONE;
    }
    SamplingUnit unit = drawnUnit(model, labelled);
    KeyIndex drawn = new KeyIndex(unit.keys(labelled));
    Rows whole =
        unit == SamplingUnit.ROW
            ? labelled
            : Rows.gather(model.rows(), block -> found(drawn, unit.keys(block)));
    List<SampleTest> tests = new ArrayList<>(ofColumns(model, unit, whole));
    if (model.strata().isEmpty()) {
      tests.addAll(PilotCheck.tests(unit, model.rows(), whole, model.features().names()));
    }
    Optional<SampleTest> strongest =
        tests.stream()
            .filter(test -> test.pValue() * tests.size() < WARNS)
            .min(Comparator.comparingDouble(SampleTest::pValue));
    boolean block = labelled.size() >= LEAST_BLOCK && Span.of(pool, labelled).isOneBlock();
    return new SampleCheck(
        strongest.map(
            test ->
                "The labelled rows do not look like a random sample: %s%s. %s"
                    .formatted(
                        block ? "they are one block of the table, and " : "",
                        test.finding(),
                        remedy)),
        Optional.of(
                "The labelled rows are one block of the table. They count as a random sample, which they are only if its rows were shuffled.")
            .filter(any -> block && strongest.isEmpty()),
        strongest.filter(test -> test.pValue() * tests.size() < FAILS).isPresent());
  }

  /** Returns this result as it stands if the user vouches for the sample. */
  SampleCheck assumingRandom(boolean assumed) {
    return new SampleCheck(warning, note.filter(any -> !assumed), failsGates && !assumed);
  }

  /** Labels that lie together in clusters are a sample of clusters, whatever the model says. */
  private static SamplingUnit drawnUnit(CompiledModel model, Rows labelled) {
    double[] shares =
        Vectors.filled(labelled.size(), labelled.size() / (double) model.pool().size());
    return model.setup().unit() == SamplingUnit.ROW
            && model.setup().clustered()
            && ClumpCheck.clumped(model.rows(), labelled, shares)
        ? SamplingUnit.CLUSTER
        : model.setup().unit();
  }

  private static List<SampleTest> ofColumns(CompiledModel model, SamplingUnit unit, Rows labelled) {
    Pool pool = model.pool();
    KeyIndex hasLabel = new KeyIndex(labelled.keys());
    Table rows = evenOverStrata(model, compared(model, unit, labelled, hasLabel), hasLabel);
    long[] keys = Keys.of(rows, pool.id());
    boolean[] isLabelled = new boolean[keys.length];
    Arrays.stream(found(hasLabel, keys)).forEach(row -> isLabelled[row] = true);
    Set<String> used = ownNames(rows, model.schema().names());
    Set<String> skipped = ownNames(rows, model.paidStages().columns());
    skipped.add(Columns.require(rows, pool.id()));
    List<SampleTest> tests = new ArrayList<>();
    for (String name :
        rows.names().stream().filter(n -> !skipped.contains(n)).limit(COMPARED_COLUMNS).toList()) {
      try {
        tests.addAll(ColumnTests.of(name, rows.column(name), isLabelled, used.contains(name)));
      } catch (InputException unreadable) {
        // A column that the model does not use may be one that cannot be read.
      }
    }
    return tests;
  }

  /** Gathers one row from each unit of a sample, which takes labelled and other units apart. */
  private static Table compared(
      CompiledModel model, SamplingUnit unit, Rows labelled, KeyIndex hasLabel) {
    Pool pool = model.pool();
    long[] firstRows = unit == SamplingUnit.ROW ? new long[0] : firstRows(model, unit);
    KeyIndex standsForUnit = new KeyIndex(firstRows);
    double labelledUnits = unit.count(labelled);
    double otherUnits = (unit == SamplingUnit.ROW ? pool.size() : firstRows.length) - labelledUnits;
    long stream = Hashes.Stream.SUBSAMPLE.of(model.setup().seed());
    String id = pool.id();
    return pool.gather(
        block -> {
          long[] keys = Keys.of(block, id);
          return Vectors.where(
              keys.length,
              row ->
                  (unit == SamplingUnit.ROW || standsForUnit.find(keys[row]) >= 0)
                      && Hashes.uniform(stream, keys[row])
                              * (hasLabel.find(keys[row]) >= 0 ? labelledUnits : otherUnits)
                          < COMPARED_UNITS);
        });
  }

  /**
   * Thins each stratum's labelled or unlabelled rows at random, until all strata have the same odds
   * of a label. A stratified sample can then be tested as a simple one.
   */
  private static Table evenOverStrata(CompiledModel model, Table rows, KeyIndex hasLabel) {
    if (model.strata().isEmpty()) {
      return rows;
    }
    long[] keys = Keys.of(rows, model.pool().id());
    int[] strata = model.strata().get().levels().codes(rows);
    int[] sides = Arrays.stream(keys).mapToInt(key -> hasLabel.find(key) >= 0 ? 1 : 0).toArray();
    double[][] counts = new double[2][model.strata().get().names().size()];
    for (int row = 0; row < keys.length; row++) {
      counts[sides[row]][strata[row]]++;
    }
    double[] totals = {Vectors.sum(counts[0]), Vectors.sum(counts[1])};
    long stream = Hashes.key("strata");
    return rows.select(
        Vectors.where(
            keys.length,
            row -> {
              int side = sides[row];
              double own = counts[side][strata[row]] / totals[side];
              double other = counts[1 - side][strata[row]] / totals[1 - side];
              return Hashes.uniform(stream, keys[row]) * own < other;
            }));
  }

  /** Returns the least row key of each unit. */
  private static long[] firstRows(CompiledModel model, SamplingUnit unit) {
    Map<Long, Long> least =
        model
            .rows()
            .reduce(
                block -> {
                  Map<Long, Long> own = new HashMap<>();
                  long[] units = unit.keys(block);
                  for (int row = 0; row < units.length; row++) {
                    own.merge(units[row], block.keys()[row], Math::min);
                  }
                  return own;
                },
                (left, right) -> {
                  right.forEach((key, row) -> left.merge(key, row, Math::min));
                  return left;
                });
    return least.values().stream().mapToLong(Long::longValue).toArray();
  }

  private static Set<String> ownNames(Table table, List<String> names) {
    Set<String> own = new HashSet<>();
    names.forEach(name -> Columns.find(table, name).ifPresent(own::add));
    return own;
  }

  private static int[] found(KeyIndex index, long[] keys) {
    return Vectors.where(keys.length, row -> index.find(keys[row]) >= 0);
  }

  /** Where the labelled rows lie among some consecutive rows of the pool. */
  private record Span(long rows, long labelled, long first, long last) implements Serializable {
    static Span of(Pool pool, Rows sample) {
      KeyIndex index = new KeyIndex(sample.keys());
      String id = pool.id();
      return pool.blocks()
          .reduce(
              block -> {
                int[] at = found(index, Keys.of(block, id));
                return at.length == 0
                    ? new Span(block.size(), 0, 0, 0)
                    : new Span(block.size(), at.length, at[0], at[at.length - 1]);
              },
              Span::then);
    }

    Span then(Span next) {
      return new Span(
          rows + next.rows,
          labelled + next.labelled,
          labelled > 0 ? first : rows + next.first,
          next.labelled > 0 ? rows + next.last : last);
    }

    boolean isOneBlock() {
      return last - first + 1 == labelled;
    }
  }
}
