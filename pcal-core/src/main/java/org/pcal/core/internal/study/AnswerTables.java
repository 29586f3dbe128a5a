package org.pcal.core.internal.study;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.pcal.api.Table;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.Pool;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Memory;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Purchases;

/** Lays out a study's answers for other tools. */
public final class AnswerTables {
  private static final String PROBABILITY = "probability";

  /** About what a short cell takes while the whole table is held and written. */
  private static final double CELL_BYTES = 32;

  private static final double ROUNDING = 1e-12;

  private record Line(Answer answer, int wave, double probability) {}

  private AnswerTables() {}

  /** Returns a row for each rater's answer or note, by wave, id, column and rater. */
  public static Table each(StudyState held) {
    Purchases bought = held.purchases();
    long[] units = bought.pilot().keys(held.rows());
    List<Line> lines = new ArrayList<>();
    for (int row = 0; row < held.size(); row++) {
      Entry entry = held.entry(row);
      for (Answer answer : entry.given()) {
        int stage = held.paidStages().stageOf(answer.column());
        double chance = bought.pilot().overall(units[row], bought.probabilities()[stage - 1][row]);
        lines.add(new Line(answer, Ledgers.waveOf(entry, stage), chance));
      }
    }
    lines.sort(Comparator.comparingInt(Line::wave).thenComparing(line -> line.answer.id()));
    return Table.empty()
        .with("id", texts(lines, Answer::id))
        .with("column", texts(lines, Answer::column))
        .with("value", texts(lines, Answer::value))
        .with("rater", texts(lines, Answer::rater))
        .with("time", texts(lines, answer -> answer.time().map(Instant::toString).orElse("")))
        .with("wave", numbers(lines, Line::wave))
        .with(PROBABILITY, numbers(lines, Line::probability))
        .with("note", texts(lines, Answer::note));
  }

  private static String[] texts(List<Line> lines, Function<Answer, String> cell) {
    return lines.stream().map(Line::answer).map(cell).toArray(String[]::new);
  }

  private static double[] numbers(List<Line> lines, ToDoubleFunction<Line> cell) {
    return lines.stream().mapToDouble(cell).toArray();
  }

  /** Returns the study's table with the answers and probabilities that its estimate rests on. */
  public static Table combined(StudyState study) {
    Convenience.requireRandomLabels(study);
    StudyState held = Growth.represented(study).state();
    Pool pool = held.model().pool();
    Memory.require(
        CELL_BYTES * pool.size() * pool.header().names().size(),
        "Writing all " + pool.size() + " rows",
        "leave out --combined and join the answers to the table yourself");
    Table table = Table.concat(Passes.collect(pool.blocks(), block -> block));
    long[] keys = Keys.of(table, pool.id());
    Evidence evidence = Evidence.of(held.purchases(), held.answers());
    int[] used = new KeyIndex(evidence.rows().keys()).find(keys);
    int[] entries = new KeyIndex(held.rows().keys()).find(keys);
    PaidStages stages = held.paidStages();
    int[] reached = evidence.answers().reached();
    for (String column : stages.columns()) {
      String[] cells = new String[keys.length];
      int stage = stages.stageOf(column);
      Arrays.setAll(
          cells,
          i ->
              used[i] < 0 || reached[used[i]] < stage
                  ? null
                  : held.answersOf(entries[i]).get(column));
      table = table.with(Columns.find(table, column).orElse(column), cells);
    }
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(table.names());
    boolean nested = held.skippingTiers().length == 0 && isNested(evidence);
    for (int stage = 1; stage <= stages.stages(); stage++) {
      double[] known =
          nested || stage == stages.stages()
              ? evidence.probabilities()[stage - 1]
              : new double[evidence.size()];
      double[] cells = new double[keys.length];
      Arrays.setAll(cells, i -> used[i] >= 0 && known[used[i]] > 0 ? known[used[i]] : Double.NaN);
      String suffix = stage == stages.stages() ? "" : "_" + stages.names().get(stage - 1);
      table = table.with(Worklists.claim(PROBABILITY + suffix, taken), cells);
    }
    return table;
  }

  /**
   * Returns whether no answer is likelier than a cheaper one, as the non-response adjustment may
   * make it.
   */
  private static boolean isNested(Evidence evidence) {
    for (int row = 0; row < evidence.size(); row++) {
      for (int stage = 1; stage <= evidence.answers().reached()[row]; stage++) {
        if (evidence.probability(stage, row) > evidence.probability(stage - 1, row) + ROUNDING) {
          return false;
        }
      }
    }
    return true;
  }
}
