package org.pcal.core.internal.backtest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Gathers what a backtest's runs said into one sentence for each kind of warning or failure. */
final class RunWarnings {
  /** A warning is passed on if at least this share of some method's runs gave it. */
  private static final double NOTABLE = 0.05;

  /** This many first characters tell the kinds of warning apart. */
  private static final int KIND_LENGTH = 20;

  private final int repetitions;
  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  private record Kind(String example, boolean failure, Map<String, Integer> runs) {}

  RunWarnings(int repetitions) {
    this.repetitions = repetitions;
  }

  /** Counts one run of a method at a budget, which {@code arm} names. */
  void add(String arm, Replay.Run run) {
    for (String warning : run.warnings()) {
      // Warnings of one kind differ in names and numbers only after their first words.
      String words = warning.replaceAll("[0-9]", "");
      String kind = run.failed() ? "" : words.substring(0, Math.min(words.length(), KIND_LENGTH));
      kinds
          .computeIfAbsent(kind, key -> new Kind(warning, run.failed(), new LinkedHashMap<>()))
          .runs
          .merge(arm, 1, Integer::sum);
    }
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    for (Kind kind : kinds.values()) {
      String counts =
          kind.runs.entrySet().stream()
              .filter(arm -> kind.failure || arm.getValue() >= NOTABLE * repetitions)
              .map(arm -> arm.getValue() + " of " + arm.getKey())
              .collect(Collectors.joining(", "));
      if (!counts.isEmpty()) {
        sentences.add(
            "Of %s runs each, %s %s, for instance: %s"
                .formatted(
                    repetitions,
                    counts,
                    kind.failure ? "gave no estimate and are left out" : "warned",
                    kind.example));
      }
    }
    return sentences;
  }
}
