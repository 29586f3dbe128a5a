package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.table.Profile;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Memory;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/** Reads a table that holds its own answers as a study of one wave with no pilot. */
public final class LabelledElsewhere {

  /** A probability may pass 1, or the stage before it, by this much. */
  private static final double PROBABILITY_EXCESS = 1e-9;

  /** By chance a count is this many standard deviations off less than once in 10,000 tables. */
  private static final double SURPRISING = 4;

  private final CompiledModel model;
  private final PaidStages paidStages;
  private final Pool pool;
  private final Table raw;
  private final Rows rows;
  private final List<Map<String, String>> answers;
  private final int[] stages;
  private final List<String> warnings = new ArrayList<>();

  private LabelledElsewhere(CompiledModel model) {
    this.model = model;
    this.paidStages = model.paidStages();
    this.pool = model.pool();
    List<String> columns = paidStages.columns();
    paidStages.outcomes().forEach(outcome -> Columns.require(pool.header(), outcome));
    if (pool.size() * Memory.ANSWERED_ROW > (double) Memory.spare()) {
      long answered =
          pool.blocks()
              .reduce(block -> (long) TableAnswers.filled(block, columns).length, Long::sum);
      Memory.require(
          answered * Memory.ANSWERED_ROW,
          "Holding " + answered + " answered rows",
          "drop the rows that have no label, since a fully labelled table is not held");
    }
    this.raw = SharedAnswers.gather(model, columns);
    this.answers = TableAnswers.read(model, raw);
    this.rows = model.encode(raw);
    this.stages =
        IntStream.range(0, raw.size())
            .mapToObj(row -> answers.get(SharedAnswers.holder(rows, row)).keySet())
            .mapToInt(given -> given.stream().mapToInt(paidStages::stageOf).max().orElseThrow())
            .toArray();
  }

  public static FittedStudy estimate(
      CompiledModel full, AnalysisSettings analysis, List<String> columns) {
    if (columns.isEmpty() && FullyLabelled.holds(full)) {
      return FullyLabelled.estimate(Estimates.ignoring(full, analysis.ignoredTiers()), analysis);
    }
    if (columns.isEmpty() && (Convenience.holds(full) || full.chose(Setting.PROBABILITIES))) {
      throw new InputException(
          "The model says how a study's pilot was chosen, but a table alone would count as a simple random sample. Give the estimate the columns of its probabilities, or plan a study.");
    }
    Table header = full.pool().header();
    CompiledModel model =
        Estimates.ignoring(full, analysis.ignoredTiers())
            .keepingTiers(
                tier ->
                    full.chose(Setting.TIER)
                        || tier.answerColumns().stream()
                            .anyMatch(c -> Columns.find(header, c).isPresent()));
    LabelledElsewhere table = new LabelledElsewhere(model);
    double[][] probabilities =
        columns.isEmpty()
            ? ObservedShares.of(model, table.rows, table.stages)
            : table.given(table.select(columns, full.paidStages()));
    StudyState held = table.byDrawnUnit(table.state(probabilities), probabilities);
    if (columns.isEmpty()
        && model.paidStages().anyFollows()
        && Arrays.stream(table.stages).anyMatch(stage -> stage < model.paidStages().stages())) {
      throw new InputException(
          "A tier is asked only after certain answers, so the rows' chances cannot be told by counting them. Give them with --probabilities, as pcal answers --combined writes them.");
    }
    SampleCheck sample = columns.isEmpty() ? table.sampleCheck(held) : SampleCheck.NONE;
    return Estimates.of(held, analysis.withIgnoredTiers(List.of()), table.warnings, sample);
  }

  private int[] labelled() {
    return Vectors.indicesOf(stages, paidStages.stages());
  }

  private SampleCheck sampleCheck(StudyState held) {
    return SampleCheck.of(
        model,
        held.rows().select(labelled()),
        "The interval assumes a random sample. If each row's chance of a label is known, give it with --probabilities. If these rows were chosen, plan a study with --convenience-sample, which keeps their labels and samples the rest.");
  }

  /** Counts clusters as what was drawn, if the labels plainly show that they were. */
  private StudyState byDrawnUnit(StudyState held, double[][] probabilities) {
    int[] labelled = labelled();
    if (!DrawnUnits.clumped(
        model,
        held.rows().select(labelled),
        Vectors.select(probabilities[probabilities.length - 1], labelled))) {
      return held;
    }
    warnings.add(
        "The labels lie together in far fewer clusters than rows drawn one by one would, so the interval takes clusters to have been drawn. If they were drawn whole, say so with --buy clusters.");
    return new StudyState(
        model.drawnByCluster(), held.ledger(), held.raw(), held.rows(), held.answers());
  }

