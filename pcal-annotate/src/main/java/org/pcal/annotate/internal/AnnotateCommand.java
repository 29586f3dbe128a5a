package org.pcal.annotate.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.commands.internal.options.AskingOptions;
import org.pcal.commands.internal.options.EngineOptions;
import org.pcal.commands.internal.options.Lists;
import org.pcal.commands.internal.options.Output;
import org.pcal.commands.internal.options.QuestionOptions;
import org.pcal.commands.internal.source.PoolSource;
import org.pcal.commands.internal.source.Studies;
import org.pcal.core.internal.ledger.Ratings;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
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

  @Option(
      names = "--rater",
      paramLabel = "NAME",
      description = "Who answers. Repeat it to get an address for each of a team.")
  List<String> raters = new ArrayList<>();

  @Option(
      names = "--overlap",
      paramLabel = "SHARE",
      description = "The share of items that every rater answers, for agreement. Default: 0.")
  double overlap;

  @Option(names = "--no-draw", description = "Leave drawing the next round to pcal plan.")
  boolean noDraw;

  @Option(
      names = "--images",
      paramLabel = "DIR2",
      description = "Show a cell that names a picture in this folder as that picture.")
  @Nullable Path pictures;

  @Option(names = "--port", paramLabel = "N", description = "Default: any free one.")
  int port;

  @Mixin AskingOptions asking;
  @Mixin PoolSource source;
  @Mixin EngineOptions engine;
  @Mixin Output output;

  @Override
  public void run() {
    checkOptions();
    Images images = pictures == null ? Images.NONE : Images.in(pictures);
    LiveStudy study = open(StudyFolder.at(path));
    QuestionOptions.requireSomethingShown(study.questionnaire().includingAnswered());
    study.questionnaire().warnings().forEach(output::warn);
    images.warning(study.questionnaire().tasks()).ifPresent(output::warn);
    List<String> names =
        raters.isEmpty()
            ? List.of("")
            : raters.stream()
                .map(String::strip)
                .map(Ratings.spellings(study.study().ledger()))
                .distinct()
                .toList();
    Session session = new Session(study, new Leases(path), images, !noDraw, output::warnNow);
    Thread onCtrlC = new Thread(session::close);
    Runtime.getRuntime().addShutdownHook(onCtrlC);
    try (session;
        Server server = Server.start(session, images, names, port)) {
      output.announce(server.addresses());
      output.advise(
          (names.size() == 1 ? "Open this address in a browser." : "Give each rater their address.")
              + " Each answer is saved at once. Ctrl+C stops.");
      awaitInterrupt();
    } finally {
      Runtime.getRuntime().removeShutdownHook(onCtrlC);
    }
    // Only now, because a thread that is marked as interrupted cannot write to the study.
    Thread.currentThread().interrupt();
  }

  private static void awaitInterrupt() {
    try {
      Thread.sleep(Long.MAX_VALUE);
    } catch (InterruptedException stop) {
      // The caller stops the server.
    }
  }

  private void checkOptions() {
    if (port < 0 || port > LAST_PORT) {
      throw new InputException("The port must be from 0 to 65535, but is " + port + ".");
    }
    if (!(overlap >= 0 && overlap <= 1)) {
      throw new InputException(
          "--overlap must be a share from 0 to 1, such as 0.1, but is " + overlap + ".");
    }
    if (overlap > 0 && raters.isEmpty()) {
      throw new InputException("--overlap tells raters apart by name. Add --rater NAME.");
    }
    if (raters.stream().anyMatch(name -> name.isBlank() || name.length() > Ratings.LONGEST_NAME)) {
      throw new InputException(
          "--rater needs a name of 1 to " + Ratings.LONGEST_NAME + " characters.");
    }
  }

  private LiveStudy open(StudyFolder folder) {
    Studies studies = new Studies(engine.pcal(), source, output);
    TableReader reader = engine.reader();
    if (asking.anyGiven()) {
      studies.update(folder, reader, asking::revise, asking::apply);
    }
    return new LiveStudy(
        folder,
        stored -> studies.keepOpen(folder, stored, reader),
        study -> study.questionnaire().showing(Lists.names(show)).asking(Lists.names(only)),
        overlap);
  }
}
