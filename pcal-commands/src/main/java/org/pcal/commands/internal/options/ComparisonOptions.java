package org.pcal.commands.internal.options;

import java.util.ArrayList;
import java.util.List;
import org.pcal.api.InputException;
import org.pcal.core.Backtest;
import org.pcal.core.Comparison;
import org.pcal.core.Estimate;
import org.pcal.io.Report;
import picocli.CommandLine.Option;

/** The options that compare coefficients with each other. */
public final class ComparisonOptions {
  @Option(
      names = "--pairwise",
      description = "Also give every difference between two coefficients, with adjusted p-values.")
  boolean pairwise;

  @Option(names = "--ranks", description = "Also give each coefficient's rank, with its interval.")
  boolean ranks;

  @Option(
      names = "--among",
      paramLabel = "A,B",
      description =
          "The coefficients to pair or rank. A category's name stands for all its values. Default: all.")
  List<String> among = new ArrayList<>();

  /** Refuses, before any work, a choice that nothing would use. */
  public void check() {
    if (!among.isEmpty() && !pairwise && !ranks) {
      throw new InputException("--among chooses what to compare. Add --pairwise or --ranks.");
    }
  }

  private String[] among() {
    return Lists.expressions(among).toArray(String[]::new);
  }

  /** Returns an estimate's report with the comparisons that were asked for. */
  public Report addTo(Report report, Estimate estimate) {
    if (!pairwise && !ranks) {
      return report;
    }
    Comparison comparison = estimate.compare(among());
    Report ranked = ranks ? report.withRanks(comparison.ranks()) : report;
    return pairwise ? ranked.withPairs(comparison.pairs()) : ranked;
  }

  /** Returns a backtest that checks them. */
  public Backtest addTo(Backtest backtest) {
    Backtest ranked = ranks ? backtest.withRanks(among()) : backtest;
    return pairwise ? ranked.withPairs(among()) : ranked;
  }
}
