package org.pcal.eif.internal.data;

import org.pcal.api.Blocks;

/**
 * A pool that is one block in memory.
 *
 * @param <B> what the block holds
 */
public record OneBlock<B>(B block) implements Blocks<B> {
  @Override
  public <C> Blocks<C> map(Mapper<B, C> mapper) {
    return new OneBlock<>(mapper.apply(block));
  }

  @Override
  public Blocks<B> cache() {
    return this;
  }

  @Override
  public <S> S reduce(Mapper<B, S> summary, Merger<S> merger) {
    return summary.apply(block);
  }
}
