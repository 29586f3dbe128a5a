package org.pcal.annotate.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcal.core.Task;

/** Where one browser tab stands: what it shows, what it has skipped and what it can undo. */
final class Tab {
  private static final String LABEL = "label";

  private final Set<Key> skipped = new HashSet<>();
  private final Deque<Move> moves = new ArrayDeque<>();
  private @Nullable Key current;

  /** Names a question. */
  record Key(String id, String level) {
    static Key of(Task task) {
      return new Key(task.id(), task.level());
    }
  }

  /**
   * A question that was left behind.
   *
   * @param stored the answers that it got, in their stored spelling; none if it was skipped
   */
  record Move(Key key, Map<String, String> stored) {}

  Optional<Key> current() {
    return Optional.ofNullable(current);
  }

  Optional<Move> lastMove() {
    return Optional.ofNullable(moves.peek());
  }

  /** Leaves a question, skipped if it got no answer. */
  void leave(Move move) {
    if (move.stored().isEmpty()) {
      skipped.add(move.key());
    }
    moves.push(move);
    current = null;
  }

  /** Returns to the question of the last move. */
  void back() {
    current = moves.pop().key();
    skipped.remove(current);
  }

  /** Moves on, and puts what went before beyond undoing. */
  void forgetMoves() {
    moves.clear();
    current = null;
  }

  void revisitSkipped() {
    skipped.clear();
  }

  /**
   * Returns the question to show: the present one while it is open, or else the first that is not
   * skipped and would not anchor a label that is still to come.
   *
   * @param elsewhere what other tabs show. It comes last, but does come, since a tab may be closed
   */
  Optional<Task> choose(List<Task> tasks, Set<Key> elsewhere) {
    Optional<Task> chosen =
        current()
            .flatMap(key -> tasks.stream().filter(task -> Key.of(task).equals(key)).findFirst())
            .or(() -> first(tasks, elsewhere))
            .or(() -> first(tasks, Set.of()));
    current = chosen.map(Key::of).orElse(null);
    return chosen;
  }

  private Optional<Task> first(List<Task> tasks, Set<Key> avoided) {
    // Only questions that show a prediction come after the labels.
    Set<String> unlabelled = new HashSet<>();
    for (Task task : tasks) {
      Key key = Key.of(task);
      if (!skipped.contains(key) && !avoided.contains(key) && !unlabelled.contains(task.id())) {
        return Optional.of(task);
      }
      if (task.level().equals(LABEL)) {
        unlabelled.add(task.id());
      }
    }
    return Optional.empty();
  }
}
