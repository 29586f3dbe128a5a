package org.pcal.annotate.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pcal.api.InputException;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.Lists;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.source.PoolSource;
import org.pcal.commands.internal.source.Studies;
import org.pcal.core.Questionnaire;
import org.pcal.core.Study;
import org.pcal.io.StudyFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Serves a study's questions until it is stopped. */
@Command(description = "Answer a study's questions in a browser, blind and one at a time.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields before a command runs.
public final class AnnotateCommand implements Runnable {
  private static final int LAST_PORT = 65_535;

  @Parameters(paramLabel = "DIR", description = "The study's folder.")
  Path path;

  @Option(
      names = "--show",
      required = true,
      paramLabel = "COLUMNS",
      description = "What an annotator needs to see of a row, such as prompt,reply.")
  List<String> show = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "STAGES",
      description = "Ask only for these tiers, or label. Default: everything outstanding.")
  List<String> only = new ArrayList<>();

  @Option(names = "--port", paramLabel = "N", description = "Default: any free one.")
  int port;

  @Mixin PoolSource source;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    if (port < 0 || port > LAST_PORT) {
      throw new InputException("The port must be from 0 to 65535, but is " + port + ".");
    }
    StudyFolder folder = StudyFolder.at(path);
    Studies studies = new Studies(engine.pcal(), source, output);
    LiveStudy study =
        new LiveStudy(folder, stored -> studies.keepOpen(folder, stored, engine.reader()));
    Session session = new Session(study, this::questions, output::warnNow);
    questions(study.latest()).warnings().forEach(output::warn);
    try (Server server = Server.start(session, port)) {
      output.announce(server.address());
      output.advise("Open this address in a browser. Each answer is saved at once. Ctrl+C stops.");
      Thread.sleep(Long.MAX_VALUE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Questionnaire questions(Study study) {
    return study.questionnaire().blind().showing(Lists.names(show)).asking(Lists.names(only));
  }
}
