package org.pcal.annotate.internal;

import static org.pcal.io.internal.text.Json.object;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pcal.annotate.internal.Tab.Move;
import org.pcal.api.Prompt;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Task;

/**
 * All that one tab is told. It holds no estimate, no prediction's name and nobody else's answer.
 *
 * @param mayDraw whether annotators may draw the next round
 */
record Screen(LiveStudy study, Tab tab, OwnAnswers own, Images images, boolean mayDraw) {
  /** The answers on one page of a review. */
  private static final int REVIEWED = 50;

  /** The characters by which a review recalls an item. */
  private static final int EXCERPT = 120;

  Map<String, Object> json() {
    BitSet waiting = study.questions().waitingFor(tab.rater());
    Optional<Move> last =
        tab.lastMove()
            .filter(move -> move.waves() == study.waves() && study.questions().has(move.key()));
    Map<String, Object> json =
        object(
            "total", study.questions().inRound(tab.rater()),
            "left", waiting.cardinality(),
            "undo", last.isPresent(),
            "rater", tab.rater());
    last.ifPresent(move -> json.put("last", summary(move.key())));
    tab.current()
        .ifPresentOrElse(
            key -> json.put("question", question(key)), () -> json.put("end", end(waiting)));
    return json;
  }

  /** Returns the screen with a page of the rater's answers, the newest first. */
  Map<String, Object> review(int from) {
    record Given(Key key, Instant time) {}
    // The label of the row on the screen would give away which of its options is right.
    List<Key> keys =
        study.questions().keys().stream()
            .filter(key -> tab.current().filter(now -> now.id().equals(key.id())).isEmpty())
            .flatMap(
                key ->
                    own.visible(key).stream()
                        .limit(1)
                        .map(answer -> new Given(key, answer.time().orElse(Instant.EPOCH))))
            .sorted(Comparator.comparing(Given::time).reversed())
            .map(Given::key)
            .toList();
    Map<String, Object> review =
        object("answers", keys.stream().skip(from).limit(REVIEWED).map(this::summary).toList());
    if (from + REVIEWED < keys.size()) {
      review.put("older", from + REVIEWED);
    }
    Map<String, Object> json = json();
    json.put("review", review);
    return json;
  }

  private Map<String, Object> summary(Key key) {
    List<Answer> answers = own.visible(key);
    String item =
        study.questions().task(key).cells().values().stream()
            .filter(cell -> !images.isNamedBy(cell))
            .collect(Collectors.joining(" · "));
    return object(
        "id", key.id(),
        "level", key.stage(),
        "item",
            item.substring(
                0,
                item.offsetByCodePoints(
                    0, Math.min(EXCERPT, item.codePointCount(0, item.length())))),
        "answer",
            answers.stream()
                .filter(answer -> !answer.value().isEmpty())
                .map(answer -> study.questions().shown(key, answer))
                .collect(Collectors.joining(", ")),
        "note", note(answers));
  }

  private static String note(List<Answer> answers) {
    return answers.stream()
        .map(Answer::note)
        .filter(note -> !note.isEmpty())
        .findFirst()
        .orElse("");
  }

  private Map<String, Object> end(BitSet waiting) {
    if (waiting.stream().mapToObj(study.questions().keys()::get).anyMatch(tab::hasSkipped)) {
      return end(
          "Only skipped questions are left",
          "Skipping the hard items biases the estimate, so answer them if you can.",
          "revisit",
          "Go through them");
    }
    if (!waiting.isEmpty()) {
      return end(
          "Others have the last questions",
          "Your answers are saved. If someone has left, you can answer in their place.",
          "take-over",
          "Take one over");
    }
    return switch (study.nextStep().action()) {
      case PLAN ->
          mayDraw
              ? end(
                  "This round is answered",
                  "The next round is chosen from these answers, which Undo then no longer reaches.",
                  "draw",
                  "Draw the next round")
              : end("This round is answered", "The study's lead draws the next one.");
      case RECORD -> end("All answered", "The study still waits for other answers than yours.");
      case ESTIMATE ->
          end("All answered", "Every answer is saved. The study's lead can now run pcal estimate.");
    };
  }

  private static Map<String, Object> end(String title, String text) {
    return object("title", title, "text", text);
  }

  private static Map<String, Object> end(String title, String text, String action, String button) {
    return object("title", title, "text", text, "action", action, "button", button);
  }

  private Map<String, Object> question(Key key) {
    Questions questions = study.questions();
    Task task = questions.task(key);
    List<Answer> answers = own.visible(key);
    List<Map<String, Object>> cells = new ArrayList<>();
    task.cells().forEach((name, text) -> cells.add(cell(name, text)));
    List<Map<String, Object>> fields = new ArrayList<>();
    for (Task.Field field : questions.fieldsToAsk(key)) {
      if (field.prompt().isRanking()) {
        field.options().forEach(option -> cells.add(cell(option.answer(), option.cell())));
      }
      String column = questions.columns(key).get(task.fields().indexOf(field));
      Map<String, Object> json = field(field);
      answers.stream()
          .filter(answer -> answer.column().equals(column) && !answer.value().isEmpty())
          .forEach(answer -> json.put("given", questions.shown(key, answer)));
      fields.add(json);
    }
    return object(
        "id", task.id(),
        "level", task.level(),
        "cells", cells,
        "fields", fields,
        "note", note(answers));
  }

  private Map<String, Object> cell(String name, String text) {
    return object("name", name, "text", text, "image", images.isNamedBy(text));
  }

  private static Map<String, Object> field(Task.Field field) {
    Prompt prompt = field.prompt();
    List<Map<String, Object>> choices = new ArrayList<>();
    // A blank is no option, and equal cells are one. A ranking is typed.
    Set<String> seen = new HashSet<>(Set.of(""));
    for (Task.Option option : field.options()) {
      if (!prompt.isRanking() && seen.add(option.cell())) {
        choices.add(object("answer", option.answer(), "text", option.cell(), "compared", true));
      }
    }
    prompt.choices().forEach(word -> choices.add(object("answer", word, "text", word)));
    Map<String, Object> json =
        object(
            "column", field.column(),
            "question", prompt.question(),
            "type", prompt.type().name().toLowerCase(Locale.ROOT),
            "choices", choices);
    prompt.scale().ifPresent(scale -> json.put("scale", List.of(scale.lower(), scale.upper())));
    return json;
  }
}
