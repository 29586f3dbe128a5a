package org.pcal.core.internal.table;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.pcal.eif.internal.data.Cancellation;

/** Runs numbered tasks on several threads, and hands over their results in order. */
public final class InOrder {
  /** This many tasks for each thread keep all busy while a slow one is awaited. */
  private static final long TASKS_AHEAD = 4;

  private InOrder() {}

  /** Gives each task's result to a consumer on the calling thread. */
  public static <S> void forEach(
      int count, int threads, IntFunction<S> task, Consumer<S> consumer) {
    if (threads == 1 || count == 1) {
      for (int index = 0; index < count; index++) {
        Cancellation.check();
        consumer.accept(task.apply(index));
      }
      return;
    }
    ExecutorService workers = Executors.newFixedThreadPool(Math.min(threads, count));
    try {
      // Only a few tasks run ahead of the consumer, which bounds the results held at once.
      Deque<Future<S>> running = new ArrayDeque<>();
      for (int index = 0; index < count; index++) {
        while (running.size() < TASKS_AHEAD * threads && index + running.size() < count) {
          int next = index + running.size();
          running.add(workers.submit(() -> task.apply(next)));
        }
        Cancellation.check();
        consumer.accept(await(running.remove()));
      }
    } finally {
      stop(workers);
    }
  }

  /** Interrupts the tasks that are left, and returns only once they have ended. */
  private static void stop(ExecutorService workers) {
    workers.shutdownNow();
    boolean interrupted = false;
    while (!workers.isTerminated()) {
      try {
        workers.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static <S> S await(Future<S> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while waiting for a result.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
