package org.pcal.core.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.pcal.api.Blocks;
import org.pcal.api.Column;
import org.pcal.api.Table;

/**
 * Blocks in this process, computed when a pass reaches them.
 *
 * @param <B> what a block holds
 */
public final class LocalBlocks<B> implements Blocks<B> {
  /** The rows in a block. */
  public static final int ROWS = 32_768;

  private final int count;
  private final IntFunction<B> block;
  private final int threads;

  private LocalBlocks(int count, IntFunction<B> block, int threads) {
    this.count = count;
    this.block = block;
    this.threads = Math.min(threads, count);
  }

  /** Returns a table's slices. A column is copied only when a pass reads its numbers. */
  public static Blocks<Table> of(Table table, int threads) {
    return slices(table.size(), threads, (from, to) -> slice(table, from, to));
  }

  /** Returns what a function makes of each range of rows. */
  public static <B> Blocks<B> slices(int rows, int threads, Slicer<B> slicer) {
    return new LocalBlocks<>(
        Math.max(1, (rows - 1) / ROWS + 1),
        index -> slicer.slice(index * ROWS, (int) Math.min(rows, (index + 1L) * ROWS)),
        threads);
  }

  /**
   * Makes a block.
   *
   * @param <B> the block
   */
  @FunctionalInterface
  public interface Slicer<B> {
    /** Returns the rows from {@code from} up to but not including {@code to}. */
    B slice(int from, int to);
  }

  private static Table slice(Table table, int from, int to) {
    if (to - from == table.size()) {
      return table;
    }
    Map<String, Column> slice = new LinkedHashMap<>();
    for (String name : table.names()) {
      slice.put(name, new Window(table.column(name), from, to));
    }
    return Table.of(slice);
  }

  @Override
  public <C> Blocks<C> map(Mapper<B, C> mapper) {
    return new LocalBlocks<>(count, index -> mapper.apply(block.apply(index)), threads);
  }

  @Override
  public Blocks<B> cache() {
    AtomicReferenceArray<B> kept = new AtomicReferenceArray<>(count);
    return new LocalBlocks<>(
        count, index -> kept.updateAndGet(index, b -> b == null ? block.apply(index) : b), threads);
  }

  @Override
  public <S> S reduce(Mapper<B, S> summary, Merger<S> merger) {
    List<S> merged = new ArrayList<>(1);
    InOrder.forEach(
        count,
        threads,
        index -> summary.apply(block.apply(index)),
        next -> merged.add(merged.isEmpty() ? next : merger.merge(merged.remove(0), next)));
    return merged.get(0);
  }
}
