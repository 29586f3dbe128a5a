package org.pcal.annotate.internal;

import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pcal.core.Study;
import org.pcal.io.StudyFolder;
import org.pcal.io.StudyFolder.Contents;

/**
 * A stored study that stays open while other processes change it. Every step starts from the
 * folder's ledger, but the table is read again only if the model or the table's source has changed.
 */
final class LiveStudy {
  private final StudyFolder folder;
  private final Function<Contents, Study> opener;
  private Study study;
  private Map<String, String> source;

  LiveStudy(StudyFolder folder, Function<Contents, Study> opener) {
    Contents stored = folder.read();
    this.folder = folder;
    this.opener = opener;
    this.study = opener.apply(stored);
    this.source = stored.source();
  }

  /** Returns the study as it was last read or stored. */
  Study latest() {
    return study;
  }

  /** Takes in what others have stored. */
  void refresh() {
    catchUp(folder.read());
  }

  /** Takes a step under the folder's lock, and returns once the result is on the device. */
  void update(UnaryOperator<Study> step) {
    study = folder.update(stored -> step.apply(catchUp(stored)));
  }

  private Study catchUp(Contents stored) {
    boolean same =
        stored.source().equals(source)
            && stored.model().settings().equals(study.model().settings());
    study = same ? study.resume(stored.ledger()) : opener.apply(stored);
    source = stored.source();
    return study;
  }
}
