package org.pcal.annotate.internal;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.pcal.core.Ledger.Answer;

/** A generated table with a picture, mixed text and outcomes of three kinds, and studies of it. */
record Replies(Path folder) {
  static final String ARABIC = "User: هل يعمل هذا البرنامج مع Python 3؟";

  private static final int ROWS = 200;
  private static final int PILOT = 40;
  private static final String REPLY =
      "Yes, it does.\n" + ARABIC + "\n```\ndef f(x):\n    return x" + " + x".repeat(40) + "\n```\n";

  /** Plans a wave of some labels, after a pilot that came with the table. */
  Path plan(String outcome, int labels) throws IOException {
    return plan(outcome, PILOT, "--budget=" + labels);
  }

  /** Draws a pilot, and keeps as much money again for a wave. */
  Path planPilot(String outcome, int labels) throws IOException {
    return plan(outcome, 0, "--budget=" + 2 * labels, "--pilot=" + labels);
  }

  Path plan(String outcome, int labelled, String... options) throws IOException {
    StringBuilder table = new StringBuilder("id,chat,text,reply,photo,ok,stars,mark\n");
    for (int i = 0; i < ROWS; i++) {
      String labels = i < labelled ? i % 2 + "," + (1 + i % 5) + "," + (30 + i) : ",,";
      table.append(
          "r%s,%s,Item %s,\"%s\",shots/a b.png,%s\n".formatted(i, i / 4, i, REPLY, labels));
    }
    Path data = Files.writeString(folder.resolve("replies.csv"), table);
    Path study = folder.resolve(outcome);
    List<Object> args = new ArrayList<>(List.of("plan", data, "--study", study));
    args.addAll(List.of("--formula", outcome, "--label-cost", 1, "--learner", "none"));
    args.addAll(List.of(options));
    Program.run(0, args.toArray());
    return study;
  }

  /** Writes the picture that every row names, and returns the folder of pictures. */
  Path pictures() throws IOException {
    Path shots = Files.createDirectories(folder.resolve("pictures/shots"));
    BufferedImage image = new BufferedImage(1600, 900, BufferedImage.TYPE_BYTE_BINARY);
    ImageIO.write(image, "png", shots.resolve("a b.png").toFile());
    return shots.getParent();
  }

  /** Returns the answers and notes that did not come with the table. */
  static List<Answer> answers(Path study) {
    return Essays.ledger(study).entries().stream()
        .filter(entry -> entry.asked().stream().anyMatch(stage -> stage > 0))
        .flatMap(entry -> entry.given().stream())
        .toList();
  }

  /** Returns a rater's values among those, by the row's id. */
  static Map<String, String> given(Path study, String rater) {
    return answers(study).stream()
        .filter(answer -> answer.rater().equals(rater))
        .collect(Collectors.toMap(Answer::id, Answer::value));
  }
}
