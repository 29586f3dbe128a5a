package org.pcal.core.internal.table;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.pcal.api.Blocks;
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

  /** Returns one block. */
  public static <B> Blocks<B> single(B block) {
    return new LocalBlocks<>(1, index -> block, 1);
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
    Table slice = Table.empty();
    for (String name : table.names()) {
      slice = slice.with(name, new Window(table.column(name), from, to));
    }
    return slice;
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
    IntFunction<S> task = index -> summary.apply(block.apply(index));
    if (threads == 1) {
      return merge(task, merger);
    }
    ExecutorService workers = Executors.newFixedThreadPool(threads);
    try {
      // Only a few blocks run ahead of the merge, which bounds the summaries held at once.
      Deque<Future<S>> running = new ArrayDeque<>();
      return merge(
          index -> {
            while (running.size() < 4 * threads && index + running.size() < count) {
              int next = index + running.size();
              running.add(workers.submit(() -> task.apply(next)));
            }
            return await(running.remove());
          },
          merger);
    } finally {
      workers.shutdownNow();
    }
  }

  private <S> S merge(IntFunction<S> summary, Merger<S> merger) {
    S merged = summary.apply(0);
    for (int index = 1; index < count; index++) {
      merged = merger.merge(merged, summary.apply(index));
    }
    return merged;
  }

  private static <S> S await(Future<S> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted during a pass over the table.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
