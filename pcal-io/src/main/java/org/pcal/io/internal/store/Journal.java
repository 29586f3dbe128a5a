package org.pcal.io.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Ledger.Correction;
import org.pcal.core.internal.ledger.Ratings;
import org.pcal.core.internal.text.Words;

/**
 * A folder's study as this process knows it: the fold of the log, as far as that has been read.
 * Methods that write need the folder's lock, which must be taken before this object's monitor.
 */
public final class Journal {
  private final Store store;
  private EventLog log;
  private Fold fold = new Fold();

  /** The study, while it is still stored in an earlier format. */
  private @Nullable StudyJson unmigrated;

  /** Grows whenever anything but answers changes. */
  private long version;

  /** The id of each answer that came or went in this version. */
  private final List<String> touched = new ArrayList<>();

  /** A point in the study's history. */
  public record Position(long version, int answers) {}

  public Journal(Store store) {
    this.store = store;
    this.log = store.log();
  }

  /**
   * Returns the study as it is stored now, in any format.
   *
   * @throws InputException if it is damaged or of a later format
   */
  public synchronized StoredStudy read() throws IOException {
    // The snapshot is read first, since it is written last and must not be ahead of the log.
    Optional<StudyJson> json = StudyJson.read(store);
    unmigrated = json.filter(found -> found.study().isPresent()).orElse(null);
    if (unmigrated != null) {
      return checked(unmigrated);
    }
    if (!Files.exists(store.logFile())) {
      throw new InputException(
          "%s is missing. It holds the study, of which study.json is only a summary. Restore a copy of it."
              .formatted(store.logFile()));
    }
    long stored = json.map(StudyJson::lines).orElse(0L);
    if (!follow(stored)) {
      forget();
      follow(stored);
    }
    return fold.study();
  }

  /** As {@link #read}, for a second time under one lock, in which study.json needs no check. */
  public synchronized StoredStudy readAgain() throws IOException {
    if (unmigrated != null) {
      return read();
    }
    catchUp();
    return fold.study();
  }

  /** A migration that was cut short leaves a log of one change, which the next one replaces. */
  private StoredStudy checked(StudyJson json) throws IOException {
    List<List<Event>> changes = new ArrayList<>();
    if (Files.exists(store.logFile())) {
      store.log().read(0, changes::add);
    }
    if (changes.size() > 1) {
      throw new InputException(
          "%s has format %s, but %s holds later changes. To keep those, move study.json away. To go back to the older study, move the log away."
              .formatted(store.studyFile(), json.format(), store.logFile()));
    }
    StoredStudy study = json.study().orElseThrow();
    if (json.format() == 1) {
      DeletedEntries.refuse(store, study.ledger());
    }
    return study;
  }

  /** Takes in what was appended, in time that depends on that alone. Needs a migrated study. */
  public synchronized Position catchUp() throws IOException {
    if (log.lines() == 0 || !follow(0)) {
      read();
    }
    return new Position(version, touched.size());
  }

  /** Returns false if the log was replaced since it was last read. */
  private boolean follow(long stored) throws IOException {
    try {
      return log.read(stored, events -> events.forEach(this::apply));
    } catch (InputException e) {
      forget();
      throw e;
    }
  }

  private void apply(Event event) {
    fold.apply(event);
    if (event instanceof Event.Answered e) {
      touched.add(e.answer().id());
    } else if (event instanceof Event.Retracted e) {
      touched.add(e.id());
    } else if (!(event instanceof Event.Corrected)) {
      version++;
      touched.clear();
    }
  }

  private void forget() {
    log = store.log();
    fold = new Fold();
  }

  /** Returns the ids whose answers changed since a position of this version. */
  public synchronized List<String> touchedSince(Position position) {
    return List.copyOf(touched.subList(position.answers, touched.size()));
  }

  public synchronized List<Answer> given(String id) {
    return fold.given(id);
  }

  /** Stores a new study, and its waves' worklists. */
  public synchronized void create(StoredStudy study, List<Disk.Content> worklists)
      throws IOException {
    forget();
    List<Event> events = Changes.between(fold, study);
    store.commit(0, () -> log.create(events, store.studyFile()), worklists);
    summarise();
  }

  /** Stores a later state of the study that was last read, and its new waves' worklists. */
  public synchronized void store(StoredStudy study, List<Disk.Content> worklists)
      throws IOException {
    migrate();
    List<Event> events = Changes.between(fold, study);
    if (!worklists.isEmpty() && fold.keepsMoreThan(study.ledger())) {
      UnaryOperator<Event> edit = Changes.keepingProbabilitiesOf(study.ledger(), fold);
      store.commit(fold.waves(), () -> log.rewrite(edit, events), worklists);
      forget();
    } else if (!events.isEmpty()) {
      store.commit(fold.waves(), () -> log.append(events), worklists);
    }
    summarise();
  }

  /** Gives the study that was last read a log. The new study.json is what makes that count. */
  public synchronized void migrate() throws IOException {
    if (unmigrated != null) {
      forget();
      store.keep(unmigrated.format());
      log.create(Changes.between(fold, unmigrated.study().orElseThrow()), store.studyFile());
      follow(0);
      store.writeSnapshot(StudyJson.of(fold.study(), log.lines()));
      unmigrated = null;
    }
  }

  /** Brings study.json up to date, if that can be done. */
  public synchronized void summarise() {
    try {
      catchUp();
      store.writeSnapshot(StudyJson.of(fold.study(), log.lines()));
    } catch (IOException e) {
      // The log holds the study, so nothing is lost, and the next change tries again.
    }
  }

  /** Stores answers, each in place of what its rater had in its column. */
  public synchronized void put(List<Answer> answers) throws IOException {
    catchUp();
    List<Event> events = new ArrayList<>();
    for (Answer answer : answers) {
      if (!fold.has(answer.id())) {
        throw new InputException("Nothing was asked of id " + Words.quote(answer.id()) + ".");
      }
      Optional<Answer> own = Ratings.find(given(answer.id()), answer.column(), answer.rater());
      if (!Ratings.holds(given(answer.id()), answer)) {
        events.add(new Event.Answered(answer));
        own.ifPresent(old -> correct(old, answer.value(), events));
      }
    }
    append(events);
  }

  /** Takes back one rater's answers or notes. */
  public synchronized void retract(String id, List<String> columns, String rater)
      throws IOException {
    catchUp();
    List<Event> events = new ArrayList<>();
    for (String column : columns) {
      Answer own =
          Ratings.find(given(id), column, rater).orElseThrow(() -> Ratings.none(id, column, rater));
      events.add(new Event.Retracted(id, column, rater));
      correct(own, "", events);
    }
    append(events);
  }

  private static void correct(Answer old, String value, List<Event> events) {
    if (!old.value().isEmpty() && !old.value().equals(value)) {
      events.add(new Event.Corrected(new Correction(old.id(), old.column(), old.value(), value)));
    }
  }

  private void append(List<Event> events) throws IOException {
    if (!events.isEmpty()) {
      log.append(events);
    }
  }
}
