package org.pcal.api;

import java.io.Serializable;

/**
 * A pool of rows cut into blocks, which may lie on other machines. Every pass that PCAL makes over
 * a pool goes through this interface, so threads and clusters run the same code. It is for programs
 * that bring their own storage; plugins never need it.
 *
 * @param <B> what a block holds
 */
public interface Blocks<B> {
  /** Returns the blocks changed by a function, which runs anew in every pass. */
  <C> Blocks<C> map(Mapper<B, C> mapper);

  /** Returns the same blocks, with the hint that they are worth keeping once computed. */
  Blocks<B> cache();

  /**
   * Summarises each block and merges the summaries in block order. There is always a block, though
   * it may be empty.
   */
  <S> S reduce(Mapper<B, S> summary, Merger<S> merger);

  /**
   * A function of one block.
   *
   * @param <B> the block
   * @param <C> the result
   */
  @FunctionalInterface
  interface Mapper<B, C> extends Serializable {
    /** Computes the result without changing the block. */
    C apply(B block);
  }

  /**
   * An associative merge of two summaries.
   *
   * @param <S> the summary
   */
  @FunctionalInterface
  interface Merger<S> extends Serializable {
    /** Returns the merged summary. It may be {@code left}, changed. */
    S merge(S left, S right);
  }
}
