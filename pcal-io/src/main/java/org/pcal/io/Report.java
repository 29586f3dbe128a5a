package org.pcal.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.pcal.api.InputException;
import org.pcal.api.Reading;
import org.pcal.api.Table;
import org.pcal.core.Advice;
import org.pcal.core.BacktestReport;
import org.pcal.core.Coefficient;
import org.pcal.core.Comparison;
import org.pcal.core.Estimate;
import org.pcal.core.Extension;
import org.pcal.core.Requirement;
import org.pcal.core.Status;
import org.pcal.core.Study;
import org.pcal.io.internal.report.AdviceDocument;
import org.pcal.io.internal.report.BacktestDocument;
import org.pcal.io.internal.report.ComparisonDocument;
import org.pcal.io.internal.report.Document;
import org.pcal.io.internal.report.EstimateDocument;
import org.pcal.io.internal.report.Html;
import org.pcal.io.internal.report.Machine;
import org.pcal.io.internal.report.PlainText;
import org.pcal.io.internal.report.PluginsDocument;
import org.pcal.io.internal.report.RequirementListing;
import org.pcal.io.internal.report.StatusDocument;
import org.pcal.io.internal.report.TableDocument;
import org.pcal.io.internal.store.Disk;
import org.pcal.io.internal.store.Failures;

/** A result laid out as text, JSON, CSV or a page with plots. A report is immutable. */
public final class Report {
  private final Document document;

  private Report(Document document) {
    this.document = document;
  }

  /** Returns the report of an estimate's coefficients. */
  public static Report of(Estimate estimate) {
    return of(estimate, List.of());
  }

  /** Returns the report of an estimate's coefficients, and then of some functions of them. */
  public static Report of(Estimate estimate, List<Coefficient> contrasts) {
    return new Report(EstimateDocument.of(estimate, contrasts, false));
  }

  /** As {@link #of(Estimate, List)}, but the coefficients' intervals all cover at once. */
  public static Report ofSimultaneous(Estimate estimate, List<Coefficient> contrasts) {
    return new Report(EstimateDocument.of(estimate, contrasts, true));
  }

  /** Returns the report of what budgets would buy. */
  public static Report of(Advice advice) {
    return new Report(AdviceDocument.of(advice));
  }

  /** Returns the report of a backtest. */
  public static Report of(BacktestReport backtest) {
    return new Report(BacktestDocument.of(backtest));
  }

  /** Returns the report of what a study has spent and is waiting for. */
  public static Report of(Study study) {
    return new Report(StatusDocument.of(study));
  }

  /** Returns the report of a table's columns, their types and blanks, and its first rows. */
  public static Report of(Table table) {
    return new Report(TableDocument.of(table));
  }

  /** Returns the report of a study's {@link Study#answers} or {@link Study#answeredTable}. */
  public static Report ofAnswers(Table table) {
    return new Report(TableDocument.ofAnswers(table));
  }

  /** Returns the list of what plugins offer. */
  public static Report ofPlugins(List<Extension> extensions) {
    return new Report(PluginsDocument.of(extensions));
  }

  /** Returns a copy with one more line of provenance. */
  public Report withProvenance(String name, String value) {
    return new Report(document.withSetting(name, value));
  }

  /** Returns a copy whose provenance names the data file and any joined to it, with checksums. */
  public Report withSource(DataFile file) {
    Report cited = withProvenance("data", file.citation());
    List<String> joined = file.joinedCitations();
    return joined.isEmpty() ? cited : cited.withProvenance("join", String.join(", ", joined));
  }

  /** Returns a copy whose page also plots a study's budget and allocation. */
  public Report withSpending(Status status) {
    return new Report(document.withFigures(StatusDocument.figures(status)));
  }

  /** Returns a copy that also lists which requirements are met, if there are any. */
  public Report withRequirements(List<Requirement.Verdict> verdicts) {
    return verdicts.isEmpty() ? this : new Report(RequirementListing.addTo(document, verdicts));
  }

  /** Returns a copy that also lists some pairs. */
  public Report withPairs(List<Comparison.Pair> pairs) {
    return new Report(ComparisonDocument.withPairs(document, pairs));
  }

  /** Returns a copy that also lists some ranks. */
  public Report withRanks(List<Comparison.Rank> ranks) {
    return new Report(ComparisonDocument.withRanks(document, ranks));
  }

  /** Returns a copy with more warnings before its own, such as those of reading the file. */
  public Report withWarnings(List<String> warnings) {
    return new Report(document.withWarnings(warnings));
  }

  /** Returns a copy whose JSON says what became of the records of the files that were read. */
  public Report withReadings(List<Reading> readings) {
    return new Report(
        document.withValue("reading", readings.stream().map(Machine::fields).toList()));
  }

  /** Returns the warnings. JSON and the page hold them; text and CSV do not. */
  public List<String> warnings() {
    return document.warnings();
  }

  /** Returns the settings and the rounded results, for a terminal. */
  public String text() {
    return PlainText.of(document);
  }

  /** Returns one JSON object with every digit. A number that is not finite is null. */
  public String json() {
    return Machine.json(document);
  }

  /** Returns the main table as CSV with every digit. */
  public String csv() {
    return Machine.csv(document);
  }

  /** Returns one self-contained HTML page. */
  public String html() {
    return Html.of(document);
  }

  /**
   * Writes the {@link #html} page, in full or not at all.
   *
   * @throws InputException if the file cannot be written
   */
  public void writeHtml(Path file) {
    try {
      new Disk().replace(file, out -> out.write(html()));
    } catch (IOException e) {
      throw Failures.cannotWrite(file, e);
    }
  }
}
