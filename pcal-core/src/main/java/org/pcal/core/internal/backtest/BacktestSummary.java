package org.pcal.core.internal.backtest;

import java.util.List;
import java.util.Map;
import org.pcal.core.BacktestReport;

/** What a {@link BacktestReport} holds. */
public record BacktestSummary(
    List<BacktestReport.Result> results,
    List<BacktestReport.Joint> joint,
    double level,
    List<String> warnings,
    Map<String, String> provenance) {}
