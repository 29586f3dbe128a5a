package org.pcal.core.internal.study;

import java.util.List;
import java.util.stream.IntStream;
import org.pcal.core.Ledger;
import org.pcal.core.internal.ledger.Entries;
import org.pcal.core.internal.ledger.Ledgers;

/**
 * Decides for which waves a ledger keeps its rows' probabilities. A wave may raise the probability
 * of every row bought before it, so keeping them all would take room in the square of the waves.
 *
 * <p>Only the non-response adjustment reads superseded probabilities. Without them it divides an
 * answer's weight by the response rate of its wave, which is unbiased too, but noisy if that rate
 * is low. So they stay for the latest waves, and for as long as a wave is mostly unanswered.
 */
final class KeptWaves {
  private static final int LATEST = 8;

  /** At this response rate a weight is doubled. */
  private static final double LEAST_RESPONSE = 0.5;

  private KeptWaves() {}

  /** Returns the first wave, from 1, after which all the rows bought have their probabilities. */
  static int first(Ledger ledger) {
    int wave = ledger.waves().size();
    while (wave > 1 && isKept(ledger.entries(), wave - 1)) {
      wave--;
    }
    return Math.max(1, wave);
  }

  private static boolean isKept(List<Ledger.Entry> entries, int wave) {
    return entries.stream()
        .allMatch(
            entry ->
                !Entries.probabilitiesAfter(entry, wave).isEmpty()
                    || Ledgers.askedBy(entry, wave) == 0);
  }

  /**
   * Returns the first wave that has a response rate of its own. A ledger of format 1, which kept no
   * earlier probabilities at all, counts its waves as one, and so gives its old estimate.
   */
  static int firstCounted(Ledger ledger) {
    int first = first(ledger);
    return ledger.waves().size() - first + 1 < LATEST ? first : 1;
  }

  /** Returns the first wave whose probabilities are to be kept once another has been drawn. */
  static int firstAfterNextWave(StudyState held) {
    int wave = first(held.ledger());
    int next = held.ledger().waves().size() + 1;
    while (wave <= next - LATEST && responseRate(held, wave + 1) >= LEAST_RESPONSE) {
      wave++;
    }
    return wave;
  }

  private static double responseRate(StudyState held, int wave) {
    int[] reached = held.answers().reached();
    return WaveTerms.openShare(held.ledger(), wave)
        * IntStream.range(0, held.size())
            .filter(row -> held.entry(row).asked().get(wave - 1) > 0)
            .map(row -> reached[row] >= held.entry(row).asked().get(wave - 1) ? 1 : 0)
            .average()
            .orElse(1);
  }
}
