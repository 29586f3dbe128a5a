package org.pcal.annotate.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.pcal.core.Ledger;
import org.pcal.io.StudyFolder;

/** A generated table with a pilot, the answers of a careful annotator, and studies of it. */
final class Essays {
  static final String MARKUP = "<img src=x onerror=\"document.title='ran'\"></p><script>&amp;";

  private static final int ROWS = 400;
  private static final int PILOT = 80;

  private final Map<String, Essay> essays = new HashMap<>();
  private final Path folder;

  /** The two predictions are never equally close. */
  record Essay(int score, double alpha, double omega) {
    String preference() {
      return Math.abs(alpha - score) < Math.abs(omega - score) ? "alpha" : "omega";
    }

    double closest() {
      return preference().equals("alpha") ? alpha : omega;
    }
  }

  Essays(Path folder) throws IOException {
    this.folder = folder;
    Random random = new Random(11);
    StringBuilder table = new StringBuilder("id,text,alpha,omega,preference,score\n");
    StringBuilder answers = new StringBuilder("id,preference,score\n");
    for (int i = 0; i < ROWS; i++) {
      int score = 20 + random.nextInt(60);
      Essay essay =
          new Essay(score, score + random.nextInt(41) - 19.75, score + random.nextInt(41) - 19.5);
      String id = "0" + i;
      String given = essay.preference() + "," + score;
      essays.put(id, essay);
      table.append(
          "%s,\"%s\",%s,%s,%s\n"
              .formatted(
                  id,
                  MARKUP.replace("\"", "\"\""),
                  essay.alpha,
                  essay.omega,
                  i < PILOT ? given : ","));
      answers.append(id + "," + given + "\n");
    }
    Files.writeString(folder.resolve("essays.csv"), table);
    Files.writeString(answers(), answers);
  }

  Essay get(String id) {
    return essays.get(id);
  }

  /** Returns a file of every row's answers. */
  Path answers() {
    return folder.resolve("answers.csv");
  }

  /** Plans a wave of some labels and some more preferences. */
  Path plan(String name, Object... options) {
    Path study = folder.resolve(name);
    List<Object> args = new ArrayList<>(List.of("plan", folder.resolve("essays.csv")));
    args.addAll(List.of("--study", study, "--formula", "score", "--predictions", "alpha,omega"));
    args.addAll(List.of("--label-cost", 12, "--budget", 66, "--min-labels", "text=4"));
    args.addAll(List.of(options));
    Program.run(0, args.toArray());
    return study;
  }

  static Ledger ledger(Path study) {
    return StudyFolder.at(study).read().ledger();
  }

  /** Returns every row's answers by its id, whoever gave them and when. */
  static Map<String, Map<String, String>> answers(Path study) {
    return ledger(study).entries().stream()
        .collect(Collectors.toMap(Ledger.Entry::id, Ledger.Entry::answers));
  }

  /** Returns the answers that a study's folder holds for a row. */
  static Map<String, String> stored(Path study, String id) {
    return answers(study).get(id);
  }
}
