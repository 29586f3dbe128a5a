package org.pcal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pcal.api.Table;

/**
 * Two made-up models' replies to the same questions, one model a week. A question that is hard for
 * one is mostly hard for the other, and the judge misreads the same questions in both weeks.
 */
final class WeeklyData {
  static final int QUESTIONS = 900;
  static final List<String> TOPICS = List.of("chat", "code", "law");

  /** What each topic, and each week's model, adds to the log odds of a right reply. */
  private static final double[] TOPIC_EASE = {7, 5, 2.5};

  private static final double[] WEEK_SKILL = {0, 2};

  private final String[] ids = new String[QUESTIONS];
  private final double[][] right = new double[WEEK_SKILL.length][QUESTIONS];
  private final double[][] judge = new double[WEEK_SKILL.length][QUESTIONS];
  private final double[][] strong = new double[WEEK_SKILL.length][QUESTIONS];

  WeeklyData(long seed) {
    // Random's sequence is fixed by its specification, so every Java gives the same logs.
    Random random = new Random(seed);
    Arrays.setAll(ids, question -> "q" + (question + 1));
    for (int question = 0; question < QUESTIONS; question++) {
      double ease = TOPIC_EASE[question % TOPICS.size()] + 6 * random.nextGaussian();
      double lenience = 1 + 2 * random.nextGaussian();
      for (int week = 0; week < WEEK_SKILL.length; week++) {
        right[week][question] = coin(random, ease + WEEK_SKILL[week]);
        double sign = 2 * right[week][question] - 1;
        judge[week][question] = coin(random, lenience + 2.5 * sign);
        strong[week][question] = coin(random, 3.5 * sign);
      }
    }
  }

  /** Returns the Inspect log of week 1 or 2. */
  String log(int week) {
    return IntStream.range(0, QUESTIONS)
        .mapToObj(question -> sample(week, question))
        .collect(
            Collectors.joining(
                ",\n",
                "{\"version\": 2, \"status\": \"success\", \"eval\": {\"task\": \"quiz\"}, \"samples\": [\n",
                "\n]}\n"));
  }

  private String sample(int week, int question) {
    return """
    {"id": "%s", "epoch": 1, "metadata": {"topic": "%s"}, \
    "output": {"completion": "A reply"}, "scores": {"judge": {"value": "%s"}}}"""
        .formatted(
            ids[question],
            TOPICS.get(question % TOPICS.size()),
            judge[week - 1][question] == 1 ? "C" : "I");
  }

  /** Returns what people would say of each of a week's replies. */
  Table people(int week) {
    return Table.empty().with("id", ids).with("human", right[week - 1]);
  }

  /** Returns what a stronger model than the judge would say of them. */
  Table strongModel(int week) {
    return Table.empty().with("id", ids).with("strong", strong[week - 1]);
  }

  /** Returns people's answers to a worklist. */
  Table answer(int week, Table worklist) {
    return people(week)
        .select(
            IntStream.range(0, worklist.size())
                .map(i -> Integer.parseInt(worklist.column("id").text(i).substring(1)) - 1)
                .toArray());
  }

  private static double coin(Random random, double logOdds) {
    return random.nextDouble() < 1 / (1 + StrictMath.exp(-logOdds)) ? 1 : 0;
  }
}
