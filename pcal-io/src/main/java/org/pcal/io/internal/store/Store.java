package org.pcal.io.internal.store;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pcal.api.InputException;

/**
 * Changes a study folder all at once.
 *
 * <p>New worklists are written as drafts first. The one step that changes the study is the write to
 * its log. The worklists take their places after it, and if a kill comes between, the next command
 * finishes that: a draft of a wave that the log knows is whole.
 */
public final class Store {
  private final Path folder;
  private final Disk disk;

  /** Work on the folder. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  /** Work on the folder that has no result. */
  @FunctionalInterface
  public interface Step {
    void run() throws IOException;
  }

  public Store(Path folder, Disk disk) {
    this.folder = folder;
    this.disk = disk;
  }

  public Path studyFile() {
    return folder.resolve("study.json");
  }

  public Path logFile() {
    return folder.resolve("events.jsonl");
  }

  /** Returns the log, of which nothing has been read. */
  EventLog log() {
    return new EventLog(logFile(), disk);
  }

  /** Replaces study.json. Its mode is the study's, so the log gets that too. Needs the lock. */
  void writeSnapshot(Disk.Content snapshot) throws IOException {
    disk.replaceLike(Files.exists(studyFile()) ? studyFile() : logFile(), studyFile(), snapshot);
    Disk.copyMode(studyFile(), logFile());
  }

  public Path worklist(int wave) {
    return folder.resolve("worklist-" + wave + ".csv");
  }

  /** Copies study.json aside before a later format replaces it. Needs the lock. */
  void keep(int format) throws IOException {
    String text = Files.readString(studyFile());
    Path copy = folder.resolve("study-format-" + format + ".json");
    for (int n = 2; Files.exists(copy) && Files.mismatch(copy, studyFile()) >= 0; n++) {
      copy = folder.resolve("study-format-" + format + "-" + n + ".json");
    }
    disk.replaceLike(studyFile(), copy, out -> out.write(text));
  }

  /** Does work once no other thread or process is at work here. A killed one holds no lock. */
  public <T> T locked(Work<T> work) {
    try {
      return FolderLock.during(folder, work);
    } catch (IOException e) {
      throw new InputException(
          "Cannot write to %s: %s. The study is as it was. Free some space or allow writing, then try again."
              .formatted(folder, Failures.reason(e)),
          e);
    }
  }

  /** Returns whether a command is at work or was cut short after it stored this wave. */
  public boolean isUnsettled(int wave) {
    return Files.exists(Disk.draftOf(worklist(wave)));
  }

  /** Finishes or undoes what was cut short, given the stored number of waves. Needs the lock. */
  public void settle(int waves) throws IOException {
    for (int wave = 1; wave <= waves; wave++) {
      if (isUnsettled(wave) && !Files.exists(worklist(wave))) {
        disk.move(Disk.draftOf(worklist(wave)), worklist(wave));
      }
    }
    List<Path> drafts = new ArrayList<>();
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(folder, ".{study.json,events.jsonl,worklist-*.csv}.draft")) {
      found.forEach(drafts::add);
    }
    if (Files.isSymbolicLink(studyFile())) {
      drafts.add(Disk.draftOf(Disk.behindLinks(studyFile())));
    }
    for (Path draft : drafts) {
      disk.delete(draft);
    }
  }

  /**
   * Writes to the log, and stores the new worklists. Needs the lock, and a settled folder.
   *
   * @param waves the number of waves stored so far
   * @throws IOException only if the study is as it was
   */
  void commit(int waves, Step logging, List<Disk.Content> worklists) throws IOException {
    int newWaves = waves + worklists.size();
    for (int wave = waves + 1; wave <= newWaves; wave++) {
      if (Files.exists(worklist(wave))) {
        throw new InputException(
            worklist(wave)
                + " is there already, and may hold answers. Move it away, then plan again.");
      }
    }
    try {
      for (int wave = waves + 1; wave <= newWaves; wave++) {
        disk.writeLike(studyFile(), Disk.draftOf(worklist(wave)), worklists.get(wave - waves - 1));
      }
      logging.run();
    } catch (IOException e) {
      settle(waves);
      throw e;
    }
    try {
      settle(newWaves);
    } catch (IOException e) {
      throw new InputException(
          "The wave is stored, but %s could not be put in place (%s). Do not plan again: free some space and run pcal status, which restores it."
              .formatted(worklist(newWaves), e.getMessage()),
          e);
    }
  }
}
