package org.pcal.annotate.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pcal.annotate.internal.Tab.Move;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.internal.ledger.Ratings;
import org.pcal.io.internal.store.AnswerLog;

/**
 * Stores and takes back one tab's answers, and never another's. It needs the folder's lock.
 *
 * <p>A study holds one answer for each column and rater, and all who give no name count as one
 * rater. So an answer's source lists the tags of the tabs that gave it, as in {@code page 1f0c9a2e
 * 77b3d410}, and it stands until the last of them takes it back.
 */
record OwnAnswers(AnswerLog log, Questions questions, Tab tab) {
  /** Returns the rater's answers and notes for a question, whichever way they came. */
  List<Answer> ofRater(Key key) {
    List<Answer> own =
        log.of(key.id()).stream().filter(answer -> answer.rater().equals(tab.rater())).toList();
    return own.isEmpty()
        ? own
        : questions.columns(key).stream().flatMap(column -> in(own, column).stream()).toList();
  }

  /** Returns those that the tab may see: a named rater's, or else the ones that it gave. */
  List<Answer> visible(Key key) {
    return ofRater(key).stream().filter(this::isVisible).toList();
  }

  private boolean isVisible(Answer answer) {
    return !tab.rater().isEmpty() || tags(answer).contains(tab.tag());
  }

  /**
   * Returns whether some values would replace an answer that the annotator has not seen as theirs.
   */
  boolean conflict(Key key, Map<String, String> values) {
    return ofRater(key).stream()
        .filter(old -> !old.value().isEmpty())
        .filter(old -> !values.getOrDefault(old.column(), old.value()).equals(old.value()))
        .anyMatch(old -> !tab.hasReturnedTo(key) || !isSolelyOwn(old));
  }

  private boolean isSolelyOwn(Answer answer) {
    return !tab.rater().isEmpty() || tags(answer).equals(List.of(tab.tag()));
  }

  /**
   * Stores a question's values, which may be none.
   *
   * @param note replaces the rater's note on the question, if there is one
   */
  void store(Key key, Map<String, String> values, Optional<String> note) {
    List<String> columns = questions.columns(key);
    List<Answer> answers = new ArrayList<>();
    for (String column : columns) {
      Optional<Answer> old = in(ofRater(key), column);
      String oldValue = old.map(Answer::value).orElse("");
      String oldNote = old.map(Answer::note).orElse("");
      String value = values.getOrDefault(column, oldValue);
      // The note goes with the first column. An empty box erases only a note that was shown in it.
      String newNote =
          note.filter(any -> column.equals(columns.get(0)))
              .filter(text -> !text.isEmpty() || old.filter(this::isVisible).isPresent())
              .orElse(oldNote);
      if (!values.containsKey(column) && newNote.equals(oldNote)) {
        continue;
      }
      if (value.isEmpty() && newNote.isEmpty()) {
        log.retract(key.id(), List.of(column), tab.rater());
        continue;
      }
      String source =
          old.filter(same -> !value.isEmpty() && value.equals(oldValue))
              .map(same -> values.containsKey(column) ? joined(same) : same.source())
              .orElse(source(List.of(tab.tag())));
      answers.add(
          new Answer(
              key.id(), column, value, tab.rater(), Optional.of(Instant.now()), source, newNote));
    }
    put(answers);
  }

  /**
   * Returns the source of an answer that this tab has given too. One from a file stays the file's.
   */
  private String joined(Answer same) {
    return tags(same).isEmpty()
        ? same.source()
        : source(Stream.concat(tags(same).stream(), Stream.of(tab.tag())).distinct().toList());
  }

  /**
   * Takes a move's values back, and restores what they replaced.
   *
   * @throws Refusal if they have been changed since, or have also come from a file
   */
  void takeBack(Move move) {
    List<Answer> restored = new ArrayList<>();
    List<String> retracted = new ArrayList<>();
    for (Map.Entry<String, String> given : move.stored().entrySet()) {
      Answer standing =
          in(ofRater(move.key()), given.getKey())
              .filter(answer -> answer.value().equals(given.getValue()))
              .orElseThrow(() -> new Refusal("That answer has since been changed, so it stays."));
      List<String> others = new ArrayList<>(tags(standing));
      if (!others.remove(tab.tag())) {
        throw new Refusal("That answer has also come from somewhere else, so it stays.");
      }
      Optional<Answer> replaced =
          in(move.before(), given.getKey())
              .filter(
                  old -> !old.value().equals(standing.value()) || tags(old).contains(tab.tag()));
      if (!others.isEmpty()) {
        restored.add(with(standing, standing.value(), source(others)));
      } else if (replaced.isPresent()) {
        restored.add(replaced.get());
      } else if (!standing.note().isEmpty()) {
        restored.add(with(standing, "", standing.source()));
      } else {
        retracted.add(given.getKey());
      }
    }
    put(restored);
    if (!retracted.isEmpty()) {
      log.retract(move.key().id(), retracted, tab.rater());
    }
  }

  private void put(List<Answer> answers) {
    if (!answers.isEmpty()) {
      log.put(answers);
    }
  }

  private static Answer with(Answer old, String value, String source) {
    return new Answer(old.id(), old.column(), value, old.rater(), old.time(), source, old.note());
  }

  private static Optional<Answer> in(List<Answer> answers, String column) {
    return answers.stream().filter(answer -> answer.column().equals(column)).findFirst();
  }

  private static List<String> tags(Answer answer) {
    List<String> words = List.of(answer.source().split(" ", -1));
    return words.get(0).equals(Ratings.PAGE) ? words.subList(1, words.size()) : List.of();
  }

  private static String source(List<String> tags) {
    return Ratings.PAGE + " " + String.join(" ", tags);
  }
}
