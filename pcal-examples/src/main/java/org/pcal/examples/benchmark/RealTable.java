package org.pcal.examples.benchmark;

import java.nio.file.Path;
import java.util.Locale;
import org.pcal.api.Table;
import org.pcal.core.Model;
import org.pcal.io.TableReader;

/** The three public tables, with their models under the real-data protocol. */
enum RealTable {
  WINE("y ~ log_price + is_ca + is_wa + is_or + is_ny", "log_price"),
  HANNA("y", "mean"),
  ARENA("y ~ d_gpt4 + d_claude_v1 + d_gpt35 + d_vicuna13b", "d_gpt4");

  static final int PILOT = 300;
  static final double BUDGET = 6000;
  static final double LEVEL = 0.9;

  private final String formula;
  private final String focus;

  RealTable(String formula, String focus) {
    this.formula = formula;
    this.focus = focus;
  }

  String focus() {
    return focus;
  }

  Model model() {
    Model model =
        Model.of(formula)
            .withFocus(focus)
            .withPredictions("w1", "w2")
            .withTiers("preference(cost=1, answers=derived)")
            .withLabelCost(20)
            .withScope(Model.Scope.POOL);
    return this == HANNA ? model.withFeatures("system", "criterion") : model;
  }

  Table read(Path folder) {
    return TableReader.create().read(folder.resolve(this + ".csv"));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
