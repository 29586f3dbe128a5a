package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.internal.ledger.Entries;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Vectors;

/**
 * Takes new rows into a study. They are a stratum that had no chance in earlier waves, and the next
 * wave draws them by their permanent uniform numbers like any other row.
 */
public final class Growth {
  /**
   * A cohort that has been drawn from but has no label is left out of the estimate, if the study's
   * sampling rate should have given it at least this many.
   */
  private static final int EXPECTED_LABELS = 5;

  private Growth() {}

  /** Returns the study of its whole table. */
  public static Step grow(StudyState held) {
    Pool own = held.model().pool();
    Ledger ledger = held.ledger();
    if (untaken(held) == 0) {
      return new Step(
          held,
          List.of("The table has no new rows. If they are in another file, name it with --data."));
    }
    if (NextSteps.nextRound(ledger).isPresent()) {
      throw new InputException(
          "New rows cannot join between the rounds of a wave. Finish it first, by planning without --grow.");
    }
    CompiledModel model = held.model().on(own.whole());
    Table added = own.leftOut();
    PilotChances.requirePooled(model);
    requireNewUnits(model, added);

    Map<String, String> notes = ChangedCells.grown(held, model);
    notes.putAll(Cohorts.noteOfJoining(ledger, Cohorts.ids(added, own.id())));
    List<String> warnings = new ArrayList<>();
    List<Entry> entries = new ArrayList<>(ledger.entries());
    Table labelled = added.select(TableAnswers.filled(added, model.paidStages().outcomes()));
    if (Convenience.holds(model)) {
      entries.addAll(picked(model, SharedAnswers.withRestOfKeys(model, labelled), ledger));
    } else if (labelled.size() > 0) {
      warnings.add(
          "The study does not use the labels that came with %s, since it did not draw them. If a wave asks for one, record the table itself as answers."
              .formatted(Words.count(labelled.size(), "new row")));
    }
    Ledger grown = of(model.pool(), ledger, Entries.inKeyOrder(entries), notes);
    StudyState joined = StudyState.resume(model.knowing(Ledgers.values(grown)), grown);
    return new Step(ChangedCells.check(joined.checkLabels()), warnings);
  }

  private static void requireNewUnits(CompiledModel model, Table added) {
    SamplingUnit unit = model.setup().unit();
    if (unit == SamplingUnit.ROW) {
      return;
    }
    Rows rows = model.encode(added);
    KeyIndex units = new KeyIndex(unit.keys(rows));
    KeyIndex joining = new KeyIndex(rows.keys());
    Rows old =
        Rows.gather(
            model.rows(),
            block -> {
              long[] keys = unit.keys(block);
              return Vectors.where(
                  keys.length, i -> units.find(keys[i]) >= 0 && joining.find(block.keys()[i]) < 0);
            });
    if (old.size() > 0) {
      throw new InputException(
          "Under --buy clusters or --same, --grow takes only rows of new clusters or keys, but a new row belongs with the old id %s. Leave such rows out, or start a study of the whole table with this one as its --history."
              .formatted(
                  Words.quote(
                      StudyState.ids(model, model.pool().gather(new long[] {old.keys()[0]}))
                          .text(0))));
    }
  }

  private static List<Entry> picked(CompiledModel model, Table labelled, Ledger ledger) {
    int waves = ledger.waves().size();
    List<String> ids = Cohorts.ids(labelled, model.pool().id());
    List<Map<String, String>> answers = TableAnswers.read(model, labelled);
    List<Double> undrawn = Collections.nCopies(model.paidStages().stages(), 0.0);
    List<Integer> never = Collections.nCopies(waves, 0);
    List<List<Double>> earlier =
        Collections.nCopies(Math.max(0, waves - KeptWaves.first(ledger)), undrawn);
    return IntStream.range(0, ids.size())
        .mapToObj(i -> new Entry(ids.get(i), true, never, undrawn, answers.get(i), earlier))
        .toList();
  }

