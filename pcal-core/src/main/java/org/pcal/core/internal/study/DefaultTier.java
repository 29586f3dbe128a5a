package org.pcal.core.internal.study;

import java.util.Optional;
import java.util.function.Function;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.model.Settings;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;

/**
 * Several predictions bring a paid preference between them unless the user names the tiers. Nobody
 * asked for that tier, so where it cannot apply, the model goes without it and says so.
 */
public enum DefaultTier {
  /** Nothing is bought, so the tier has only to exist. */
  FOR_ESTIMATE,
  /** Its price must also lie below a label's. */
  FOR_BACKTEST,
  /** The table's labelled rows must also have its answer, since they are the pilot. */
  FOR_STUDY;

  /** Compiles some settings, without the default tier if that cannot serve this purpose. */
  public CompiledModel compile(Settings given, Function<Settings, CompiledModel> compiler) {
    if (given.get(Setting.TIER).isPresent() || given.all(Setting.PREDICTIONS).size() < 2) {
      return compiler.apply(given);
    }
    String obstacle;
    try {
      CompiledModel model = compiler.apply(given);
      Optional<String> found = obstacle(model);
      if (found.isEmpty()) {
        return model;
      }
      obstacle = found.get();
    } catch (InputException e) {
      // If the tier is not the cause, compiling without it fails too.
      obstacle = String.valueOf(e.getMessage());
    }
    return compiler
        .apply(given.with(Setting.TIER, "none"))
        .warning(
            "Going on as under --tier none, without the paid preference that several predictions bring by default. %s"
                .formatted(obstacle));
  }

  private Optional<String> obstacle(CompiledModel model) {
    if (this == FOR_ESTIMATE || model.paidStages().tiers().isEmpty()) {
      return Optional.empty();
    }
    Tier tier = model.paidStages().tiers().get(0);
    Pool pool = model.pool();
    Price label = model.paidStages().labelCost();
    if (label != null && least(label, pool) <= least(tier.price(), pool)) {
      return Optional.of(
          "It costs %s, which is no less than a label. To buy it, name its price, as in --tier 'preference(cost=%s)'."
              .formatted(tier.price(), Words.number(least(label, pool) / 10)));
    }
    // A table that has the tier's column is meant to use it, so a fault there stays an error.
    if (this == FOR_STUDY
        && Columns.find(pool.header(), tier.name()).isEmpty()
        && !hasWholePilot(model)) {
      return Optional.of(
          "The table's labelled rows have no preference. To buy it, give them one in a column 'preference', or add --tier 'preference(answers=derived)'.");
    }
    return Optional.empty();
  }

  /** A fault that is not the tier's shows again when the study starts without it. */
  private static boolean hasWholePilot(CompiledModel model) {
    try {
      TableAnswers.pilot(model);
      return true;
    } catch (InputException gap) {
      return false;
    }
  }

  private static double least(Price price, Pool pool) {
    return price.column().isPresent()
        ? pool.profile(price.column().get()).requireNumbers().least()
        : price.amounts(Table.empty().with("row", new double[1]))[0];
  }
}
