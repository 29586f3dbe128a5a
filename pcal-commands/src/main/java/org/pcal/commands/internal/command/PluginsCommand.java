package org.pcal.commands.internal.command;

import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.io.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists what the plugins offer. */
@Command(
    description =
        "List the targets, tiers, featurizers, learners, optimizers, intervals and file formats.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
public final class PluginsCommand implements Runnable {
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    output.print(Report.ofPlugins(engine.pcal().plugins()));
  }
}
