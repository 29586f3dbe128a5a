package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.Label;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.model.Provenance;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.LocalBlocks;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Dependence;
import org.pcal.eif.internal.data.LabelledRows;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.infer.Census;
import org.pcal.eif.internal.infer.Fit;

/** Estimates from a large table in which every row has its label, without holding its rows. */
final class FullyLabelled {
  private FullyLabelled() {}

  /** Returns whether a table is such. A single block is as quick through a study's own steps. */
  static boolean holds(CompiledModel model) {
    Pool pool = model.pool();
    List<String> outcomes = model.paidStages().outcomes();
    return pool.size() > LocalBlocks.ROWS
        && outcomes.stream().allMatch(outcome -> Columns.find(pool.header(), outcome).isPresent())
        && outcomes.stream().allMatch(outcome -> pool.profile(outcome).blanks() == 0);
  }

  static FittedStudy estimate(CompiledModel full, AnalysisSettings analysis) {
    // Cheaper answers add nothing to a label.
    CompiledModel model = full.keepingTiers(tier -> false);
    Pool pool = model.pool();
    Label label = model.paidStages().label();
    Blocks.Mapper<Table, Rows> encoder = model.encoder();
    Blocks<LabelledRows> rows =
        pool.blocks()
            .map(
                block -> {
                  Rows encoded = encoder.apply(block);
                  return new LabelledRows(
                      encoded, filled(label.values(block, encoded.table()), label));
                });
    Dependence kinds =
        pool.blocks()
            .reduce(
                block -> encoder.apply(block.slice(0, Math.min(1, block.size()))).dependence(),
                (a, b) -> a.counts().length > 0 ? a : b);
    Stratification strata = Stratification.ofTable(model);
    Fit fit =
        Census.estimate(
            strata.setup(), model.interval(analysis.interval()), rows, pool.size(), kinds);
    List<String> warnings = new ArrayList<>(model.warnings());
    strata.warning().ifPresent(warnings::add);
    warnings.addAll(fit.warnings());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("interval", analysis.interval());
    facts.put("rows", String.valueOf(pool.size()));
    facts.put("answered", PaidStages.LABEL + " " + SharedAnswers.labelsInPool(model));
    return new FittedStudy(
        model,
        fit,
        rows.map(LabelledRows::sample),
        analysis.level(),
        level -> level,
        warnings,
        Provenance.of(model, facts),
        SampleCheck.NONE,
        Optional.empty());
  }

  private static double[][] filled(double[][] outcomes, Label label) {
    for (double[] column : outcomes) {
      if (!Arrays.stream(column).allMatch(Double::isFinite)) {
        throw new InputException(
            "A cell of %s holds only spaces, or no finite number. Fill it in or leave it blank."
                .formatted(Words.list(label.names())));
      }
    }
    return outcomes;
  }
}
