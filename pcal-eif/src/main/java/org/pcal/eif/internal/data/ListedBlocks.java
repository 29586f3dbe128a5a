package org.pcal.eif.internal.data;

import java.util.List;
import org.pcal.api.Blocks;

/** A few blocks in memory. */
public record ListedBlocks<B>(List<B> blocks) implements Blocks<B> {
  /** Returns a pool that is one block. */
  public static <B> Blocks<B> of(B block) {
    return new ListedBlocks<>(List.of(block));
  }

  @Override
  public <C> Blocks<C> map(Mapper<B, C> mapper) {
    return new ListedBlocks<>(blocks.stream().map(mapper::apply).toList());
  }

  @Override
  public Blocks<B> cache() {
    return this;
  }

  @Override
  public <S> S reduce(Mapper<B, S> summary, Merger<S> merger) {
    Cancellation.check();
    return blocks.stream().map(summary::apply).reduce(merger::merge).orElseThrow();
  }
}
