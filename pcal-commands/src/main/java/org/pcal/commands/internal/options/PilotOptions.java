package org.pcal.commands.internal.options;

import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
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
    if (convenience && probabilities != null) {
      throw new InputException(
          "Labels with known chances are no convenience sample. Leave out --convenience-sample, or --probabilities if those are in doubt.");
    }
    Model chosen = probabilities == null ? model : model.withPilotProbabilities(probabilities);
    return convenience ? chosen.withConvenienceSample(true) : chosen;
  }
}
