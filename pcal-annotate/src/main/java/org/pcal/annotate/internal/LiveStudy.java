package org.pcal.annotate.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pcal.core.Budget;
import org.pcal.core.NextStep;
import org.pcal.core.Questionnaire;
import org.pcal.core.Study;
import org.pcal.io.StudyFolder;
import org.pcal.io.StudyFolder.Contents;
import org.pcal.io.internal.store.AnswerLog;

/**
 * A stored study that stays open while other processes change it. Answers come in and go out
 * through the folder's log, a row at a time. The whole study is read only when it has been planned
 * anew or a round ends, and the table only if the model or the table's source has changed.
 */
final class LiveStudy {
  private final StudyFolder folder;
  private final AnswerLog log;
  private final Function<Contents, Study> opener;
  private final Function<Study, Questionnaire> asking;
  private final double overlap;

  /** Its waves are current. Its answers are as they were when it was last read. */
  private Study study;

  private Map<String, String> source;
  private Questions questions;
  private UsualValues usual = new UsualValues();
  private boolean replanned;
  private boolean answered;

  /**
   * Opens the study.
   *
   * @param opener reads its table
   * @param asking says what is shown and asked
   * @param overlap the share of rows that every rater answers
   */
  LiveStudy(
      StudyFolder folder,
      Function<Contents, Study> opener,
      Function<Study, Questionnaire> asking,
      double overlap) {
    this.folder = folder;
    this.opener = opener;
    this.asking = asking;
    this.overlap = overlap;
    if (!folder.exists()) {
      // Reading it fails with the usual message.
      folder.read();
    }
    this.log = AnswerLog.open(folder.path());
    // Whatever is stored from here on is news at the next step, even if it is read below too.
    log.catchUp();
    Contents stored = folder.read();
    this.study = opener.apply(stored);
    this.source = stored.source();
    this.questions = index();
  }

  Study study() {
    return study;
  }

  Questionnaire questionnaire() {
    return asking.apply(study).blind();
  }

  Questions questions() {
    return questions;
  }

  UsualValues usual() {
    return usual;
  }

  AnswerLog log() {
    return log;
  }

  int waves() {
    return study.ledger().waves().size();
  }

  /** Takes in what others have stored, and then works while no other process can store more. */
  <T> T locked(Supplier<T> work) {
    return log.locked(
        () -> {
          catchUp();
          return work.get();
        });
  }

  /** Takes in what has been stored since the last call, by anyone. */
  void catchUp() {
    AnswerLog.News news = log.catchUp();
    answered |= !news.ids().isEmpty();
    // It stays set if the table cannot be read, so that the next step tries again.
    replanned |= news.replanned();
    if (replanned) {
      resume(folder.read());
      questions = index();
      replanned = false;
    }
    for (String id : news.ids()) {
      questions.update(id);
      usual.update(id, log.of(id));
    }
  }

  NextStep nextStep() {
    return (answered ? resume(folder.read()) : study).nextStep();
  }

  /** Draws the next round with the money held for it, if it is due, and returns the warnings. */
  List<String> draw() {
    return nextStep().action() == NextStep.Action.PLAN
        ? folder.update(stored -> resume(stored).plan(Budget.remaining())).warnings()
        : List.of();
  }

  private Questions index() {
    usual = new UsualValues();
    study.ledger().entries().forEach(entry -> usual.update(entry.id(), log.of(entry.id())));
    return new Questions(asking.apply(study), waves(), overlap, log::of);
  }

  private Study resume(Contents stored) {
    boolean same =
        stored.source().equals(source)
            && stored.model().settings().equals(study.model().settings());
    study = same ? study.resume(stored.ledger()) : opener.apply(stored);
    source = stored.source();
    answered = false;
    return study;
  }
}
