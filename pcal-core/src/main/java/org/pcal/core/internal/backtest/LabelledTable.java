package org.pcal.core.internal.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Sample;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.NumberedPreferences;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.study.SharedAnswers;
import org.pcal.core.internal.study.StudyState;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Answers;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.infer.Estimation;

/**
 * A fully labelled table in memory, in key order, whose answers a backtest hides and sells back.
 *
 * @param rows the free columns
 * @param outcomes every row's outcome
 * @param recorded the tiers' answers that the table itself holds, in their stored spelling
 */
record LabelledTable(PaidStages paidStages, Rows rows, double[][] outcomes, Table recorded) {
  /** Stands for an answer that the table lacks because its cheaper ones made it moot. */
  private static final String NEVER_READ = "-";

  /** Reads a model's whole pool, and checks that every answer can be had. */
  static LabelledTable of(CompiledModel model) {
    model.requireLabelCost();
    PaidStages paidStages = model.paidStages();
    Table raw = model.pool().gather(block -> IntStream.range(0, block.size()).toArray());
    Rows rows = model.encode(raw);
    paidStages.outcomes().forEach(name -> requireFilled(Columns.get(raw, name), name));
    SharedAnswers.requireAgreement(model, raw);
    double[][] outcomes = paidStages.label().values(raw, rows.table());
    Table recorded = Table.empty();
    for (int stage = 1; stage < paidStages.stages(); stage++) {
      int[] asked = new int[raw.size()];
      Arrays.fill(asked, stage);
      Answers cheaper =
          paidStages.tiers().get(stage - 1).follows().isEmpty()
              ? null
              : paidStages.answers(rows, recorded, asked);
      for (String name : paidStages.columns(stage)) {
        String[] cells = new String[raw.size()];
        Column given = NumberedPreferences.inTable(model, name, raw);
        Column ids = StudyState.ids(model, raw);
        for (int i = 0; i < cells.length; i++) {
          String text = given.text(i).strip();
          if (text.isEmpty()
              && !rows.moot(stage, i)
              && paidStages.tiers().get(stage - 1).rule().isEmpty()) {
            if (cheaper != null && cheaper.isSpared(stage, i)) {
              cells[i] = NEVER_READ;
              continue;
            }
            throw new InputException(
                "A backtest needs '%s' on every row, but the row with id %s has none."
                    .formatted(name, Words.quote(ids.text(i))));
          }
          cells[i] = text.isEmpty() ? "" : paidStages.parse(stage, name, text, ids.text(i));
        }
        recorded = recorded.with(name, cells);
      }
    }
    return new LabelledTable(paidStages, rows, outcomes, recorded);
  }

  private static void requireFilled(Column labels, String name) {
    long blanks = IntStream.range(0, labels.size()).filter(i -> labels.text(i).isBlank()).count();
    if (blanks > 0) {
      throw new InputException(
          "A backtest needs a fully labelled table, but '%s' is blank in %s. With only a pilot, use advise."
              .formatted(name, Words.count(blanks, "row")));
    }
  }

  /** Returns the estimand's value on the table. */
  double[] truth(Setup setup) {
    return Estimation.truth(setup, new Sample(rows.covariates(), outcomes, rows.weights()));
  }

  /** Returns the tiers for which some answers have to be simulated. */
  List<String> simulated() {
    List<String> names = new ArrayList<>();
    for (int k = 1; k < paidStages.stages(); k++) {
      int stage = k;
      Column first = recorded.column(paidStages.columns(stage).get(0));
      if (IntStream.range(0, rows.size()).anyMatch(i -> first.isBlank(i) && !rows.moot(stage, i))) {
        names.add(paidStages.names().get(stage - 1));
      }
    }
    return names;
  }

  /** Returns this table with the answers of a judge who never errs, where it has none. */
  LabelledTable answeredByRule() {
    Table answers = recorded;
    for (Tier tier : paidStages.tiers()) {
      if (tier.rule().isPresent()) {
        Table byRule =
            tier.rule()
                .get()
                .answer(rows.table(), paidStages.label().first(outcomes), new boolean[rows.size()]);
        for (String name : tier.answerColumns()) {
          Column given = recorded.column(name);
          String[] cells = new String[rows.size()];
          Arrays.setAll(cells, i -> (given.isBlank(i) ? byRule.column(name) : given).text(i));
          answers = answers.with(name, cells);
        }
      }
    }
    return new LabelledTable(paidStages, rows, outcomes, answers);
  }

  /**
   * Draws rows, or whole clusters, with replacement. Each copy gets keys of its own, but stays in
   * its original's fold so that no model is tested on a row that it has seen.
   */
  LabelledTable resample(int size, boolean clustered, long seed) {
    long stream = Hashes.Stream.RESAMPLE.of(seed);
    if (!clustered) {
      int[] counts = new int[rows.size()];
      for (int draw = 0; draw < size; draw++) {
        counts[(int) (Hashes.uniform(stream, draw) * counts.length)]++;
      }
      // The table's own order is random already, and much the quickest to copy in.
      int[] picks = new int[size];
      // Each row's number is written where its copies start. A running maximum then fills in the
      // rest, without a loop over the copies.
      for (int row = 0, at = 0; at < size; at += counts[row++]) {
        picks[at] = row;
      }
      for (int at = 1; at < size; at++) {
        picks[at] = Math.max(picks[at], picks[at - 1]);
      }
      long[] keys = increasingKeys(size, stream);
      return copies(picks, keys, keys);
    }
    int[] order = Vectors.order(rows.clusters());
    long[] owners = rows.clusters();
    int[] starts =
        Vectors.where(order.length, i -> i == 0 || owners[order[i]] != owners[order[i - 1]]);
    long draws = Math.max(1, Math.round((double) size * starts.length / rows.size()));
    IntStream.Builder chosen = IntStream.builder();
    LongStream.Builder clusters = LongStream.builder();
    for (long draw = 0; draw < draws; draw++) {
      int cluster = (int) (Hashes.uniform(stream, draw) * starts.length);
      int end = cluster + 1 < starts.length ? starts[cluster + 1] : order.length;
      for (int i = starts[cluster]; i < end; i++) {
        chosen.add(order[i]);
        clusters.add(Hashes.combine(stream + 1, draw));
      }
    }
    int[] picks = chosen.build().toArray();
    return copies(picks, increasingKeys(picks.length, stream), clusters.build().toArray());
  }

  /** Returns a random key from each of so many equal ranges. */
  private static long[] increasingKeys(int size, long stream) {
    long range = Long.MAX_VALUE / size;
    int shift = Long.numberOfLeadingZeros(range) + 1;
    long[] keys = new long[size];
    for (int i = 0; i < size; i++) {
      keys[i] = Long.MIN_VALUE + 2L * i * range + (Hashes.combine(stream + 2, i) >>> shift);
    }
    return keys;
  }

  private LabelledTable copies(int[] picks, long[] keys, long[] clusters) {
    return new LabelledTable(
        paidStages,
        rows.select(picks).withKeys(keys, clusters),
        Vectors.select(outcomes, picks),
        recorded.select(picks));
  }
}
