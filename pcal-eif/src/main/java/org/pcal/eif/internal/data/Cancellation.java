package org.pcal.eif.internal.data;

import java.util.concurrent.CancellationException;

/** Lets long work end when its thread is interrupted. */
public final class Cancellation {
  private Cancellation() {}

  /**
   * Returns if the work may go on. It is cheap enough for every fit, pass or iteration.
   *
   * @throws CancellationException if the thread has been interrupted, which it then stays
   */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The work was interrupted.");
    }
  }
}
