package org.pcal.eif.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pcal.api.Slot;
import org.pcal.eif.internal.data.Coefficients;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.Vectors;

/**
 * Puts several functions in focus on one scale, so that their summed variance depends on no
 * column's units or origin. A function's unit is the sum of the rows' absolute {@link Loadings} on
 * it: the outcome's spread for a mean, and that over the covariate's spread for a slope. Unlike a
 * standard error it depends neither on how many rows a group has nor on how alike their labels
 * happen to be.
 */
final class FocusUnits {

  /**
   * All values of a category with many values share one unit, which is averaged over this many of
   * them.
   */
  private static final int SAMPLED = 8;

  private FocusUnits() {}

  /** Returns the maps from ψ to each function's influence, each over its unit. */
  static List<SparseVector> standardise(
      Setup setup, List<SparseVector> gradients, List<SparseVector> maps, Supplier<Loadings> rows) {
    if (maps.size() == 1) {
      return maps;
    }
    List<SparseVector> centred = new ArrayList<>(maps);
    if (!setup.focus().chosen()
        && setup.coefficients().names().get(0).equals(Coefficients.INTERCEPT)) {
      // The intercept's own equation is about the fit at the covariates' means, wherever their
      // origin is.
      centred.set(0, SparseVector.unit(0));
    }
    if (setup.functional().classes().isPresent()
        || IntStream.range(0, setup.coefficients().names().size())
            .allMatch(j -> Double.isFinite(setup.coefficients().range(j).width()))) {
      return maps;
    }
    SlotIndex index = SlotIndex.of(setup.functional(), new double[0][]);
    Loadings loadings = rows.get();
    int[] kinds = kinds(index, gradients);
    List<SparseVector> scaled = new ArrayList<>(centred);
    for (int[] alike : Vectors.partition(kinds, index.width() + maps.size())) {
      double unit = 0;
      int shown = 0;
      for (int at = 0; at < alike.length && shown < SAMPLED; at++) {
        double size = Vectors.sum(Vectors.abs(loadings.of(centred.get(alike[at])).values()));
        unit += size;
        shown += size > 0 ? 1 : 0;
      }
      for (int f : alike) {
        scaled.set(
            f,
            unit > 0 && Double.isFinite(unit)
                ? centred.get(f).times(shown / unit)
                : centred.get(f));
      }
    }
    return scaled;
  }

  /**
   * Gives each function the number of its unit: the values of one category with many values share a
   * number, and every other function has its own.
   */
  private static int[] kinds(SlotIndex index, List<SparseVector> gradients) {
    int[] slotOf = new int[index.size()];
    Arrays.fill(slotOf, -1);
    for (int s = 0; s < index.width(); s++) {
      for (int j : index.slot(s).isFixed() ? new int[0] : index.slot(s).coefficients()) {
        if (j != Slot.NONE && slotOf[j] < 0) {
          slotOf[j] = s;
        }
      }
    }
    int[] kinds = new int[gradients.size()];
    Arrays.setAll(
        kinds,
        f ->
            gradients.get(f).count() == 1 && slotOf[gradients.get(f).indices()[0]] >= 0
                ? slotOf[gradients.get(f).indices()[0]]
                : index.width() + f);
    return kinds;
  }
}
