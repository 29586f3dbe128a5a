package org.pcal.eif.internal.draw;

import java.util.List;
import org.pcal.eif.internal.data.Purchases;

/**
 * One wave.
 *
 * @param purchases all rows bought so far, with their probabilities brought up to date
 * @param before the level asked of each of those rows before this wave
 * @param spend the wave's price
 * @param notes what the user should know
 */
public record Drawn(Purchases purchases, int[] before, double spend, List<String> notes) {}
