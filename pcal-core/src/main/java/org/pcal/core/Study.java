package org.pcal.core;

import java.util.List;
import org.pcal.api.Table;

/** A table, a model and what has been bought. Each step returns a new study. */
public final class Study {
  Study() {}

  /** Draws the next wave. */
  public Study plan(Budget budget) {
    throw new UnsupportedOperationException();
  }

  /**
   * Returns a wave's rows, from wave 1: the id, {@code ask}, the row's other columns, {@code
   * fill_in} (the answer columns wanted of that row) and an empty column for each answer.
   */
  public Table worklist(int wave) {
    throw new UnsupportedOperationException();
  }

  /** Returns a worklist of all answers that are outstanding. */
  public Table outstanding() {
    throw new UnsupportedOperationException();
  }

  /** Stores answers, all or none. Give the cells as text, so that ids stay as they were typed. */
  public Study record(Table... answers) {
    throw new UnsupportedOperationException();
  }

  /** As {@link #record}, but replaces answers that differ and keeps the old ones in the ledger. */
  public Study correct(Table... answers) {
    throw new UnsupportedOperationException();
  }

  /** Estimates at a confidence level. */
  public Estimate estimate(double level) {
    throw new UnsupportedOperationException();
  }

  /** Estimates with further choices. */
  public Estimate estimate(Analysis analysis) {
    throw new UnsupportedOperationException();
  }

  /** Returns what is spent and what is outstanding. */
  public Status status() {
    throw new UnsupportedOperationException();
  }

  /** Returns what the last step has to tell the user. */
  public List<String> warnings() {
    throw new UnsupportedOperationException();
  }

  /** Returns the model. */
  public Model model() {
    throw new UnsupportedOperationException();
  }

  /** Returns all the study's state. */
  public Ledger ledger() {
    throw new UnsupportedOperationException();
  }
}
