package org.pcal.commands.internal.source;

import java.util.Map;
import org.pcal.core.Analysis;
import org.pcal.core.Estimate;
import org.pcal.core.Ledger;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;

/** A pool's rows, which are usable until it is closed. */
public interface OpenPool extends AutoCloseable {
  Study start(Pcal pcal, Model model);

  Study resume(Pcal pcal, Model model, Ledger ledger);

  Estimate estimate(Pcal pcal, Model model, Analysis analysis, String... probabilities);

  /** Returns the description from which a study in a folder finds these rows again. */
  Map<String, String> describe(StudyFolder folder);

  /** Returns whether these are, to the last cell, the rows that a folder describes. */
  boolean matches(Map<String, String> description);

  /** Returns a report that says where the rows came from. */
  Report cite(Report report);

  @Override
  void close();
}
