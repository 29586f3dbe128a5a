package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.core.internal.model.Label;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Outliers;
import org.pcal.core.internal.text.Words;

/** Queries new labels that may be typing errors, where no scale says what a label can be. */
final class FarLabels {
  private FarLabels() {}

  /** Returns a warning for each column in which a step has stored {@link Outliers}. */
  static List<String> warnings(StudyState before, StudyState after) {
    Label label = after.paidStages().label();
    List<String> warnings = new ArrayList<>();
    for (String column : label.names()) {
      if (label.scale(column).isPresent() || !label.choices(column).isEmpty()) {
        continue;
      }
      int[] labelled =
          IntStream.range(0, after.size())
              .filter(row -> !text(after, row, column).isEmpty())
              .toArray();
      Outliers outliers = new Outliers();
      IntStream.of(labelled).forEach(row -> outliers.add(Columns.number(text(after, row, column))));
      List<String> far =
          IntStream.of(labelled)
              .filter(row -> !text(after, row, column).equals(text(before, row, column)))
              .filter(row -> outliers.isFar(Columns.number(text(after, row, column))))
              .mapToObj(
                  row -> text(after, row, column) + " for id " + Words.quote(after.entry(row).id()))
              .toList();
      if (!far.isEmpty()) {
        warnings.add(
            "Is this right? In '%s', %s far from all others: %s. Put a typing error right with record --correct."
                .formatted(
                    column,
                    far.size() == 1 ? "a new label lies" : "new labels lie",
                    Words.list(far)));
      }
    }
    return warnings;
  }

  private static String text(StudyState held, int row, String column) {
    return held.entry(row).answers().getOrDefault(column, "");
  }
}
