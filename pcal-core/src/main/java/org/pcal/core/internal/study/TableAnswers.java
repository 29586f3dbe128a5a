package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.NumberedPreferences;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Vectors;

/** Reads the answers that come with the table. */
public final class TableAnswers {
  private TableAnswers() {}

  /** Opens a ledger whose pilot is the rows with an outcome. */
  public static StudyState pilot(CompiledModel model) {
    List<String> outcomes = model.paidStages().outcomes();
    Table raw = SharedAnswers.gather(model, outcomes);
    List<Double> undrawn = Collections.nCopies(model.paidStages().stages(), 0.0);
    Column ids = StudyState.ids(model, raw);
    List<Entry> entries = new ArrayList<>();
    for (Map<String, String> answers : read(model, raw)) {
      entries.add(new Entry(ids.text(entries.size()), true, List.of(), undrawn, answers));
    }
    return complete(StudyState.of(model, ledger(model, List.of(), entries), raw));
  }

  static Ledger ledger(CompiledModel model, List<Ledger.Wave> waves, List<Entry> entries) {
    Pool pool = model.pool();
    return new Ledger(
        pool.size(),
        pool.hash(),
        model.setup().seed(),
        model.paidStages().names(),
        waves,
        entries,
        List.of());
  }

  /** Returns the rows in which any of some columns is filled in. */
  static int[] filled(Table block, List<String> columns) {
    boolean[] any = new boolean[block.size()];
    for (String name : columns) {
      Column cells = Columns.orBlanks(block, name);
      for (int row = 0; row < any.length; row++) {
        any[row] |= !cells.isBlank(row) && !cells.text(row).isBlank();
      }
    }
    return Vectors.where(any.length, row -> any[row]);
  }

  /** Returns each row's answers in their stored spelling. */
  static List<Map<String, String>> read(CompiledModel model, Table raw) {
    PaidStages paidStages = model.paidStages();
    Column ids = StudyState.ids(model, raw);
    List<Map<String, String>> answers = new ArrayList<>();
    for (int row = 0; row < raw.size(); row++) {
      answers.add(new HashMap<>());
    }
    for (String column : paidStages.columns()) {
      int stage = paidStages.stageOf(column);
      Column cells = NumberedPreferences.inTable(model, column, raw);
      for (int row : filled(raw, List.of(column))) {
        answers
            .get(row)
            .put(column, paidStages.parse(stage, column, cells.text(row).strip(), ids.text(row)));
      }
    }
    return SharedAnswers.onHolders(model, raw, answers);
  }

  /**
   * Checks a ledger that has no checksums for lost rows of a pilot that came with the table. If the
   * table has since been given the bought labels too, its further labels show nothing.
   */
  static void requireWholePilot(StudyState held) {
    List<String> outcomes = held.paidStages().outcomes();
    int[] known = filled(held.raw(), outcomes);
    if (held.ledger().waves().isEmpty()
        || Arrays.stream(known)
            .anyMatch(row -> held.entry(row).asked().stream().anyMatch(k -> k > 0))) {
      return;
    }
    long labelled =
        held.model()
            .pool()
            .blocks()
            .reduce(block -> (long) filled(block, outcomes).length, Long::sum);
    if (labelled > known.length) {
      throw new InputException(
          "The study is damaged: its table has %s, but its pilot only %s. Restore a copy of the study or, if labels were added to the table after it was planned, the original table."
              .formatted(Words.count(labelled, "labelled row"), known.length));
    }
  }

  /** Checks that every row has all the answers below its deepest one. */
  static StudyState complete(StudyState held) {
    int[] lacking = held.outstanding();
    if (lacking.length > 0) {
      throw new InputException(gap(held, lacking));
    }
    return DrawnUnits.requireWhole(held).checkLabels();
  }

  /** Says which answer the first of some rows lacks, and what can be done. */
  static String gap(StudyState held, int[] lacking) {
    PaidStages paidStages = held.paidStages();
    int[] reached = held.answers().reached();
    int stage = reached[lacking[0]] + 1;
    long count = Arrays.stream(lacking).filter(row -> reached[row] + 1 == stage).count();
    String where =
        "%s, such as id %s"
            .formatted(Words.count(count, "row"), Words.quote(held.entry(lacking[0]).id()));
    String columns = Words.list(paidStages.columns(stage));
    if (stage == paidStages.stages()) {
      boolean proxied = paidStages.label().holdsCovariates();
      return "The %s (%s) is only partly filled in for %s. Fill in all its columns or none.%s"
          .formatted(
              proxied ? "label" : "outcome",
              columns,
              where,
              proxied ? " The outcome is part of a label unless every row has it." : "");
    }
    Tier tier = paidStages.tiers().get(stage - 1);
    String otherwise =
        tier.rule().isPresent() && !tier.derived()
            ? (", or give the tier the option answers=derived, as in '%s(cost=%s, answers=derived)'."
                    + " Labelled rows then get their answer from the outcome, which biases the"
                    + " estimate if the people who answer the other rows make mistakes.")
                .formatted(tier.name(), tier.price())
            : ", or do without the tier.";
    String none = paidStages.stages() == 2 ? " To buy labels alone, add --tier none." : "";
    boolean planned = held.ledger().waves().stream().anyMatch(wave -> wave.spend() > 0);
    return ("The answer '%s' is missing beside a dearer answer in %s. Either collect it for those"
            + " rows as for any other (answers=asked)%s%s")
        .formatted(columns, where, otherwise, planned ? "" : none);
  }

  /** Warns of tiers' answers that the table holds outside the pilot. */
  static List<String> unbought(CompiledModel model) {
    List<String> outcomes = model.paidStages().outcomes();
    List<String> warnings = new ArrayList<>();
    for (Tier tier : model.paidStages().tiers()) {
      List<String> columns = List.copyOf(tier.answerColumns());
      if (columns.stream().allMatch(c -> Columns.find(model.pool().header(), c).isEmpty())) {
        continue;
      }
      long count =
          model.pool().blocks().reduce(block -> onlyIn(block, columns, outcomes), Long::sum);
      if (count > 0) {
        warnings.add(
            ("The table has '%s' in %s outside the pilot. The study did not buy those answers and"
                    + " ignores them. If every row has one for free, use it as a prediction or a feature.")
                .formatted(Words.list(columns), Words.count(count, "row")));
      }
    }
    return warnings;
  }

  private static long onlyIn(Table block, List<String> columns, List<String> outcomes) {
    List<String> both = new ArrayList<>(columns);
    both.addAll(outcomes);
    return (long) filled(block, both).length - filled(block, outcomes).length;
  }
}
