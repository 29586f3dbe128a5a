package org.pcal.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.pcal.api.Column;
import org.pcal.api.Schema.Role;
import org.pcal.api.Table;
import org.pcal.core.internal.text.Words;

/** Holds a file's own summaries of its outcomes against its rows. */
final class Summaries {
  /** Summaries that differ by less than this share differ only by rounding. */
  private static final double TOLERANCE = 1e-4;

  /** Fewer numbers than this may well add up to the next by chance. */
  private static final int FEWEST_IN_A_TOTAL = 5;

  private final String file;
  private final Settings settings;
  private final Places places;
  private final List<StatedMean> statedMeans = new ArrayList<>();

  private record StatedMean(String column, double mean, String difference) {}

  Summaries(String file, Settings settings, Places places) {
    this.file = file;
    this.settings = settings;
    this.places = places;
  }

  void statedMean(String column, double mean, String difference) {
    statedMeans.add(new StatedMean(column, mean, difference));
  }

  /**
   * Compares the outcomes with the file's summaries of them: stated means, and a last row's sum.
   */
  void check(Table table) {
    statedMeans.forEach(stated -> compare(stated, table));
    for (String name : settings.schema.names(Role.OUTCOME)) {
      if (table.has(name)
          && table.column(name).isNumeric()
          && endsWithItsSum(table.numbers(name))) {
        settings.warnings.accept(
            "The last cell of '%s', on %s, is the sum of those above it. If that row is a total, remove it."
                .formatted(name, places.of(table.size() - 1)));
      }
    }
  }

  private static boolean endsWithItsSum(double[] cells) {
    double last = cells[cells.length - 1];
    DoubleSummaryStatistics above =
        Arrays.stream(cells, 0, cells.length - 1).filter(x -> x > 0 || x < 0).summaryStatistics();
    return above.getCount() >= FEWEST_IN_A_TOTAL
        && last > above.getMax()
        && Math.abs(last - above.getSum()) <= TOLERANCE * Math.abs(last);
  }

  private void compare(StatedMean stated, Table table) {
    for (String name : settings.schema.names(Role.OUTCOME)) {
      if (table.has(name) && Spellings.nameKey(name).equals(Spellings.nameKey(stated.column))) {
        double own = mean(table.column(name));
        if (Math.abs(own - stated.mean) > TOLERANCE * Math.max(1, Math.abs(own))) {
          settings.warnings.accept(
              "%s states a mean of %s for %s, but its rows give %s, %s."
                  .formatted(
                      file,
                      rounded(stated.mean),
                      Words.quote(name),
                      rounded(own),
                      stated.difference.isEmpty()
                          ? "so it counts other rows or gives their values other numbers"
                          : "because " + stated.difference));
        }
      }
    }
  }

  /** Returns the mean of the cells that are filled, or NaN if they are no numbers. */
  private static double mean(Column cells) {
    return cells.isNumeric()
        ? Arrays.stream(cells.numbers()).filter(x -> !Double.isNaN(x)).average().orElse(Double.NaN)
        : Double.NaN;
  }

  private static String rounded(double mean) {
    return Words.number(Math.rint(mean / TOLERANCE) * TOLERANCE);
  }
}
