package org.pcal.tiers.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pcal.api.Context;
import org.pcal.api.Factory;
import org.pcal.api.InputException;
import org.pcal.api.Options;
import org.pcal.api.Plugin;
import org.pcal.api.Price;
import org.pcal.api.Tier;

/** Lists the built-in tiers. */
public final class TiersPlugin implements Plugin {
  /** Called by the service loader. */
  public TiersPlugin() {}

  @Override
  public List<Factory<Tier>> tiers() {
    return List.of(
        new Factory<>(
            "preference",
            "Which prediction is closest: preference([COLUMNS,] cost=1, answers=asked|derived,"
                + " ties=false, name=preference)",
            TiersPlugin::preference),
        new Factory<>(
            "column",
            "Any paid number or category: column(NAME, cost=PRICE, type=number|category,"
                + " after=ANSWER+ANSWER, against=COLUMN)",
            TiersPlugin::column));
  }

  private static Tier preference(Options options, Context context) {
    String name = options.text("name").orElse("preference");
    Price price = Price.parse(options.text("cost").orElse("1"));
    Choices choices =
        new Choices(options.values().isEmpty() ? context.predictions() : options.values());
    boolean derived = options.choice("answers", "asked", "derived").equals("derived");
    return context.classes().isPresent()
        ? new ClassPreferenceTier(name, price, choices, context.classes().get(), derived)
        : new PreferenceTier(name, price, choices, derived, options.flag("ties", false));
  }

  private static Tier column(Options options, Context context) {
    Optional<String> cost = options.text("cost");
    if (options.values().size() != 1 || cost.isEmpty()) {
      throw new InputException(
          "A column tier needs one column and its price, as in column(w3, cost=0.2).");
    }
    ColumnTier tier =
        new ColumnTier(
            options.values().get(0),
            Price.parse(cost.get()),
            ColumnTier.Type.valueOf(
                options.choice("type", "auto", "number", "category").toUpperCase(Locale.ROOT)));
    Tier vote =
        context.classes().isPresent() && tier.type() != ColumnTier.Type.NUMBER
            ? new ClassColumnTier(tier, context.classes().get())
            : tier;
    List<String> after =
        options
            .text("after")
            .map(names -> List.of(names.split("\\s*\\+\\s*", -1)))
            .orElse(List.of());
    Optional<String> against = options.text("against");
    return after.isEmpty() && against.isEmpty()
        ? vote
        : new DisputeTier(vote, after, against.orElse(null));
  }
}
