package org.pcal.commands.internal.options;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears only on a terminal and only for long work, and leaves no trace. */
public final class Progress {
  private static final int UNKNOWN = -1;

  /** Work that ends sooner shows no bar. */
  private static final int DELAY_MILLIS = 1000;

  /** Often enough to look alive. The Python package polls as often. */
  private static final int REDRAW_MILLIS = 250;

  /** Fits a terminal of 80 columns. */
  private static final int WIDTH = 72;

  private final String task;
  private final int steps;
  private final PrintWriter err;
  private @Nullable ProgressBar bar;
  private int done;
  private boolean finished;

  /** Creates a bar for work of unknown length. */
  public Progress(String task, Output output) {
    this(task, UNKNOWN, output);
  }

  public Progress(String task, int steps, Output output) {
    this.task = task;
    this.steps = steps;
    this.err = output.err();
  }

  /** Shows the bar while some work runs. */
  public <T> T during(Supplier<T> work) {
    if (!onTerminal()) {
      return work.get();
    }
    Timer timer = new Timer(true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            show();
          }
        },
        DELAY_MILLIS);
    try {
      return work.get();
    } finally {
      timer.cancel();
      finish();
    }
  }

  public synchronized void stepTo(int step) {
    done = step;
    if (bar != null) {
      bar.stepTo(step);
    }
  }

  /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
  @SuppressWarnings("SystemConsoleNull") // At worst, Java 22 to 24 draw a bar into a pipe.
  private static boolean onTerminal() {
    String told = System.getProperty("pcal.terminal");
    return told != null ? Boolean.parseBoolean(told) : System.console() != null;
  }

  private synchronized void show() {
    if (!finished) {
      ProgressBarBuilder builder =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(steps)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH));
      if (steps == UNKNOWN) {
        builder.setRenderer(
            (state, width) ->
                task + "... " + (state.getElapsedAfterStart().toSeconds() + 1) + " s");
      }
      bar = builder.build().stepTo(done);
    }
  }

  private synchronized void draw(String line) {
    if (!finished) {
      err.append('\r').append(line).flush();
    }
  }

  private void finish() {
    ProgressBar shown;
    synchronized (this) {
      finished = true;
      shown = bar;
    }
    if (shown != null) {
      // Outside the lock, because closing waits for the thread that draws.
      shown.close();
      err.append('\r').append(" ".repeat(WIDTH)).append('\r').flush();
    }
  }
}
