package org.pcal.io.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.internal.ledger.Entries;
import org.pcal.core.internal.ledger.Packing;
import org.pcal.core.internal.ledger.Ratings;

/** The state that a log's events add up to. An answer enters it in constant time. */
final class Fold {
  private Event.Started start = new Event.Started(0, List.of());
  private Event.RowsAdded pool = new Event.RowsAdded(0, 0);
  private Map<String, List<String>> model = Map.of();
  private Map<String, String> source = Map.of();
  private final Map<String, String> notes = new HashMap<>();
  private final List<Ledger.Wave> waves = new ArrayList<>();
  private final List<Ledger.Correction> corrections = new ArrayList<>();

  /** In the order in which the log first names them. A wave's probabilities follow that order. */
  private final Map<String, Row> rows = new LinkedHashMap<>();

  /** For each wave, how many rows the log had named by its end. */
  private final List<Integer> rowsByWave = new ArrayList<>();

  /** How many of the first waves have no probabilities in the log. */
  private int dropped;

  private @Nullable StoredStudy built;

  private static final class Row {
    boolean pilot;
    final List<Integer> asked;

    /** After each wave, from the first of which they are known. */
    final List<List<Double>> probabilities = new ArrayList<>(1);

    final List<Answer> given = new ArrayList<>(1);

    Row(int waves) {
      asked = new ArrayList<>(Collections.nCopies(waves, 0));
    }
  }

  /** Throws IllegalStateException or the like if the event cannot follow those before it. */
  void apply(Event event) {
    built = null;
    if (event instanceof Event.Answered e) {
      Answer answer = e.answer();
      remove(answer.id(), answer.column(), answer.rater()).add(answer);
    } else if (event instanceof Event.Retracted e) {
      remove(e.id(), e.column(), e.rater());
    } else if (event instanceof Event.Corrected e) {
      corrections.add(e.correction());
    } else if (event instanceof Event.WaveDrawn e) {
      draw(e);
    } else if (event instanceof Event.Pilot e) {
      e.ids().forEach(this::enterPilot);
    } else if (event instanceof Event.Noted e) {
      notes.putAll(e.set());
      e.removed().forEach(notes::remove);
    } else if (event instanceof Event.SourceChanged e) {
      source = e.source();
    } else if (event instanceof Event.ModelChanged e) {
      model = e.settings();
    } else if (event instanceof Event.RowsAdded e) {
      pool = e;
    } else {
      start = (Event.Started) event;
    }
  }

  private Row enter(String id) {
    return rows.computeIfAbsent(id, any -> new Row(waves.size()));
  }

  /** A row that joins the pilot after some waves had no chance in them. */
  private void enterPilot(String id) {
    Row row = enter(id);
    row.pilot = true;
    row.probabilities.addAll(Collections.nCopies(waves.size() - dropped, undrawn()));
  }

  private List<Double> undrawn() {
    return Collections.nCopies(start.stages().size(), 0.0);
  }

  /** Returns a row's answers, less one rater's in one column. */
  private List<Answer> remove(String id, String column, String rater) {
    Row row = rows.get(id);
    if (row == null) {
      throw new IllegalStateException("nothing was asked of id '" + id + "'");
    }
    Ratings.find(row.given, column, rater).ifPresent(row.given::remove);
    return row.given;
  }

  private void draw(Event.WaveDrawn wave) {
    wave.asked().keySet().forEach(this::enter);
    rows.forEach((id, row) -> row.asked.add(wave.asked().getOrDefault(id, 0)));
    waves.add(wave.wave());
    rowsByWave.add(rows.size());
    if (wave.probabilities().isEmpty()) {
      dropped = waves.size();
      rows.values().forEach(row -> row.probabilities.clear());
    } else {
      raise(
          Arrays.stream(Packing.longs(wave.probabilities()))
              .mapToDouble(Double::longBitsToDouble)
              .toArray());
    }
  }

  private void raise(double[] changed) {
    int stages = start.stages().size();
    if (changed.length != rows.size() * stages) {
      throw new IllegalStateException("a wave does not have one probability for each row");
    }
    int at = 0;
    for (Row row : rows.values()) {
      if (!Double.isNaN(changed[at])) {
        row.probabilities.add(
            List.copyOf(Arrays.stream(changed, at, at + stages).boxed().toList()));
      } else if (!row.probabilities.isEmpty()) {
        row.probabilities.add(row.probabilities.get(row.probabilities.size() - 1));
      }
      at += stages;
    }
  }

  boolean isStarted() {
    return !start.stages().isEmpty();
  }

  int waves() {
    return waves.size();
  }

  /** Returns the rows' ids, in the order in which the log first names them. */
  List<String> ids() {
    return List.copyOf(rows.keySet());
  }

  /** Returns the ids that the log had named by the end of a wave, from 1. */
  List<String> idsAfter(int wave) {
    return rows.keySet().stream().limit(rowsByWave.get(wave - 1)).toList();
  }

  /** Returns whether the log holds probabilities that a later ledger no longer keeps. */
  boolean keepsMoreThan(Ledger later) {
    return dropped < waves.size()
        && later.entries().stream()
            .allMatch(entry -> Entries.probabilitiesAfter(entry, dropped + 1).isEmpty());
  }

  boolean has(String id) {
    return rows.containsKey(id);
  }

  /** Returns a row's standing answers, oldest first. */
  List<Answer> given(String id) {
    Row row = rows.get(id);
    return row == null ? List.of() : List.copyOf(row.given);
  }

  StoredStudy study() {
    if (built == null) {
      List<Ledger.Entry> entries = new ArrayList<>();
      rows.forEach((id, row) -> entries.add(entry(id, row)));
      Ledger ledger =
          new Ledger(
              pool.poolSize(),
              pool.poolHash(),
              start.seed(),
              start.stages(),
              waves,
              Entries.inKeyOrder(entries),
              corrections,
              notes);
      built = new StoredStudy(model, Ratings.combined(ledger), source);
    }
    return built;
  }

  private Ledger.Entry entry(String id, Row row) {
    List<List<Double>> known = row.probabilities.isEmpty() ? List.of(undrawn()) : row.probabilities;
    int last = known.size() - 1;
    return Entries.withGiven(
        new Ledger.Entry(
            id, row.pilot, row.asked, known.get(last), Map.of(), known.subList(0, last)),
        row.given);
  }
}
