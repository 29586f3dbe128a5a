package org.pcal.core.internal.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.pcal.api.Column;
import org.pcal.core.internal.text.Words;

/** Finds one player, group or cluster that is spelt in two ways, and so counts as two. */
public final class Twins {
  /** Beyond this many values, the search would cost more memory than the estimate. */
  private static final int MOST_VALUES = 200_000;

  private static final Pattern GAPS = Pattern.compile("[\\s_-]+");

  /** Longer numbers, such as ids, may differ beyond the digits of a double. */
  private static final double EXACT_NUMBERS = 1e15;

  private Twins() {}

  /**
   * Returns what the spellings of a key share, part by part.
   *
   * @param composite whether it is the text of a {@link CompositeKey}, and not one cell
   */
  public static String key(String text, boolean composite) {
    return composite
        ? CompositeKey.join(CompositeKey.split(text).stream().map(Twins::key).toList())
        : key(text);
  }

  /** Returns what cells share if they differ only in case, spacing or a number's zeros. */
  private static String key(String text) {
    double number = Columns.number(text);
    if (Math.abs(number) < EXACT_NUMBERS) {
      return Double.toString(number + 0.0);
    }
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    return GAPS.matcher(plain).replaceAll(" ");
  }

  /**
   * Warns of the first twins in each kind of column.
   *
   * @param groups the target's categories, which may share their values, as two of players do
   */
  public static List<String> warnings(
      Pool pool, List<String> groups, List<String> covariates, List<String> clusters) {
    List<String> warnings = new ArrayList<>();
    among(groups.stream().flatMap(c -> pool.levels(c).names().stream()).toList(), groups)
        .ifPresent(warnings::add);
    for (String name : covariates) {
      if (!groups.contains(name) && pool.profile(name).texts() > 0) {
        among(pool.levels(name).names(), List.of(name)).ifPresent(warnings::add);
      }
    }
    for (String name : clusters) {
      among(values(pool, name), List.of(name)).ifPresent(warnings::add);
    }
    return warnings;
  }

  private static Set<String> values(Pool pool, String name) {
    return pool.blocks()
        .reduce(
            block -> {
              Set<String> seen = new HashSet<>();
              Column cells = Columns.get(block, name);
              for (int row = 0; row < cells.size(); row++) {
                seen.add(cells.text(row));
              }
              return seen;
            },
            (left, right) -> {
              if (left.size() < MOST_VALUES) {
                left.addAll(right);
              }
              return left;
            });
  }

  private static Optional<String> among(Collection<String> values, List<String> columns) {
    Map<String, String> first = new HashMap<>();
    for (String value : new TreeSet<>(values)) {
      String twin = first.putIfAbsent(key(value), value);
      if (twin != null) {
        return Optional.of(
            "%s and %s in %s count as two. If they are one, spell them alike."
                .formatted(
                    Words.quote(twin),
                    Words.quote(value),
                    String.join(" and ", columns.stream().map(Words::quote).toList())));
      }
    }
    return Optional.empty();
  }
}
