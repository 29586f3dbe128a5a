package org.pcal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.core.Model;
import org.pcal.core.Study;
import org.pcal.io.internal.store.Disk;
import org.pcal.io.internal.store.Failures;
import org.pcal.io.internal.store.HistoryFiles;
import org.pcal.io.internal.store.Journal;
import org.pcal.io.internal.store.Store;
import org.pcal.io.internal.store.StoredStudy;
import org.pcal.io.internal.text.Csv;

/**
 * A study kept in a folder: a log of all that has happened to it, a snapshot in {@code study.json},
 * a worklist for each wave, and a copy of any history. A change happens in full or not at all, and
 * changes to one folder wait for each other.
 *
 * <p>The folder does not hold the table, only a description of its source. {@link DataFile} makes
 * and reads that description for a local file.
 *
 * <pre>{@code
 * folder.create(pcal.study(data.read(model), model).plan(budget), data.describe(folder));
 * folder.update(stored -> pcal.resume(table, stored.model(), stored.ledger()).record(answers));
 * }</pre>
 */
public final class StudyFolder {
  private final Path path;
  private final Store store;
  private final BiFunction<Study, Integer, Table> layout;
  private final Journal journal;

  /**
   * What a folder holds.
   *
   * @param model the model, in which any plugin that was given as an object must be given again
   * @param ledger what has been bought and answered
   * @param source the description of the table, whatever its creator needs to find it again
   */
  public record Contents(Model model, Ledger ledger, Map<String, String> source) {
    /** Copies the description. */
    public Contents {
      source = Collections.unmodifiableMap(new TreeMap<>(source));
    }
  }

  StudyFolder(Path path, Disk disk) {
    this(path, new Store(path, disk), Study::worklist);
  }

  private StudyFolder(Path path, Store store, BiFunction<Study, Integer, Table> layout) {
    this.path = path;
    this.store = store;
    this.journal = new Journal(store);
    this.layout = layout;
  }

  /** Returns the folder at a path, which need not exist yet. */
  public static StudyFolder at(Path path) {
    return new StudyFolder(path, new Disk());
  }

  /**
   * Returns the same folder, which writes each new wave's worklist as a function of the study and
   * the wave lays it out: {@linkplain org.pcal.core.Questionnaire#blind blind}, for example.
   */
  public StudyFolder withWorklists(BiFunction<Study, Integer, Table> layout) {
    return new StudyFolder(path, store, layout);
  }

  /** Returns the folder's path. */
  public Path path() {
    return path;
  }

  /** Returns whether the folder holds a study. */
  public boolean exists() {
    return Files.exists(store.studyFile()) || Files.exists(store.logFile());
  }

  /** Returns the path of a wave's worklist, from wave 1. */
  public Path worklist(int wave) {
    return store.worklist(wave);
  }

  /**
   * Stores a new study and the worklists of its waves.
   *
   * @throws InputException if the folder holds a study already, or cannot be written
   */
  public void create(Study study, Map<String, String> source) {
    try {
      Files.createDirectories(path);
    } catch (IOException e) {
      throw new InputException(
          "Cannot create the folder " + path + ": " + Failures.reason(e) + ".", e);
    }
    store.locked(
        () -> {
          if (exists()) {
            throw new InputException(path + " holds a study already. Name another folder.");
          }
          store.settle(0);
          HistoryFiles.write(path, study.model());
          journal.create(stored(study, source), worklists(0, study));
          return study;
        });
  }

  /**
   * Returns what the folder holds.
   *
   * @throws InputException if it holds no study, a damaged one or one of a later format
   */
  public Contents read() {
    requireStudy();
    try {
      Contents contents = load();
      return store.isUnsettled(contents.ledger().waves().size())
          ? store.locked(this::settle)
          : contents;
    } catch (IOException e) {
      throw Failures.cannotRead(path, e);
    }
  }

  /**
   * Takes a step while no other can, and stores the study that it returns, with the worklists of
   * any new waves. A worklist that is there is never written again. If the step throws, nothing
   * changes.
   */
  public Study update(Function<Contents, Study> step) {
    requireStudy();
    return store.locked(
        () -> {
          Study after = step.apply(settle());
          // Read again, because the step may itself have changed this folder.
          StoredStudy before = journal.readAgain();
          journal.store(
              stored(after, before.source()), worklists(before.ledger().waves().size(), after));
          return after;
        });
  }

  /** Replaces the description of the table, for one that has moved. */
  public void updateSource(Map<String, String> source) {
    requireStudy();
    store.locked(
        () -> {
          Contents before = settle();
          journal.store(
              new StoredStudy(before.model().settings(), before.ledger(), source), List.of());
          return before;
        });
  }

  private static StoredStudy stored(Study study, Map<String, String> source) {
    return new StoredStudy(study.model().settings(), study.ledger(), source);
  }

  private List<Disk.Content> worklists(int storedWaves, Study study) {
    List<Disk.Content> worklists = new ArrayList<>();
    for (int wave = storedWaves + 1; wave <= study.ledger().waves().size(); wave++) {
      Table worklist = layout.apply(study, wave);
      worklists.add(out -> Csv.writeMarked(worklist, out));
    }
    return worklists;
  }

  private Contents load() throws IOException {
    StoredStudy study = journal.read();
    return new Contents(
        HistoryFiles.read(path, Model.fromSettings(study.model())), study.ledger(), study.source());
  }

  private Contents settle() throws IOException {
    Contents contents = load();
    store.settle(contents.ledger().waves().size());
    return contents;
  }

  private void requireStudy() {
    if (!exists()) {
      throw new InputException(
          "There is no study in %s. Name the folder that holds study.json, or start one with pcal plan DATA --study DIR."
              .formatted(path));
    }
  }
}
