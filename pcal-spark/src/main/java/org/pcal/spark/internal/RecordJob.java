package org.pcal.spark.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pcal.api.Table;
import org.pcal.core.Study;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import org.pcal.io.internal.options.FileOptions;
import org.pcal.io.internal.options.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Stores answers, which are few enough for the driver to read. */
@Command(name = "record", description = "Check and store filled-in worklists.")
final class RecordJob implements Runnable {
  @Parameters(index = "0", paramLabel = "DIR", description = "The study's folder.")
  Path path;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "ANSWERS",
      description = "Files with ids and answers, on the driver's disk.")
  List<Path> answers = new ArrayList<>();

  @Option(names = "--correct", description = "Replace stored answers that differ.")
  boolean correct;

  @Mixin FileOptions files;
  @Mixin SourceOptions sources;
  @Mixin Output output;

  @Override
  public void run() {
    output.print(Report.of(StudyFolder.at(path).update(this::record)));
  }

  private Study record(StudyFolder.Contents held) {
    TableReader reader = files.reader(output);
    Table[] tables =
        answers.stream().map(file -> reader.readAnswers(file, held.model())).toArray(Table[]::new);
    return sources.resume(
        held,
        held.model(),
        output,
        study -> correct ? study.correct(tables) : study.record(tables));
  }
}
