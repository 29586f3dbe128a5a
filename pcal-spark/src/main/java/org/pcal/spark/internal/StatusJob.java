package org.pcal.spark.internal;

import java.nio.file.Path;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.internal.options.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Shows where a study stands. */
@Command(name = "status", description = "Show what is spent and what is outstanding.")
final class StatusJob implements Runnable {
  @Parameters(paramLabel = "DIR", description = "The study's folder.")
  Path path;

  @Mixin SourceOptions sources;
  @Mixin Output output;

  @Override
  public void run() {
    StudyFolder.Contents held = StudyFolder.at(path).read();
    output.print(sources.resume(held, held.model(), output, Report::of));
  }
}
