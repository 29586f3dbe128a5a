package org.pcal.commands.internal.source;

import java.util.Map;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Estimate;
import org.pcal.core.Ledger;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.DataFile;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;

/** The rows of a local file. */
record FilePool(DataFile file, Table table) implements OpenPool {
  @Override
  public Study start(Pcal pcal, Model model) {
    return pcal.study(table, model);
  }

  @Override
  public Study resume(Pcal pcal, Model model, Ledger ledger) {
    return pcal.resume(table, model, ledger);
  }

  @Override
  public Estimate estimate(Pcal pcal, Model model, Analysis analysis, String... probabilities) {
    return pcal.estimate(table, model, analysis, probabilities);
  }

  @Override
  public Map<String, String> describe(StudyFolder folder) {
    return file.describe(folder);
  }

  @Override
  public boolean matches(Map<String, String> description) {
    return file.matches(description);
  }

  @Override
  public Report cite(Report report) {
    return report.withSource(file);
  }

  @Override
  public void close() {}
}
