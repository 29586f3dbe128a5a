package org.pcal.commands.internal.options;

import org.jspecify.annotations.Nullable;
import org.pcal.core.Model;
import picocli.CommandLine.Option;

/** The options that say how a table's own labels were chosen, if not as a simple random sample. */
public final class PilotOptions {
  @Option(
      names = "--convenience-sample",
      description =
          "The table's labels are no random sample. They count for their own rows, and teach.")
  boolean convenience;

  @Option(
      names = "--probabilities",
      paramLabel = "COLUMN",
      description = "Every row's chance of being among the table's labels.")
  @Nullable String probabilities;

  /** Returns a model that says so. */
  public Model apply(Model model) {
    Model chosen = convenience ? model.withConvenienceSample(true) : model;
    return probabilities == null ? chosen : chosen.withPilotProbabilities(probabilities);
  }
}
