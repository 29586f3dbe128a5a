package org.pcal.cli;

import org.pcal.io.Report;
import org.pcal.io.internal.options.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists what the plugins offer. */
@Command(description = "List the targets, tiers, learners and optimizers.")
final class PluginsCommand implements Runnable {
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    output.print(Report.ofPlugins(engine.create().plugins()));
  }
}
