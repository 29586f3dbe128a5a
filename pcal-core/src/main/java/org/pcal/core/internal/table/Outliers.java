package org.pcal.core.internal.table;

import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Tells labels that lie so far from the others that they may be typing errors, such as 11 among
 * zeros and ones, or 922 among marks from 20 to 80.
 *
 * <p>A label is far if the gap between it and the next one towards the middle is wider than the
 * range of all that lie on that side (Dixon's ratio is above 1/2), and those are nine in ten of the
 * labels. Among zeros and ones, any number outside them is far.
 */
public final class Outliers {
  /** Fewer labels do not show what is usual. */
  private static final int FEWEST = 10;

  private static final double USUAL_SHARE = 0.9;

  private final NavigableMap<Double, Integer> counts = new TreeMap<>();
  private int size;

  public void add(double label) {
    counts.merge(label, 1, Integer::sum);
    size++;
  }

  /** Removes a label that was added. */
  public void remove(double label) {
    counts.computeIfPresent(label, (same, count) -> count == 1 ? null : count - 1);
    size--;
  }

  /** Returns whether a label, which need not have been added, is far from the others. */
  public boolean isFar(double label) {
    return isBeyond(label, counts) || isBeyond(label, counts.descendingMap());
  }

  private boolean isBeyond(double label, NavigableMap<Double, Integer> ordered) {
    Double nearest = ordered.lowerKey(label);
    if (nearest == null) {
      return false;
    }
    double farthest = ordered.firstKey();
    double range = Math.abs(nearest - farthest);
    boolean apart =
        (isBinary(nearest) && isBinary(farthest))
            ? label < 0 || label > 1
            : range > 0 && Math.abs(label - nearest) > range;
    if (!apart) {
      return false;
    }
    int usual = size - ordered.tailMap(label, true).values().stream().mapToInt(n -> n).sum();
    return usual >= FEWEST && usual >= USUAL_SHARE * size;
  }

  private static boolean isBinary(double label) {
    return label == 0 || label == 1;
  }
}