  /** Returns the columns of the stages that are used, given one for each of those or of all. */
  private List<String> select(List<String> columns, PaidStages full) {
    if (columns.size() == full.stages()) {
      return paidStages.names().stream().map(name -> columns.get(full.stage(name) - 1)).toList();
    }
    if (columns.size() != paidStages.stages()) {
      throw new InputException(
          "The probabilities need one column for each stage, cheapest first (%s), but are: %s."
              .formatted(Words.list(paidStages.names()), Words.list(columns)));
    }
    return columns;
  }

  private double[][] given(List<String> columns) {
    pool.survey(columns);
    Column ids = StudyState.ids(model, raw);
    double[][] probabilities = new double[columns.size()][];
    for (int k = 0; k < probabilities.length; k++) {
      String column = columns.get(k);
      requireProbabilities(pool.profile(column).requireNumbers());

      probabilities[k] = SharedAnswers.fill(rows, Columns.get(raw, column).numbers().clone());
      for (int i = 0; i < raw.size(); i++) {
        double ceiling = k == 0 ? 1 : probabilities[k - 1][i];
        if (stages[i] > k && !(probabilities[k][i] <= ceiling + PROBABILITY_EXCESS)) {
          throw new InputException(
              ("The probability '%s' of id %s is blank or above that of the stage before. Each column"
                      + " is the chance of reaching its stage or a dearer one, cheapest stage first. If a tier's are not known, add --ignore-tier.")
                  .formatted(column, Words.quote(ids.text(i))));
        }
        probabilities[k][i] = probabilities[k][i] <= ceiling ? probabilities[k][i] : ceiling;
      }
    }
    String ofLabel = columns.get(columns.size() - 1);
    checkCount(ofLabel);
    Optional<String> fault = PaidColumnCheck.fault(model, raw.select(labelled()), ofLabel);
    if (fault.isPresent()) {
      throw new InputException(fault.get());
    }
    return probabilities;
  }

  private static void requireProbabilities(Profile profile) {
    if (profile.least() <= 0 || profile.greatest() > 1 + PROBABILITY_EXCESS) {
      throw new InputException(
          ("The probabilities in column '%s' must lie in (0, 1], but run from %s to %s. Nothing can"
                  + " be learnt of rows that had no chance of being drawn, so plan a study with --convenience-sample, which keeps the labels and samples the rest.")
              .formatted(
                  profile.column(),
                  Words.number(profile.least()),
                  Words.number(profile.greatest())));
    }
  }

  /** Warns if the labels are far more or fewer than their probabilities promise. */
  private void checkCount(String column) {
    double expected =
        pool.blocks()
            .reduce(block -> Vectors.sum(Columns.get(block, column).numbers()), Double::sum);

    double unit =
        model
            .setup()
            .unit()
            .frame(model.rows(), block -> new double[][] {Vectors.filled(block.size(), 1)})
            .reduce(units -> Arrays.stream(units.totals()[0]).max().orElse(1), Math::max);
    countWarning(column, expected, labelled().length, unit).ifPresent(warnings::add);
  }

  /** Compares a count of labels with its expected value, given the most labels in one unit. */
  static Optional<String> countWarning(String column, double expected, long labels, double unit) {
    return Optional.of(
            "The probabilities in '%s' promise about %s labels, but there are %s. If they are not those of the draw, the estimate is wrong: correct them, or plan with --convenience-sample, which keeps the labels."
                .formatted(column, Math.round(expected), labels))
        .filter(
            any -> Math.abs(labels - expected) > SURPRISING * Math.sqrt(unit * expected) + unit);
  }

  private StudyState state(double[][] probabilities) {
    Column ids = StudyState.ids(model, raw);
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < raw.size(); i++) {
      int row = i;
      List<Double> chances = Arrays.stream(probabilities).map(stage -> stage[row]).toList();
      entries.add(new Entry(ids.text(i), false, List.of(stages[i]), chances, answers.get(i)));
    }
    Ledger ledger = TableAnswers.ledger(model, List.of(new Ledger.Wave(0, 0)), entries);
    return TableAnswers.complete(StudyState.of(model, ledger, raw));
  }
}
