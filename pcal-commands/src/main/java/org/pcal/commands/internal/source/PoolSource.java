package org.pcal.commands.internal.source;

import java.util.Map;
import org.pcal.core.Model;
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

  /** Opens a stored study's table, wherever the options say that it is, and changed or not. */
  OpenPool reopen(
      StudyFolder folder, Map<String, String> description, Model model, TableReader reader);

  /** Returns whether the user goes on although cells may have changed. */
  boolean acceptsChange();

  /** Returns whether the study is from now on to use the table that {@link #reopen} opens. */
  boolean relocates();
}
