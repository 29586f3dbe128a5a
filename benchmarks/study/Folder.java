import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Table;
import org.pcal.core.Budget;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.core.Submission;
import org.pcal.io.StudyFolder;
import org.pcal.io.internal.store.AnswerLog;

/** Measures a study's folder: {@code Folder time|size|kills SCRATCH}. */
public final class Folder {
  private static final Pcal PCAL = Pcal.create().withThreads(1);
  private static final Model MODEL = Model.of("y").withPredictions("w").withLabelCost(1);
  private static final int KILLS = 200;
  private static final int KILLED_ROWS = 2000;

  private Folder() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path scratch = Path.of(args[1]);
    switch (args[0]) {
      case "time" -> time(scratch);
      case "size" -> {
        size(scratch.resolve("uniform"), Model.of("y").withLabelCost(1).withLearner("none"));
        size(scratch.resolve("judge"), MODEL);
        size(scratch.resolve("tier"), MODEL.withPredictions("w", "v").withTiers("preference(cost=0.1)"));
      }
      case "kills" -> kills(scratch.resolve("killed"));
      default -> answerUntilKilled(StudyFolder.at(scratch), args[2]);
    }
  }

  /** The judge's error grows with its score, so that every row has a probability of its own. */
  private static Table labelled(int rows) {
    Random random = new Random(1);
    double[] w = random.doubles(rows).toArray();
    double[] y = Arrays.stream(w).map(x -> Math.rint(9 * x * (2 + random.nextGaussian()))).toArray();
    double[] v = Arrays.stream(y).map(x -> x + 8 * random.nextGaussian()).toArray();
    return Table.empty()
        .with("id", IntStream.range(0, rows).mapToObj(i -> "item-" + i).toArray(String[]::new))
        .with("w", w)
        .with("v", v)
        .with("y", y)
        .with(
            "preference",
            IntStream.range(0, rows)
                .mapToObj(i -> Math.abs(w[i] - y[i]) < Math.abs(v[i] - y[i]) ? "w" : "v")
                .toArray(String[]::new));
  }

  private static Table items(Table labelled) {
    String[] blank = new String[labelled.size()];
    return labelled.with("y", blank).with("preference", blank);
  }

  private static Answer answer(Study study, String id, String rater) {
    String value = study.check(id, Map.of("y", "3")).get("y");
    return new Answer(id, "y", value, rater, Optional.of(Instant.now()), "page", "");
  }

  /** The two studies take turns, so that both meet the same load on the machine. */
  private static void time(Path scratch) {
    int[] sizes = {1000, 100_000};
    int answers = 1000;
    List<Study> studies = new ArrayList<>();
    List<AnswerLog> logs = new ArrayList<>();
    for (int size : sizes) {
      Table all = labelled(size);
      studies.add(PCAL.study(items(all), MODEL).plan(Budget.of(size)).record(all));
      StudyFolder folder = StudyFolder.at(scratch.resolve("rows-" + size));
      folder.create(studies.get(studies.size() - 1), Map.of());
      logs.add(AnswerLog.open(folder.path()));
    }
    long[][] times = new long[2][answers];
    for (int i = 0; i < answers; i++) {
      for (int s = 0; s < 2; s++) {
        long start = System.nanoTime();
        logs.get(s).catchUp();
        logs.get(s).put(List.of(answer(studies.get(s), "item-" + i * (sizes[s] / answers), "ann")));
        times[s][i] = System.nanoTime() - start;
      }
    }
    Arrays.stream(times).forEach(Arrays::sort);
    double small = times[0][answers / 2] / 1e6;
    double large = times[1][answers / 2] / 1e6;
    System.out.printf(
        "One answer: %.2f ms among 1,000, %.2f ms among 100,000, ratio %.2f%n", small, large, large / small);
  }

  private static void size(Path path, Model model) throws IOException {
    Table all = labelled(40_000);
    Study study = PCAL.study(items(all), model).plan(Budget.of(110).withPilot(100));
    StudyFolder folder = StudyFolder.at(path);
    folder.create(study, Map.of());
    Path snapshot = path.resolve("study.json");
    long first = bytes(path);
    long firstSnapshot = Files.size(snapshot);
    for (int wave = 1; wave <= 40; wave++) {
      Study answered = (wave == 1 ? study : study.plan(Budget.of(100))).record(all);
      study = folder.update(held -> answered);
      if (Set.of(10, 20, 40).contains(wave)) {
        int answers = study.answers().size();
        System.out.printf(
            "%s, %d waves: %d bytes more than at the start for each answer, %d of them in study.json%n",
            path.getFileName(), wave, (bytes(path) - first) / answers, (Files.size(snapshot) - firstSnapshot) / answers);
      }
    }
  }

  private static long bytes(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }

  /** This process writes too, and checks after each kill that all confirmed answers are there. */
  private static void kills(Path path) throws IOException, InterruptedException {
    Table all = labelled(KILLED_ROWS);
    Study study = PCAL.study(items(all), MODEL).plan(Budget.of(100).withPilot(100)).record(all);
    StudyFolder.at(path).create(study, Map.of());
    AnswerLog own = AnswerLog.open(path);
    String first = study.ledger().entries().get(0).id();
    Random random = new Random(1);
    Set<String> confirmed = new HashSet<>();
    int waves = 0;
    for (int kill = 0; kill < KILLS; kill++) {
      String java = ProcessHandle.current().info().command().orElseThrow();
      Process child =
          new ProcessBuilder(
                  java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC",
                  "-cp", System.getProperty("java.class.path"),
                  "Folder", "child", path.toString(), "rater-" + kill)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      BufferedReader said = child.inputReader();
      if (!"ready".equals(said.readLine())) {
        throw new IllegalStateException("The study did not open after kill " + kill);
      }
      Thread.sleep(random.nextInt(100));
      own.put(List.of(answer(study, first, "parent-" + kill)));
      confirmed.add(first + " parent-" + kill);
      Thread.sleep(random.nextInt(300));
      // Unlike the process's own method, this leaves what it printed to be read.
      child.toHandle().destroyForcibly();
      child.waitFor();
      said.lines().forEach(confirmed::add);

      StudyFolder reopened = StudyFolder.at(path);
      Set<String> lost = new HashSet<>(confirmed);
      var ledger = reopened.read().ledger();
      ledger.entries().forEach(e -> e.given().forEach(a -> lost.remove(a.id() + " " + a.rater())));
      waves = ledger.waves().size();
      if (!lost.isEmpty() || !Files.exists(reopened.worklist(waves))) {
        throw new IllegalStateException("Kill " + kill + " lost a worklist, or " + lost);
      }
    }
    System.out.printf(
        "%d kills: all %d confirmed answers and %d worklists are there%n", KILLS, confirmed.size(), waves);
  }

  /** Answers as the page does and as record does, and now and then adds an answered wave, which rewrites the log. */
  private static void answerUntilKilled(StudyFolder folder, String rater) {
    Study study = PCAL.resume(items(labelled(KILLED_ROWS)), MODEL.withLearner("none"), folder.read().ledger());
    AnswerLog log = AnswerLog.open(folder.path());
    Random random = new Random(rater.hashCode());
    System.out.println("ready");
    while (true) {
      String id = study.ledger().entries().get(random.nextInt(100)).id();
      int step = random.nextInt(10);
      if (step < 7) {
        log.put(List.of(answer(study, id, rater)));
      } else {
        Table row = Table.empty().with("id", new String[] {id}).with("y", new double[] {3});
        folder.update(
            held -> {
              Study recorded = study.resume(held.ledger()).record(Submission.of(row).withRater(rater));
              return step == 9 ? recorded.plan(Budget.of(1)).record(labelled(KILLED_ROWS)) : recorded;
            });
      }
      System.out.println(id + " " + rater);
    }
  }
}
