package org.pcal.annotate.internal;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pcal.annotate.internal.Leases.Lease;
import org.pcal.core.Ledger.Answer;

/** Where one browser tab stands: what it shows, what it has skipped and what it can undo. */
final class Tab {
  private static final String LABEL = "label";
  private static final int TAG_LENGTH = 8;

  private final String rater;
  private final String tag = UUID.randomUUID().toString().substring(0, TAG_LENGTH);
  private final Set<Key> skipped = new HashSet<>();
  private final Deque<Move> moves = new ArrayDeque<>();
  private @Nullable Key current;

  /** Whether the annotator went back to the current question, which may then have its answer. */
  private boolean returned;

  /** Whether the next question may be one that another rater has on a screen. */
  private boolean takingOver;

  /**
   * A question that was left behind.
   *
   * @param stored the values that it got, by column; none if it was skipped
   * @param before the rater's answers to it until then
   * @param waves how many waves the study had
   */
  record Move(Key key, Map<String, String> stored, List<Answer> before, int waves) {}

  /** Takes the rater's name, which is empty if there is none. */
  Tab(String rater) {
    this.rater = rater;
  }

  String rater() {
    return rater;
  }

  /** Returns a word that no other tab has, on any server. */
  String tag() {
    return tag;
  }

  Optional<Key> current() {
    return Optional.ofNullable(current);
  }

  boolean hasReturnedTo(Key key) {
    return returned && key.equals(current);
  }

  boolean hasSkipped(Key key) {
    return skipped.contains(key);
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
    returned = false;
  }

  void forgetLastMove() {
    moves.pop();
  }

  void returnTo(Key key) {
    current = key;
    returned = true;
    skipped.remove(key);
  }

  void revisitSkipped() {
    skipped.clear();
  }

  void takeOver() {
    takingOver = true;
  }

  /**
   * Returns the question to show: the present one while it waits, or else the first that is free.
   * What the same rater has in another tab comes last, but does come, since that may be closed.
   */
  Optional<Key> choose(Questions questions, List<Lease> leases) {
    BitSet waiting = questions.waitingFor(rater);
    List<Lease> ofOthers =
        leases.stream().filter(lease -> !takingOver && !lease.rater().equals(rater)).toList();
    Optional<Key> kept =
        current()
            .filter(key -> questions.has(key) && (returned || waiting.get(questions.number(key))));
    returned &= kept.isPresent();
    current =
        kept.or(() -> first(questions, waiting, leases))
            .or(() -> first(questions, waiting, ofOthers))
            .orElse(null);
    takingOver = false;
    return current();
  }

  /** A question that shows a prediction is held back while its row's label is still to come. */
  private Optional<Key> first(Questions questions, BitSet waiting, List<Lease> avoided) {
    Set<String> unlabelled = new HashSet<>();
    for (PrimitiveIterator.OfInt numbers = waiting.stream().iterator(); numbers.hasNext(); ) {
      int number = numbers.nextInt();
      Key key = questions.keys().get(number);
      boolean taken = avoided.stream().anyMatch(lease -> questions.goesWith(number, lease.key()));
      if (!taken && !skipped.contains(key) && !unlabelled.contains(key.id())) {
        return Optional.of(key);
      }
      if (key.stage().equals(LABEL)) {
        unlabelled.add(key.id());
      }
    }
    return Optional.empty();
  }
}
