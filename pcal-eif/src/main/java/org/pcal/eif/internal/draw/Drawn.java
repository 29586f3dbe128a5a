package org.pcal.eif.internal.draw;

import java.util.List;
import org.pcal.eif.internal.data.Purchases;

/**
 * One wave, or one round of a wave that escalates.
 *
 * @param purchases all rows bought so far, with their probabilities brought up to date
 * @param spend the wave's price
 * @param notes what the user should know
 * @param round the stage that was decided, from 1, or 0 if all were decided at once
 */
public record Drawn(Purchases purchases, double spend, List<String> notes, int round) {

  /** Returns whether the wave has a further round. */
  public boolean continues() {
    return round > 0 && round < purchases.rows().stages();
  }
}