  private static Ledger of(
      Pool pool, Ledger ledger, List<Entry> entries, Map<String, String> notes) {
    Set<String> ids = new HashSet<>();
    entries.forEach(entry -> ids.add(entry.id()));
    return new Ledger(
        pool.size(),
        pool.hash(),
        ledger.seed(),
        ledger.levels(),
        ledger.waves(),
        entries,
        ledger.corrections().stream().filter(change -> ids.contains(change.id())).toList(),
        notes);
  }

  /** Returns how many of the table's rows the study has not taken in. */
  static long untaken(StudyState held) {
    Pool pool = held.model().pool();
    return pool.whole().size() - pool.size();
  }

  /** Returns the warning that every result carries while there are such rows. */
  public static Optional<String> warning(StudyState held) {
    return Optional.of(
            "The table has %s that the study has not taken in, so results are of its old %s. To take them in, plan with --grow."
                .formatted(
                    Words.count(untaken(held), "new row"),
                    Words.count(held.ledger().poolSize(), "row")))
        .filter(warning -> untaken(held) > 0);
  }

  /** Refuses to judge a requirement on a result that leaves out the table's new rows. */
  public static void requireWholeTable(StudyState estimated) {
    if (untaken(estimated) > 0) {
      throw new InputException(
          "No requirement can be judged, since the result leaves out the table's %s. Plan a wave with --grow, and record its answers. Without --require, the estimate is of the old rows."
              .formatted(Words.count(untaken(estimated), "new row")));
    }
  }

  /** Returns whether rows have joined that no wave has drawn from. */
  static boolean awaitsDraw(Ledger ledger) {
    return Cohorts.lastJoining(ledger)
        .filter(wave -> !Cohorts.hasDrawnSince(ledger, wave))
        .isPresent();
  }

  /** Returns the study without the cohorts of which its labels can say nothing yet, and says so. */
  static Step represented(StudyState held) {
    Ledger ledger = held.ledger();
    SortedMap<Integer, List<String>> absent = Cohorts.later(ledger);
    if (absent.isEmpty()) {
      return new Step(held, List.of());
    }
    Set<String> drawn = new HashSet<>();
    IntStream.of(Convenience.drawnLabels(held)).forEach(row -> drawn.add(held.entry(row).id()));
    double rate = (drawn.size() + Convenience.rows(held).length) / (double) ledger.poolSize();
    absent
        .entrySet()
        .removeIf(
            cohort ->
                Cohorts.hasDrawnSince(ledger, cohort.getKey())
                    && (cohort.getValue().size() * rate < EXPECTED_LABELS
                        || cohort.getValue().stream().anyMatch(drawn::contains)));
    StudyState old = without(held, absent);
    long left = ledger.poolSize() - old.ledger().poolSize();
    String warning =
        "No random label has come from the study's %s yet, so the estimate is of its old %s. A wave and its answers bring them in."
            .formatted(Words.count(left, "new row"), Words.count(old.ledger().poolSize(), "row"));
    return new Step(old, left == 0 ? List.of() : List.of(warning));
  }

  /** Returns the study as it would be without some cohorts. */
  static StudyState without(StudyState held, Map<Integer, List<String>> cohorts) {
    if (cohorts.isEmpty()) {
      return held;
    }
    Set<String> ids = new HashSet<>();
    cohorts.values().forEach(ids::addAll);
    Pool pool = held.model().pool().without(Cohorts.keys(ids));
    Map<String, String> notes = new HashMap<>(held.ledger().notes());
    cohorts.keySet().forEach(wave -> notes.remove(Cohorts.noteKey(wave)));
    int[] kept = Vectors.where(held.size(), row -> !ids.contains(held.entry(row).id()));
    List<Entry> entries = IntStream.of(kept).mapToObj(held::entry).toList();
    return StudyState.of(
        held.model().on(pool), of(pool, held.ledger(), entries, notes), held.raw().select(kept));
  }
}
