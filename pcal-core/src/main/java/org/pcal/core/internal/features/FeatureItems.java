package org.pcal.core.internal.features;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.pcal.api.Featurizer;
import org.pcal.api.Schema;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.plugin.Kind;
import org.pcal.core.internal.plugin.NoStudy;
import org.pcal.core.internal.plugin.Registry;

/**
 * The syntax of {@code --features}. An item is a column, {@code factor(column)}, a featurizer's
 * call such as {@code text(column)}, or a pattern such as {@code f*}.
 */
public final class FeatureItems {
  private static final Pattern CALL = Pattern.compile("(?s)[A-Za-z][A-Za-z0-9_-]*\\(.*\\)");
  private static final String FACTOR = "factor(";

  private FeatureItems() {}

  /** Returns the columns that an item uses, as far as that is known without a table. */
  public static List<Schema.Field> fields(String item, Registry registry) {
    if (isFactor(item)) {
      return List.of(field(factor(item).column(), Schema.Type.ANY));
    }
    boolean offered =
        isCall(item)
            && registry.offers().stream()
                .filter(offer -> offer.kind().type() == Featurizer.class)
                .anyMatch(o -> item.toLowerCase(Locale.ROOT).startsWith(o.factory().name() + "("));
    if (!offered) {
      return List.of(field(item));
    }
    Featurizer featurizer = create(item, registry);
    return featurizer.inputs().stream().map(name -> field(name, featurizer.inputType())).toList();
  }

  /** Returns whether a source is one column, and neither a call nor a pattern. */
  static boolean isColumn(String source) {
    return !isCall(source) && !isPattern(source);
  }

  static boolean isPattern(String item) {
    return item.contains("*");
  }

  static boolean isCall(String item) {
    return CALL.matcher(item).matches();
  }

  static Featurizer create(String call, Registry registry) {
    return registry.create(Kind.FEATURIZER, call, new NoStudy());
  }

  static boolean isFactor(String item) {
    return item.startsWith(FACTOR) && item.endsWith(")");
  }

  static Variable factor(String item) {
    String column = item.substring(FACTOR.length(), item.length() - 1).strip();
    return new Variable(column, Variable.Function.FACTOR);
  }

  static Variable plain(String column) {
    return new Variable(column, Variable.Function.NONE);
  }

  static Schema.Field field(String name) {
    return field(name, Schema.Type.NUMBER_OR_CATEGORY);
  }

  private static Schema.Field field(String name, Schema.Type type) {
    return new Schema.Field(name, type, Schema.Role.FEATURE, 0);
  }
}
