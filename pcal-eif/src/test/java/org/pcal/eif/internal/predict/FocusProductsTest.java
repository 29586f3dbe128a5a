package org.pcal.eif.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Slot;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.SparseVector;

class FocusProductsTest {
  @Test
  void everyPairOfSlotsAgreesWithTheDenseProduct() {
    Random random = new Random(1);
    List<SparseVector> maps =
        Stream.generate(() -> SparseVector.of(random.doubles(5).toArray())).limit(9).toList();
    int[] players = {Slot.NONE, 1, 2, 3};
    List<Slot> slots = List.of(Slot.of(0), new Slot(0, players), new Slot(1, players), Slot.of(4));
    SlotIndex index = new SlotIndex(slots, 5, new double[][] {{0, 1, 2, 3, 2}, {1, 0, 3, 2, 2}});
    FocusProducts products = new FocusProducts(slots, 5, maps);
    for (int s = 0; s < 4; s++) {
      for (int t = 0; t < 4; t++) {
        double[] expected = new double[5];
        for (int i = 0; i < 5; i++) {
          for (SparseVector map : maps) {
            expected[i] += map.get(index.coefficient(s, i)) * map.get(index.coefficient(t, i));
          }
        }
        assertThat(products.of(index, s, t, 5)).containsExactly(expected, within(1e-12));
      }
    }
  }
}
