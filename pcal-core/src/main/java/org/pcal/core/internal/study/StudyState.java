package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Prompt;
import org.pcal.api.Sample;
import org.pcal.api.Table;
import org.pcal.core.Combine;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.Status;
import org.pcal.core.internal.ledger.Entries;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.ledger.Ratings;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/**
 * A ledger beside the rows that it speaks of. Entries, raw rows, encoded rows and answers are all
 * in key order. Answers come from the ledger alone, never from the table.
 */
public record StudyState(
    CompiledModel model, Ledger ledger, Table raw, Rows rows, Answers answers) {
  /** Joins a ledger with its rows, given in the order of its entries. */
  static StudyState of(CompiledModel model, Ledger ledger, Table raw) {
    Rows rows = model.encode(raw);
    List<Entry> holders =
        IntStream.range(0, rows.size())
            .mapToObj(row -> ledger.entries().get(SharedAnswers.holder(rows, row)))
            .toList();
    Table given = Table.empty();
    for (String column : model.paidStages().columns()) {
      given =
          given.with(
              column, holders.stream().map(e -> e.answers().get(column)).toArray(String[]::new));
    }
    int[] asked = ledger.entries().stream().mapToInt(Ledgers::deepestAsked).toArray();
    return new StudyState(model, ledger, raw, rows, model.paidStages().answers(rows, given, asked));
  }

  /** Checks that a ledger belongs to a model and its table, and finds its rows. */
  static StudyState resume(CompiledModel model, Ledger ledger) {
    return resume(model, ledger, model.pool()::gather);
  }

  /** Takes up another ledger of this study. If it has the same rows, the pool is not read. */
  public StudyState resume(Ledger other) {
    CompiledModel sized =
        other.poolSize() == ledger.poolSize()
            ? model
            : model.on(Cohorts.ofStudy(model.pool().whole(), other));
    return resume(
        sized.knowing(Ledgers.values(other)),
        other,
        keys -> Arrays.equals(keys, rows.keys()) ? raw : sized.pool().gather(keys));
  }

  private static StudyState resume(
      CompiledModel model, Ledger ledger, Function<long[], Table> gather) {
    Pool pool = model.pool();
    if (pool.size() != ledger.poolSize() || pool.hash() != ledger.poolHash()) {
      throw new InputException(
          "The table's %s do not have the %s that the study was planned on. Use the original table."
              .formatted(Words.count(pool.size(), "row"), Words.count(ledger.poolSize(), "id")));
    }
    requireSame("levels", ledger.levels(), model.paidStages().names());
    requireSame("seed", ledger.seed(), model.setup().seed());
    DrawnUnits.requireSame(model, ledger);
    Convenience.requireSame(model, ledger);
    long[] keys = ledger.entries().stream().mapToLong(entry -> Hashes.key(entry.id())).toArray();
    Table raw = gather.apply(keys);
    if (raw.size() != keys.length) {
      throw Ledgers.damaged("it has ids that the table lacks");
    }
    List<Entry> entries = Entries.inKeyOrder(ledger.entries());
    entries.forEach(entry -> requireReadable(model.paidStages(), entry));
    Ledger sorted = Ledgers.with(ledger, ledger.waves(), entries, ledger.corrections());
    return DrawnUnits.requireWhole(of(model, combined(model, sorted), raw));
  }

  /** Notes which of a model's answers are choices, and combines several raters' accordingly. */
  static Ledger combined(CompiledModel model, Ledger ledger) {
    Map<String, String> notes = new HashMap<>(ledger.notes());
    for (String column : model.paidStages().columns()) {
      boolean choice = model.paidStages().prompt(column).type() == Prompt.Type.CHOICE;
      notes.compute(Ratings.CHOICE + column, (key, old) -> choice ? "true" : null);
    }
    return Ratings.combined(Ledgers.withNotes(ledger, notes));
  }

  private static void requireSame(String what, Object planned, Object now) {
    if (!planned.equals(now)) {
      throw new InputException(
          "The study was planned with the %s %s, but the model has %s. Use the original setting."
              .formatted(what, planned, now));
    }
  }

  private static void requireReadable(PaidStages paidStages, Entry entry) {
    for (Ledger.Answer answer : entry.given()) {
      String column = answer.column();
      String text = answer.value();
      int stage = paidStages.stageOf(column);
      if (stage == 0) {
        throw new InputException(
            "The study holds answers for '%s', but the model asks for %s. Use the original outcome and tiers."
                .formatted(column, Words.list(paidStages.columns())));
      }
      boolean respelt =
          !text.isEmpty() && !paidStages.parse(stage, column, text, entry.id()).equals(text);
      // A class is spelt as the model's columns spell it, and those may have changed.
      if (respelt
          && (stage < paidStages.stages() || paidStages.label().classes(column).isEmpty())) {
        throw Ledgers.damaged(Words.quote(text) + " is not how an answer is stored");
      }
    }
  }

  /**
   * Returns this study with other answers, under the classes that its labels then show.
   *
   * @throws InputException if it could not be taken up again
   */
  StudyState withAnswers(List<Entry> entries, List<Ledger.Correction> corrections) {
    Ledger changed = Ledgers.with(ledger, ledger.waves(), entries, corrections);
    CompiledModel known = model.knowing(Ledgers.values(changed));
    if (!known.equals(model)) {
      try {
        entries.forEach(entry -> requireReadable(known.paidStages(), entry));
      } catch (InputException e) {
        throw new InputException(
            "An answer would name a class that no label has, so nothing was changed. "
                + e.getMessage(),
            e);
      }
    }
    return of(known, combined(known, changed), raw);
  }

  /** Returns this study with another way to combine several raters' answers. */
  public StudyState combining(Combine how) {
    Map<String, String> notes = new HashMap<>(ledger.notes());
    notes.put(Ratings.RULE, how.name().toLowerCase(Locale.ROOT));
    return of(model, combined(model, Ledgers.withNotes(ledger, notes)), raw).checkLabels();
  }

  /** Returns the study as if it held one row alone, with a given entry. */
  StudyState only(int row, Entry entry) {
    Ledger one = Ledgers.with(ledger, ledger.waves(), List.of(entry), List.of());
    return of(model, one, raw.select(new int[] {row}));
  }

  /** Returns the place of the row with an id, which must have an entry. */
  int rowOf(String id) {
    int row = Arrays.binarySearch(rows.keys(), Hashes.key(id));
    if (row < 0) {
      throw new InputException("Nothing was asked of id " + Words.quote(id) + ".");
    }
    return row;
  }

  /** Returns this state with other notes, on which its answers do not depend. */
  StudyState withNotes(Map<String, String> notes) {
    return new StudyState(model, Ledgers.withNotes(ledger, notes), raw, rows, answers);
  }

  /** Returns this state under a model that knows some more classes. */
  public StudyState admitting(List<String> classes) {
    return of(model.admitting(classes), ledger, raw);
  }

  public PaidStages paidStages() {
    return model.paidStages();
  }

  public int size() {
    return rows.size();
  }

  Entry entry(int row) {
    return ledger.entries().get(row);
  }

  /**
   * Returns the row that is asked for a row's answers and keeps them: itself, unless it shares
   * them.
   */
  int holder(int row) {
    return SharedAnswers.holder(rows, row);
  }

  /** Returns a row's answers by column, including those that it shares. */
  Map<String, String> answersOf(int row) {
    return entry(holder(row)).answers();
  }

  /** Returns the rows that are asked for themselves and pass a test. */
  int[] holders(IntPredicate test) {
    return Vectors.where(size(), row -> holder(row) == row && test.test(row));
  }

  /** Returns the deepest stage asked of a row. */
  int asked(int row) {
    return Ledgers.deepestAsked(entry(row));
  }

  /** Returns the ids of some raw rows. */
  public static Column ids(CompiledModel model, Table raw) {
    return Columns.get(raw, model.pool().id());
  }

  /** Returns the raw rows that have their labels, with those in their columns. */
  public Table labelledRows() {
    int[] labelled = Vectors.indicesOf(answers.reached(), paidStages().stages());
    Table rows = raw.select(labelled);
    for (String column : paidStages().outcomes()) {
      String[] cells = new String[labelled.length];
      Arrays.setAll(cells, i -> answersOf(labelled[i]).get(column));
      rows = rows.with(Columns.find(raw, column).orElse(column), cells);
    }
    return rows;
  }

  public Purchases purchases() {
    return LedgerPurchases.of(this);
  }

  int[] pilot() {
    return Vectors.where(size(), row -> entry(row).pilot());
  }

  /** Returns the rows that lack an answer that was asked for. */
  int[] outstanding() {
    return holders(row -> answers.reached()[row] < asked(row));
  }

  /** Returns whether someone must give a row's answer at a stage, for it to reach a deeper one. */
  boolean needs(int row, int stage, int asked) {
    return paidStages().needs(rows, row, stage, asked) && !answers.isSpared(stage, row);
  }

  /** Returns the deepest stage up to a given one that is not moot for a row, or 0. */
  int deepest(int row, int asked) {
    return rows.deepestOpen(row, asked);
  }

  /** Returns the rows that have an answer but lack a cheaper one that they need. */
  int[] skippingTiers() {
    boolean[][] given = answers.given();
    return holders(
        row -> IntStream.range(answers.reached()[row], given.length).anyMatch(k -> given[k][row]));
  }

  boolean hasLabel(int row) {
    return entry(row).answers().keySet().containsAll(paidStages().outcomes());
  }

  /** Has the estimand check that the labels lie in its domain. */
  StudyState checkLabels() {
    int[] labelled = Vectors.where(size(), this::hasLabel);
    if (labelled.length > 0) {
      Sample sample =
          new Sample(
              Vectors.select(rows.covariates(), labelled),
              Vectors.select(answers.outcomes(), labelled),
              Vectors.select(rows.weights(), labelled));
      model.setup().functional().check(sample);
    }
    return this;
  }

  public Status status() {
    List<Status.Level> stages = new ArrayList<>();
    for (String name : paidStages().names()) {
      int stage = stages.size() + 1;
      int[] asked = holders(row -> deepest(row, asked(row)) == stage);
      long answered = IntStream.of(asked).filter(row -> answers.reached()[row] >= stage).count();
      stages.add(new Status.Level(name, asked.length, (int) answered));
    }
    return new Status(
        ledger.waves().size(),
        ledger.waves().stream().mapToDouble(Ledger.Wave::budget).sum(),
        ledger.waves().stream().mapToDouble(Ledger.Wave::spend).sum(),
        holders(row -> entry(row).pilot()).length,
        outstanding().length,
        stages);
  }
}
