package org.pcal.commands.internal.source;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.pcal.commands.internal.options.Output;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.StudyFolder;
import org.pcal.io.TableReader;

/** The steps of studies that are kept in folders, whatever the source of their pools. */
public final class Studies {
  private final Pcal pcal;
  private final PoolSource source;
  private final Output output;

  public Studies(Pcal pcal, PoolSource source, Output output) {
    this.pcal = pcal;
    this.source = source;
    this.output = output;
  }

  /** Starts a study of a table, takes its first step and stores it. */
  public Study create(
      StudyFolder folder,
      String table,
      TableReader reader,
      Model model,
      UnaryOperator<Study> step) {
    try (OpenPool pool = source.open(table, model, reader)) {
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
    source.relocate(pcal, folder, reader, output);
    return resume(folder, folder.read(), reader, revision, work);
  }

  /** Takes a step with a stored study while no other process can, and stores what it returns. */
  public Study update(
      StudyFolder folder,
      TableReader reader,
      UnaryOperator<Model> revision,
      UnaryOperator<Study> step) {
    source.relocate(pcal, folder, reader, output);
    AtomicReference<OpenPool> open = new AtomicReference<>();
    try {
      // The pool outlives the step, because the folder then writes the new worklists from it.
      return folder.update(
          held -> {
            Model model = revision.apply(held.model());
            OpenPool pool = source.reopen(folder, held, model, reader, output);
            open.set(pool);
            return step.apply(pool.resume(pcal, model, held.ledger()));
          });
    } finally {
      Optional.ofNullable(open.get()).ifPresent(OpenPool::close);
    }
  }

  private <T> T resume(
      StudyFolder folder,
      StudyFolder.Contents held,
      TableReader reader,
      UnaryOperator<Model> revision,
      BiFunction<Study, OpenPool, T> work) {
    Model model = revision.apply(held.model());
    try (OpenPool pool = source.reopen(folder, held, model, reader, output)) {
      return work.apply(pool.resume(pcal, model, held.ledger()), pool);
    }
  }
}
