package org.pcal.spark;

import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.storage.StorageLevel;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Model;
import org.pcal.core.Pcal;

/**
 * A Dataset as a pool of rows for {@link Pcal}. The rows stay on the executors, in memory or on
 * disk, until the pool is closed. The driver gets only sums, samples and the rows that are bought.
 *
 * <pre>{@code
 * try (SparkPool pool = SparkPool.of(items, model)) {
 *   Table worklist = Pcal.create().study(pool, model).plan(Budget.of(6000)).worklist(1);
 * }
 * }</pre>
 *
 * <p>No result depends on the partitioning or on the rows' order, beyond rounding.
 */
public final class SparkPool implements Blocks<Table>, AutoCloseable {
  private final JavaRDD<Parcel<Table>> kept;
  private final Blocks<Table> blocks;

  private SparkPool(JavaRDD<Parcel<Table>> kept) {
    this.kept = kept;
    this.blocks = new SparkBlocks<>(kept, block -> block);
  }

  /**
   * Reads a Dataset once, and checks its ids. Null, NaN and the empty string are blanks, text loses
   * the spaces around it, and a column of text may hold numbers.
   *
   * @param rows the rows, which must be the same whenever Spark computes them. Every column is kept
   *     for the worklists, so select those that the model and the annotators need
   * @param model names the id column, which is required, and any cluster column. The pool serves
   *     every model with the same id
   * @throws InputException if there are no rows, or an id is missing, blank or repeated
   */
  public static SparkPool of(Dataset<?> rows, Model model) {
    Map<String, List<String>> settings = model.settings();
    String id = settings.getOrDefault("id", List.of("id")).get(0);
    List<String> clusters = settings.getOrDefault("cluster", List.of());
    SparkPool pool =
        new SparkPool(
            BlockReader.read(rows.toDF(), id, clusters).persist(StorageLevel.MEMORY_AND_DISK()));
    try {
      DistinctIds.require(pool.kept, pool, id);
      return pool;
    } catch (Throwable failure) {
      pool.close();
      throw failure;
    }
  }

  @Override
  public <C> Blocks<C> map(Mapper<Table, C> mapper) {
    return blocks.map(mapper);
  }

  /** Returns this pool, whose blocks are already kept. */
  @Override
  public Blocks<Table> cache() {
    return this;
  }

  @Override
  public <S> S reduce(Mapper<Table, S> summary, Merger<S> merger) {
    return blocks.reduce(summary, merger);
  }

  /** Frees the executors' memory and disk. Worklists, ledgers and estimates stay usable. */
  @Override
  public void close() {
    if (!kept.context().isStopped()) {
      kept.unpersist(false);
    }
  }
}
