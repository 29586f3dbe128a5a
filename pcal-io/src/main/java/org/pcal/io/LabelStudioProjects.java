package org.pcal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pcal.api.InputException;
import org.pcal.core.Questionnaire;
import org.pcal.core.Study;
import org.pcal.core.Task;
import org.pcal.io.internal.export.LabelStudioProject;
import org.pcal.io.internal.store.Disk;
import org.pcal.io.internal.store.Failures;

/**
 * Writes a study's questions for Label Studio. Whatever that tool exports of them goes through
 * {@link TableReader#readAnswers} to {@link Study#record}.
 */
public final class LabelStudioProjects {
  private LabelStudioProjects() {}

  /**
   * Writes {@code tasks.json} and {@code config.xml}. A blind questionnaire gets a subfolder for
   * each level, since one project shows all its tasks the same controls.
   *
   * @param folder a new or empty folder
   * @return each project's folder, in the order in which one person should answer them
   * @throws InputException if nothing is outstanding, or the folder is in use or cannot be written
   */
  public static List<Path> write(Questionnaire questionnaire, Path folder) {
    Map<String, List<Task>> groups = new LinkedHashMap<>();
    for (Task task : questionnaire.tasks()) {
      String group = questionnaire.isBlind() ? task.level() : "";
      groups.computeIfAbsent(group, any -> new ArrayList<>()).add(task);
    }
    if (groups.isEmpty()) {
      throw new InputException("No such question is outstanding, so there is nothing to export.");
    }
    Map<Path, LabelStudioProject> projects = new LinkedHashMap<>();
    groups.forEach(
        (level, tasks) -> {
          String name = (projects.size() + 1) + "-" + level.replaceAll("[^\\w-]", "_");
          projects.put(
              groups.size() == 1 ? folder : folder.resolve(name),
              new LabelStudioProject(
                  questionnaire.idColumn(), questionnaire.instructions().orElse(""), tasks));
        });
    try {
      requireUnused(folder);
      for (Map.Entry<Path, LabelStudioProject> project : projects.entrySet()) {
        Path home = Files.createDirectories(project.getKey());
        new Disk().replace(home.resolve("config.xml"), project.getValue()::writeConfiguration);
        new Disk().replace(home.resolve("tasks.json"), project.getValue()::writeTasks);
      }
    } catch (IOException e) {
      throw Failures.cannotWrite(folder, e);
    }
    return List.copyOf(projects.keySet());
  }

  /** Tasks left over from an earlier export would be imported, and paid for, twice. */
  private static void requireUnused(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        if (files.findAny().isEmpty()) {
          return;
        }
      }
    }
    if (Files.exists(folder)) {
      throw new InputException(folder + " is there already, and not empty. Name a new folder.");
    }
  }
}
