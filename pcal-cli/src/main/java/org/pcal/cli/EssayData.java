package org.pcal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.Table;

/** Made-up essays with two AI graders' scores, and the answers that people would give. */
final class EssayData {
  static final int ROWS = 10_000;
  static final int PILOT = 300;

  /** What a unit of {@code length} adds to the score in the population. */
  static final double SLOPE = 3;

  private static final List<String> ANSWERS = List.of("preference", "score");

  private final String[] ids = new String[ROWS];
  private final double[] length = new double[ROWS];
  private final double[] first = new double[ROWS];
  private final double[] second = new double[ROWS];
  private final double[] score = new double[ROWS];

  EssayData(long seed) {
    // Random's sequence is fixed by its specification, so every Java gives the same table.
    Random random = new Random(seed);
    for (int row = 0; row < ROWS; row++) {
      ids[row] = "essay-" + (row + 1);
      length[row] = round(4 * Math.exp(0.4 * random.nextGaussian()));
      double quality = 45 + SLOPE * length[row] + 9 * random.nextGaussian();
      score[row] = round(quality + 2 * random.nextGaussian());
      // One grader is generous and likes long essays; the other is harsh.
      first[row] = round(quality + 1.5 * length[row] - 2 + 7 * random.nextGaussian());
      second[row] = round(quality - 4 + 8 * random.nextGaussian());
    }
  }

  /** Returns what a user has: every essay, and the answers of a pilot. */
  Table items() {
    Table labelled = labelled();
    Table items = labelled;
    for (String name : ANSWERS) {
      String[] cells = new String[ROWS];
      Arrays.setAll(cells, row -> row < PILOT ? labelled.column(name).text(row) : "");
      items = items.with(name, cells);
    }
    return items;
  }

  /** Returns every essay with all its answers. */
  Table labelled() {
    String[] preferences = new String[ROWS];
    Arrays.setAll(
        preferences,
        row ->
            Math.abs(score[row] - first[row]) <= Math.abs(score[row] - second[row])
                ? "ai1"
                : "ai2");
    return Table.empty()
        .with("id", ids)
        .with("length", length)
        .with("ai1", first)
        .with("ai2", second)
        .with("preference", preferences)
        .with("score", score);
  }

  /** Returns a worklist with the cells that it asks for filled in. */
  Table fillIn(Table worklist) {
    Column asked = worklist.column("id");
    Table answers =
        labelled()
            .select(
                IntStream.range(0, asked.size())
                    .map(i -> Integer.parseInt(asked.text(i).substring("essay-".length())) - 1)
                    .toArray());
    Table filled = worklist;
    for (String name : ANSWERS) {
      String[] cells = new String[asked.size()];
      Arrays.setAll(
          cells,
          i ->
              worklist.column("fill_in").text(i).contains(name)
                  ? answers.column(name).text(i)
                  : "");
      filled = worklist.has(name) ? filled.with(name, cells) : filled;
    }
    return filled;
  }

  private static double round(double value) {
    return Math.round(10 * value) / 10.0;
  }
}
