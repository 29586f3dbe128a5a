package org.pcal.io.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.pcal.api.InputException;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Study;

/**
 * A stored study's answers, for a server that takes them one by one while other processes do too.
 * Reading and storing an answer take the same time in a study of any size. It is safe for several
 * threads.
 *
 * <p>It does not know the model, so give it only values that {@link Study#check} has returned.
 */
public final class AnswerLog implements AutoCloseable {
  private final Path folder;
  private final Store store;
  private final Journal journal;
  private Journal.Position seen = new Journal.Position(-1, 0);

  /**
   * What has changed in a study.
   *
   * @param replanned whether its waves, rows, model or notes have, so that it must be read again
   * @param ids otherwise, the rows whose answers have
   */
  public record News(boolean replanned, Set<String> ids) {
    /** Copies the set. */
    public News {
      ids = Set.copyOf(ids);
    }
  }

  private AnswerLog(Path folder) {
    this.folder = folder;
    this.store = new Store(folder, new Disk());
    this.journal = new Journal(store);
  }

  /**
   * Opens the answers of a folder that holds a study. One of an earlier format is migrated first.
   */
  public static AnswerLog open(Path folder) {
    AnswerLog log = new AnswerLog(folder);
    log.write(
        () -> {
          log.store.settle(log.journal.read().ledger().waves().size());
          log.journal.migrate();
        });
    return log;
  }

  /** Returns what anyone has changed since the last call. To the first call everything is new. */
  public News catchUp() {
    synchronized (journal) {
      Journal.Position before = seen;
      try {
        seen = journal.catchUp();
      } catch (IOException e) {
        throw Failures.cannotRead(folder, e);
      }
      return seen.version() == before.version()
          ? new News(false, Set.copyOf(journal.touchedSince(before)))
          : new News(true, Set.of());
    }
  }

  /** Returns a row's answers and notes, oldest first, as of the last {@link #catchUp} or later. */
  public List<Answer> of(String id) {
    return journal.given(id);
  }

  /**
   * Stores answers, all or none, and returns once they are on the device. Each replaces what its
   * rater had in its column, and a different value becomes a correction.
   */
  public void put(List<Answer> answers) {
    write(() -> journal.put(answers));
  }

  /**
   * Takes back one rater's answers or notes in some columns. Other raters' stay.
   *
   * @throws InputException if the rater has none in one of them
   */
  public void retract(String id, List<String> columns, String rater) {
    write(() -> journal.retract(id, columns, rater));
  }

  private void write(Store.Step step) {
    store.locked(
        () -> {
          step.run();
          return journal.catchUp();
        });
  }

  /** Does work while no other thread or process can change the study. */
  public <T> T locked(Supplier<T> work) {
    return store.locked(work::get);
  }

  /** Brings {@code study.json} up to date. No answer depends on that. */
  @Override
  public void close() {
    write(journal::summarise);
  }
}
