package org.pcal.commands.internal.source;

import org.pcal.commands.internal.options.Output;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;

/**
 * Where a front end finds pools. It is a picocli mixin, so it may have options of its own. A
 * command declares {@code @Mixin PoolSource source}, and the front end supplies its kind.
 */
public interface PoolSource {
  /** Returns whether a location is a study's folder rather than a table. */
  boolean isStudy(String location);

  /** Opens a table that no study describes yet. */
  OpenPool open(String location, Model model, TableReader reader);

  /** Points a stored study at the table that the options name, if they name one. */
  void relocate(Pcal pcal, StudyFolder folder, TableReader reader, Output output);

  /** Opens a stored study's table, for its own model or a revision of it. */
  OpenPool reopen(
      StudyFolder folder,
      StudyFolder.Contents held,
      Model model,
      TableReader reader,
      Output output);
}
