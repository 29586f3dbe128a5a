package org.pcal.commands.internal.command;

import java.nio.file.Path;
import java.util.List;
import org.pcal.api.Table;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.FileOptions;
import org.pcal.commands.internal.options.ModelOptions;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.options.Progress;
import org.pcal.io.Report;
import org.pcal.io.TableReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Shows how a file is read. */
@Command(
    description =
        "Show how a file is read: columns, types, blanks and first rows. --format csv writes all of it.",
    customSynopsis = "pcal table DATA [--formula FORMULA] [OPTIONS]")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
public final class TableCommand implements Runnable {
  @Parameters(
      paramLabel = "DATA",
      description = "The file. With a formula, it is read as that model would read it.")
  Path data;

  @Mixin ModelOptions model;
  @Mixin FileOptions files;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    TableReader plain = files.reader(engine, output, model.id());
    TableReader reader =
        model.anyBesideId()
            ? plain.withModel(model.create())
            : plain.withText(List.of(model.id().orElse("id").split(",", -1)));
    Table table = new Progress("Reading", output).during(() -> reader.read(data));
    output.print(
        table,
        () ->
            Report.of(table)
                .withProvenance("data", data.toString())
                .withProvenance("format", reader.format(data)));
  }
}
