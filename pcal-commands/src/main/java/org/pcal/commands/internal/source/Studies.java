package org.pcal.commands.internal.source;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.pcal.api.InputException;
import org.pcal.commands.internal.options.Output;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;
import org.pcal.io.internal.join.Joins;

/** The steps of studies that are kept in folders, whatever the source of their pools. */
public final class Studies {
  /** The ledger's note that it can tell changed cells. */
  private static final String FINGERPRINTED = "cells";

  /** The ledger's note that it knows the rows of a table without a key by their cells. */
  private static final String RECOGNISED = "row-sum";

  /** The source's key that a table was accepted whose changes could not be told. */
  private static final String UNVERIFIED = "unverified";

  private final Pcal pcal;
  private final PoolSource source;
  private final Output output;
  private boolean keepsTable;

  public Studies(Pcal pcal, PoolSource source, Output output) {
    this.pcal = pcal;
    this.source = source;
    this.output = output;
  }

  /**
   * Sets whether a stored study is to remember the table that it is given, as one that grows must.
   */
  public Studies keepingTable(boolean keeps) {
    keepsTable = keeps;
    return this;
  }

  /** Starts a study of a table, takes its first step and stores it. */
  public Study create(
      StudyFolder folder,
      String table,
      TableReader reader,
      Model model,
      UnaryOperator<Study> step) {
    try (OpenPool pool = source.open(table, model, forPool(reader))) {
      Study study = step.apply(pool.start(pcal, model));
      folder.create(study, pool.describe(folder));
      return study;
    }
  }

  /**
   * Reads a stored study. On a cluster the study is usable only within {@code work}.
   *
   * @param reader reads the study's table, and takes the warnings about it
   * @param revision makes the model of this command from the stored one
   */
  public <T> T read(
      StudyFolder folder,
      TableReader reader,
      UnaryOperator<Model> revision,
      BiFunction<Study, OpenPool, T> work) {
    StudyFolder.Contents held = folder.read();
    Model model = revision.apply(held.model());
    try (OpenPool pool = source.reopen(folder, held.source(), model, forPool(reader))) {
      return work.apply(resume(folder, held, reader, model, pool), pool);
    }
  }

  /** Takes a step with a stored study while no other process can, and stores what it returns. */
  public Study update(
      StudyFolder folder,
      TableReader reader,
      UnaryOperator<Model> revision,
      UnaryOperator<Study> step) {
    AtomicReference<OpenPool> open = new AtomicReference<>();
    try {
      // The pool outlives the step, because the folder then writes the new worklists from it.
      return folder.update(
          held -> {
            Model model = revision.apply(held.model());
            OpenPool pool = source.reopen(folder, held.source(), model, forPool(reader));
            open.set(pool);
            requireNoNewJoin(held, reader, pool);
            return step.apply(resume(folder, held, reader, model, pool));
          });
    } finally {
      Optional.ofNullable(open.get()).ifPresent(OpenPool::close);
    }
  }

  /** Returns the study that a folder holds, with a pool that stays open, as a server needs. */
  public Study keepOpen(StudyFolder folder, StudyFolder.Contents held, TableReader reader) {
    return resume(
        folder,
        held,
        reader,
        held.model(),
        source.reopen(folder, held.source(), held.model(), forPool(reader)));
  }

  /** However large the table is, it must keep the columns that annotators are to see. */
  private TableReader forPool(TableReader reader) {
    return output.counting(reader).withShown(output.shownColumns());
  }

  private Study resume(
      StudyFolder folder,
      StudyFolder.Contents held,
      TableReader reader,
      Model model,
      OpenPool pool) {
    Study study = pool.resume(pcal, model, held.ledger());
    Map<String, String> description = new HashMap<>(held.source());
    boolean same = pool.matches(held.source());
    Map<String, String> notes = held.ledger().notes();
    boolean fingerprinted =
        notes.containsKey(FINGERPRINTED)
            && (notes.containsKey(RECOGNISED) || !study.ledger().notes().containsKey(RECOGNISED));
    boolean reread = readsOtherwise(held, reader);
    if (fingerprinted && (!same || reread)) {
      changedCells(folder, held, reader, study).ifPresent(this::requireAccepted);
    } else if (!same) {
      requireAccepted(
          "the study has no fingerprints of its cells to tell where"
              + (study.ledger().notes().containsKey(RECOGNISED)
                  ? ", and without an id column a sort would give its answers to other rows"
                  : ""));
      description.put(UNVERIFIED, "true");
    }
    if (keepsTable || source.relocates()) {
      description.putAll(pool.describe(folder));
    }
    if (!description.equals(held.source())) {
      folder.updateSource(description);
    }
    if (description.containsKey(UNVERIFIED) || (reread && !fingerprinted)) {
      output.warn(
          "The table, or how it is read, differs from when the study was planned. The results are valid only if no cell that the study uses has changed.");
    }
    return study;
  }

  /** The same file has other cells with another sheet or decimal mark. */
  private boolean readsOtherwise(StudyFolder.Contents held, TableReader reader) {
    Map<String, String> given = new HashMap<>(reader.choices());
    given.keySet().removeAll(TableReader.create(pcal).choices().keySet());
    return !held.source().entrySet().containsAll(given.entrySet());
  }

  /** The model that a step stores must not need a file that later commands do not read. */
  private void requireNoNewJoin(StudyFolder.Contents held, TableReader reader, OpenPool pool) {
    if (reader.choices().containsKey(Joins.FILE + 1)
        && !source.relocates()
        && !pool.matches(held.source())) {
      throw new InputException(
          "The study would not remember this --join, so its later commands would lack the file. Leave it out to use the study's own joins or, except on Spark, name the table with --data too.");
    }
  }

  /** Compares the columns of the stored model, which a revision of it may not read. */
  private Optional<String> changedCells(
      StudyFolder folder, StudyFolder.Contents held, TableReader reader, Study study) {
    if (study.model().settings().equals(held.model().settings())
        || pcal.schema(study.model()).fields().containsAll(pcal.schema(held.model()).fields())) {
      return study.changedCells();
    }
    try (OpenPool pool = source.reopen(folder, held.source(), held.model(), forPool(reader))) {
      return pool.resume(pcal, held.model(), held.ledger()).changedCells();
    }
  }

  private void requireAccepted(String change) {
    if (!source.acceptsChange()) {
      throw new InputException(
          "The table has changed since the study was planned: %s. Restore it, or name an unchanged copy with --data. To go on with it as it is, add --accept-changed-data."
              .formatted(change));
    }
  }
}
