package org.pcal.annotate.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Questionnaire;
import org.pcal.core.Task;

/**
 * All the questions that a study's waves have asked, numbered in the order of asking, and which of
 * them wait for whom. It is built once for each round, and then told of single rows, so that an
 * answer costs the same in a study of any size.
 */
final class Questions {
  private final List<Task> blind;

  /** The same tasks with their answers' real columns and names, which is how those are stored. */
  private final List<Task> named;

  private final Function<String, List<Answer>> answersOfRow;
  private final List<Key> keys = new ArrayList<>();
  private final Questionnaire all;
  private final Map<String, List<Integer>> byRow = new HashMap<>();

  private final BitSet unanswered = new BitSet();

  /** Those that every rater answers. */
  private final BitSet shared = new BitSet();

  /** Those that the last wave bought. */
  private final BitSet lastWave = new BitSet();

  private final Map<String, BitSet> answeredBy = new HashMap<>();
  private final Map<String, BitSet> rounds = new HashMap<>();

  /**
   * Indexes a questionnaire that is not yet blind.
   *
   * @param overlap the share of rows, or of whole clusters, that every rater answers
   * @param answersOfRow gives the answers that now stand for a row's id
   */
  Questions(
      Questionnaire questionnaire,
      int waves,
      double overlap,
      Function<String, List<Answer>> answersOfRow) {
    this.all = questionnaire.includingAnswered();
    this.blind = all.blind().tasks();
    this.named = all.tasks();
    this.answersOfRow = answersOfRow;
    for (Task task : named) {
      shared.set(keys.size(), overlap > 0 && uniform(all.samplingUnit(task.id())) < overlap);
      byRow.computeIfAbsent(task.id(), id -> new ArrayList<>()).add(keys.size());
      keys.add(Key.of(task));
    }
    byRow.keySet().forEach(this::update);
    if (waves > 0) {
      all.ofWave(waves).tasks().forEach(task -> lastWave.set(number(Key.of(task))));
    }
  }

  /**
   * Returns a number from 0 to 1 on which all servers agree, and which owes nothing to the draw.
   */
  private static double uniform(long unit) {
    long hash =
        UUID.nameUUIDFromBytes(Long.toString(unit).getBytes(UTF_8)).getMostSignificantBits();
    return (hash >>> Integer.SIZE) * 0x1p-32;
  }

  /** Takes in that a row's answers have changed. */
  void update(String id) {
    List<Answer> answers =
        answersOfRow.apply(id).stream().filter(answer -> !answer.value().isEmpty()).toList();
    for (int number : byRow.getOrDefault(id, List.of())) {
      List<String> columns = columns(number);
      unanswered.set(number, !cover(answers, columns, any -> true));
      answers.forEach(answer -> answeredBy.putIfAbsent(answer.rater(), new BitSet()));
      answeredBy.forEach((rater, done) -> done.set(number, cover(answers, columns, rater::equals)));
    }
  }

  private static boolean cover(
      List<Answer> answers, List<String> columns, Predicate<String> raters) {
    return answers.stream()
        .filter(answer -> raters.test(answer.rater()))
        .map(Answer::column)
        .toList()
        .containsAll(columns);
  }

  /** Returns the questions that nobody has answered, and the shared ones that a rater has not. */
  BitSet waitingFor(String rater) {
    BitSet waiting = (BitSet) shared.clone();
    waiting.andNot(answeredBy.getOrDefault(rater, new BitSet()));
    waiting.or(unanswered);
    return waiting;
  }

  /** Counts the last wave's questions, and the older ones that have waited for a rater since. */
  int inRound(String rater) {
    BitSet round = rounds.computeIfAbsent(rater, any -> (BitSet) lastWave.clone());
    round.or(waitingFor(rater));
    return round.cardinality();
  }

  /**
   * Returns whether a question is for whoever has another on a screen: the same, or its cluster's.
   */
  boolean goesWith(int number, Key held) {
    Key key = keys.get(number);
    return !shared.get(number)
        && key.stage().equals(held.stage())
        && has(held)
        && all.samplingUnit(key.id()) == all.samplingUnit(held.id());
  }

  List<Key> keys() {
    return keys;
  }

  boolean has(Key key) {
    return numbersOf(key.id()).stream().anyMatch(number -> keys.get(number).equals(key));
  }

  private List<Integer> numbersOf(String id) {
    return byRow.getOrDefault(id, List.of());
  }

  int number(Key key) {
    return numbersOf(key.id()).stream()
        .filter(number -> keys.get(number).equals(key))
        .findFirst()
        .orElseThrow(() -> new Refusal("That question is not asked here. Reload the page."));
  }

  /** Returns a question with all its fields, blind. */
  Task task(Key key) {
    return blind.get(number(key));
  }

  /** Returns the columns in which a question's answers are stored, in the order of its fields. */
  List<String> columns(Key key) {
    return columns(number(key));
  }

  private List<String> columns(int number) {
    return named.get(number).fields().stream().map(Task.Field::column).toList();
  }

  /** Returns a question's fields that are to be asked: of one that is partly answered, the rest. */
  List<Task.Field> fieldsToAsk(Key key) {
    int number = number(key);
    List<Task.Field> fields = blind.get(number).fields();
    if (shared.get(number) || !unanswered.get(number)) {
      return fields;
    }
    List<String> columns = columns(number);
    List<String> answered =
        answersOfRow.apply(key.id()).stream()
            .filter(answer -> !answer.value().isEmpty())
            .map(Answer::column)
            .toList();
    return IntStream.range(0, fields.size())
        .filter(k -> !answered.contains(columns.get(k)))
        .mapToObj(fields::get)
        .toList();
  }

  /** Returns a stored answer as it was on the screen: an option by its cell, never by its name. */
  String shown(Key key, Answer answer) {
    int place = columns(key).indexOf(answer.column());
    if (place < 0) {
      return answer.value();
    }
    Task.Field field = named.get(number(key)).fields().get(place);
    return field.prompt().isRanking()
        ? byLetter(answer.value(), field, task(key).fields().get(place))
        : cellOf(answer.value(), field).orElse(answer.value());
  }

  private static Optional<String> cellOf(String name, Task.Field named) {
    return named.options().stream()
        .filter(option -> option.answer().equals(name))
        .map(Task.Option::cell)
        .findFirst();
  }

  /** Respells a ranking. Options with equal cells look alike, so either letter serves for each. */
  private static String byLetter(String ranking, Task.Field named, Task.Field blind) {
    List<Task.Option> left = new ArrayList<>(blind.options());
    StringJoiner letters = new StringJoiner(" ");
    for (String part : ranking.split("(?<=[>=])|(?=[>=])", -1)) {
      Optional<Task.Option> option =
          cellOf(part, named)
              .flatMap(cell -> left.stream().filter(o -> o.cell().equals(cell)).findFirst());
      option.ifPresent(left::remove);
      letters.add(option.map(Task.Option::answer).orElse(part.matches("[>=]") ? part : "?"));
    }
    return letters.toString();
  }
}
