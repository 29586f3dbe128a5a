package org.pcal.intervals.internal;

import java.util.List;
import org.pcal.api.Factory;
import org.pcal.api.IntervalMethod;
import org.pcal.api.Plugin;

/** Lists the built-in interval methods. */
public final class IntervalsPlugin implements Plugin {
  /** Called by the service loader. */
  public IntervalsPlugin() {}

  @Override
  public List<Factory<IntervalMethod>> intervals() {
    return List.of(
        new Factory<>(
            "auto",
            "A score interval that allows for skew, leverage and errors that no label showed",
            (options, context) -> new ScoreInterval()),
        new Factory<>(
            "wald",
            "The estimate plus or minus a multiple of the plain sandwich standard error",
            (options, context) -> new WaldInterval()),
        new Factory<>(
            "bootstrap",
            "A studentised bootstrap of the rows, the clusters or the draw (resamples=1999)",
            (options, context) -> new BootstrapInterval(options.count("resamples", 1999))));
  }
}
