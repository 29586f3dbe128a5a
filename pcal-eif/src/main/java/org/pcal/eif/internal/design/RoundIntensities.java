package org.pcal.eif.internal.design;

import java.util.Arrays;
import org.pcal.api.Candidates;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/**
 * The probabilities that one round proposes, for any block of the pool. A row is open to the round
 * if it has the answers before its stage, or needs none because they are moot.
 *
 * @param stage the round's stage, from 1
 * @param free the gains from the free columns alone
 * @param informed the rows that have the answer before this stage
 * @param rates their rates, which are infinite where those answers have made the stage moot
 * @param bought the rows that were asked this stage before. One that still lacks the cheaper answer
 *     is rated by its free columns
 */
record RoundIntensities(
    EscalationRule rule,
    double scale,
    double floor,
    int stage,
    GainFunction free,
    KeyIndex informed,
    double[] rates,
    KeyIndex bought)
    implements Design.Intensities {
  @Override
  public double[][] of(Rows rows) {
    int[] places = informed.find(rows.keys());
    double[] values = new double[rows.size()];
    for (int i : Vectors.where(values.length, row -> places[row] >= 0 && !rows.moot(stage, row))) {
      double rate = rates[places[i]];
      values[i] = Double.isInfinite(rate) ? 0 : Math.max(floor, scale * rate);
    }
    int[] uninformed =
        Vectors.where(
            values.length,
            i ->
                places[i] < 0
                    && !rows.moot(stage, i)
                    && (rows.deepestOpen(i, stage - 1) == 0 || bought.find(rows.keys()[i]) >= 0));
    if (uninformed.length > 0) {
      Candidates own = free.of(rows.select(uninformed));
      double[] guessed = rule.rates(stage - 1, own.gains(), own.prices());
      for (int at = 0; at < guessed.length; at++) {
        values[uninformed[at]] = Math.max(floor, scale * guessed[at]);
      }
    }
    // The earlier stages are moot or already bought, so they get this stage's probability.
    double[][] stages = new double[stage][];
    Arrays.fill(stages, values);
    return stages;
  }
}
