package org.pcal.annotate.internal;

import static org.pcal.io.internal.text.Json.object;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pcal.core.NextStep;
import org.pcal.core.Task;

/**
 * All that the browser is told. It holds no estimate, no stored answer and no prediction's name.
 *
 * @param task the question, unless none is left or all that are left were skipped
 * @param total the number of questions that were open when this wave was first served
 * @param left the number that are still open
 * @param undo whether there is a move to undo
 * @param next what the study waits for
 */
record Screen(Optional<Task> task, int total, int left, boolean undo, NextStep next) {
  Map<String, Object> json() {
    Map<String, Object> json = object("total", total, "left", left, "undo", undo);
    task.ifPresentOrElse(
        question -> json.put("question", json(question)), () -> json.put("end", end()));
    return json;
  }

  private Map<String, Object> end() {
    if (left > 0) {
      return object(
          "title", "Only skipped questions are left",
          "text", "Skipping the hard items biases the estimate, so answer them if you can.",
          "action", "revisit",
          "button", "Go through them");
    }
    return switch (next.action()) {
      case PLAN ->
          object(
              "title", "This round is answered",
              "text", next.reason() + " After that, these answers cannot be undone here.",
              "action", "draw",
              "button", "Draw the next round");
      case RECORD ->
          object(
              "title", "All answered",
              "text", "The study still waits for other answers, which pcal status lists.");
      case ESTIMATE ->
          object(
              "title", "All answered", "text", "Every answer is saved. Next: run pcal estimate.");
    };
  }

  private static Map<String, Object> json(Task task) {
    return object(
        "id", task.id(),
        "level", task.level(),
        "cells",
            task.cells().entrySet().stream()
                .map(cell -> object("name", cell.getKey(), "text", cell.getValue()))
                .toList(),
        "fields", task.fields().stream().map(Screen::json).toList());
  }

  private static Map<String, Object> json(Task.Field field) {
    List<Map<String, Object>> choices = new ArrayList<>();
    // A blank is no option, and equal cells are one.
    Set<String> seen = new HashSet<>(Set.of(""));
    for (Task.Option option : field.options()) {
      if (seen.add(option.cell())) {
        choices.add(object("answer", option.answer(), "text", option.cell(), "compared", true));
      }
    }
    field.prompt().choices().forEach(word -> choices.add(object("answer", word, "text", word)));
    return object(
        "column", field.column(),
        "question", field.prompt().question(),
        "type", field.prompt().type().name().toLowerCase(Locale.ROOT),
        "choices", choices);
  }
}
