package org.pcal.core.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.api.Table;

class LocalBlocksTest {
  private static final int ROWS = LocalBlocks.ROWS;

  @Test
  void summariesMergeInBlockOrder() {
    Blocks<String> blocks =
        LocalBlocks.slices(
            25 * ROWS + 1, 3, (from, to) -> String.valueOf((char) ('a' + from / ROWS)));
    assertThat(blocks.<String>reduce(block -> block, String::concat))
        .isEqualTo("abcdefghijklmnopqrstuvwxyz");
    assertThat(LocalBlocks.of(Table.empty(), 2).<Integer>reduce(block -> 1, Integer::sum))
        .isEqualTo(1);
  }

  @Test
  void aMapRunsInEveryPassUnlessCached() {
    AtomicInteger calls = new AtomicInteger();
    Blocks<Integer> lazy =
        LocalBlocks.slices(3 * ROWS, 2, (from, to) -> from).map(from -> calls.incrementAndGet());
    Blocks<Integer> cached = lazy.cache();
    assertThat(calls).hasValue(0);
    for (Blocks<Integer> blocks : List.of(lazy, lazy, cached, cached)) {
      blocks.reduce(block -> block, Integer::sum);
    }
    assertThat(calls).hasValue(9);
  }

  @Test
  void theFirstBlocksFailureIsThrownAsItIs() {
    Blocks<Integer> failing =
        LocalBlocks.slices(
            5 * ROWS,
            4,
            (from, to) -> {
              throw new InputException("from " + from);
            });
    assertThatThrownBy(() -> failing.reduce(block -> block, Integer::sum))
        .isInstanceOf(InputException.class)
        .hasMessage("from 0");
  }
}
