package org.pcal.io.internal.store;

import java.util.List;
import java.util.Map;
import org.pcal.core.Ledger;

/** One thing that happened to a study: a line of its log. {@link EventJson} spells each kind. */
sealed interface Event {
  /** The study began. */
  record Started(long seed, List<String> stages) implements Event {}

  /** Rows were added, which left the table with this size and this hash of its ids. */
  record RowsAdded(long poolSize, long poolHash) implements Event {}

  /** The model now has these settings. */
  record ModelChanged(Map<String, List<String>> settings) implements Event {}

  /** The table is now found by this description. */
  record SourceChanged(Map<String, String> source) implements Event {}

  /** Some of the ledger's notes were set, and some removed. */
  record Noted(Map<String, String> set, List<String> removed) implements Event {}

  /** These rows are in the pilot, whether they came labelled or the next wave asks for them. */
  record Pilot(List<String> ids) implements Event {}

  /**
   * A wave was drawn.
   *
   * @param asked the stage that it newly asked of each row, by id
   * @param probabilities one for each stage of each row, packed, and NaN where the row's did not
   *     change. Empty if the wave's are no longer kept
   */
  record WaveDrawn(Ledger.Wave wave, Map<String, Integer> asked, String probabilities)
      implements Event {}

  /** A rater gave an answer or a note, in place of any that they had in its column. */
  record Answered(Ledger.Answer answer) implements Event {}

  /** A rater took an answer or a note back. */
  record Retracted(String id, String column, String rater) implements Event {}

  /** A value was replaced or taken back, which the ledger lists among its corrections. */
  record Corrected(Ledger.Correction correction) implements Event {}
}
