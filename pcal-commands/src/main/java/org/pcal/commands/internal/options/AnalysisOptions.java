package org.pcal.commands.internal.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pcal.core.Analysis;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.io.Report;
import picocli.CommandLine.Option;

/** The options of an estimate, apart from its model. */
public final class AnalysisOptions {
  @Option(
      names = "--probabilities",
      paramLabel = "COLUMNS",
      description =
          "For a table: each row's chance of reaching each tier and the label, cheapest first. Default: rows were sampled completely at random.")
  List<String> probabilities = new ArrayList<>();

  @Option(
      names = "--contrast",
      paramLabel = "EXPRESSION",
      description =
          "Also estimate a function of coefficients, such as 'a - b', or 'g[*] - g[a]' for each value. Repeatable.")
  List<String> contrasts = new ArrayList<>();

  @Option(
      names = "--simultaneous",
      description = "Widen the coefficients' intervals so that all cover at once.")
  boolean simultaneous;

  @Option(
      names = "--adjust-non-response",
      description =
          "Estimate although answers are outstanding. Valid only if they are missing at random.")
  boolean adjust;

  @Option(
      names = "--ignore-tier",
      paramLabel = "TIER",
      description = "Leave out the answers of a tier that cannot be trusted. Repeatable.")
  List<String> ignoredTiers = new ArrayList<>();

  @Option(
      names = "--assume-random",
      description = "Judge --require although the labelled rows do not look like a random sample.")
  boolean assumeRandom;

  public Analysis analysis(double level) {
    return Analysis.at(level)
        .withAssumedRandom(assumeRandom)
        .withNonResponseAdjustment(adjust)
        .withIgnoredTiers(Lists.names(ignoredTiers).toArray(String[]::new));
  }

  public boolean simultaneous() {
    return simultaneous;
  }

  /** Returns the columns of inclusion probabilities, if any were named. */
  public List<String> probabilities() {
    return Lists.names(probabilities);
  }

  /** Returns an estimate's report, with the contrasts that were asked for or are in focus. */
  public Report report(Estimate estimate, Model model) {
    List<String> names = estimate.coefficients().stream().map(Coefficient::name).toList();
    Map<String, Coefficient> distinct = new LinkedHashMap<>();
    Stream.concat(
            model.settings().getOrDefault("focus", List.of()).stream(),
            Lists.expressions(contrasts).stream())
        .distinct()
        // A coefficient is listed already, and so is each value of a category.
        .filter(text -> names.stream().noneMatch(name -> name.startsWith(text + "[")))
        .flatMap(expression -> estimate.contrasts(expression).stream())
        .forEach(contrast -> distinct.putIfAbsent(contrast.name(), contrast));
    names.forEach(distinct::remove);
    List<Coefficient> rows = List.copyOf(distinct.values());
    return simultaneous ? Report.ofSimultaneous(estimate, rows) : Report.of(estimate, rows);
  }
}
