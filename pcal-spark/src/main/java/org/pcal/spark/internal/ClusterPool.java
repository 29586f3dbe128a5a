package org.pcal.spark.internal;

import java.util.Map;
import java.util.TreeMap;
import org.pcal.api.Blocks;
import org.pcal.api.Table;
import org.pcal.commands.internal.source.OpenPool;
import org.pcal.core.Analysis;
import org.pcal.core.Estimate;
import org.pcal.core.Ledger;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;
import org.pcal.io.Report;
import org.pcal.io.StudyFolder;
import org.pcal.spark.SparkPool;

/**
 * The rows of a source.
 *
 * @param kept the source's own columns, on the executors
 * @param rows those with the columns of joined files
 * @param choices the options of reading that a study remembers
 */
record ClusterPool(
    Source source,
    SparkPool kept,
    Blocks<Table> rows,
    Map<String, String> choices,
    String fingerprint)
    implements OpenPool {
  @Override
  public Study start(Pcal pcal, Model model) {
    return pcal.study(rows, model);
  }

  @Override
  public Study resume(Pcal pcal, Model model, Ledger ledger) {
    return pcal.resume(rows, model, ledger);
  }

  @Override
  public Estimate estimate(Pcal pcal, Model model, Analysis analysis, String... probabilities) {
    return pcal.estimate(rows, model, analysis, probabilities);
  }

  @Override
  public Map<String, String> describe(StudyFolder folder) {
    Map<String, String> description = new TreeMap<>(choices);
    description.putAll(source.describe(fingerprint));
    return description;
  }

  @Override
  public boolean matches(Map<String, String> description) {
    return fingerprint.equals(description.get(Source.FINGERPRINT));
  }

  @Override
  public Report cite(Report report) {
    return report.withProvenance("data", source.path()).withProvenance("fingerprint", fingerprint);
  }

  @Override
  public void close() {
    kept.close();
  }
}
