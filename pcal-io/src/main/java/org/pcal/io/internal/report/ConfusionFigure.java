package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pcal.core.Confusion;
import org.pcal.io.internal.report.Figure.Bar;
import org.pcal.io.internal.report.Figure.Row;
import org.pcal.io.internal.text.Json;

/** Shows a classifier's confusion matrix. */
final class ConfusionFigure {
  /** The most columns that fit across a page, and the most confusions that are listed instead. */
  private static final int MOST = 20;

  private ConfusionFigure() {}

  /** Adds the matrix to the JSON, and a drawing of it to the page. */
  static void add(Confusion confusion, Document.Builder document) {
    document.value(
        "confusion",
        Json.object(
            "classes",
            confusion.classes(),
            "chosen",
            confusion.chosen(),
            "shares",
            confusion.shares()));
    document.figure(confusion.chosen().size() <= MOST ? matrix(confusion) : commonest(confusion));
  }

  /** Scales each row to its class, so that a rare class reads as well as a common one. */
  private static Figure matrix(Confusion confusion) {
    double[][] shares = new double[confusion.classes().size()][];
    for (int row = 0; row < shares.length; row++) {
      List<Double> cells = confusion.shares().get(row);
      double total = cells.stream().mapToDouble(Double::doubleValue).sum();
      shares[row] = cells.stream().mapToDouble(share -> share / total).toArray();
    }
    return new Figure.Matrix(
        "Estimated confusion matrix, in percent of each true class",
        "true",
        confusion.classes(),
        "chosen",
        confusion.chosen(),
        shares);
  }

  private static Figure commonest(Confusion confusion) {
    record Cell(String label, double share) {}
    List<Cell> errors = new ArrayList<>();
    for (int row = 0; row < confusion.classes().size(); row++) {
      for (int column = 0; column < confusion.chosen().size(); column++) {
        double share = confusion.shares().get(row).get(column);
        if (column != row && share > 0) {
          errors.add(
              new Cell(
                  confusion.classes().get(row) + " taken for " + confusion.chosen().get(column),
                  share));
        }
      }
    }
    errors.sort(Comparator.comparingDouble(Cell::share).reversed());
    double all = errors.stream().mapToDouble(Cell::share).sum();
    return new Figure.Bars(
        errors.isEmpty()
            ? "No confusion was seen"
            : "The commonest confusions, as estimated shares of all errors",
        List.of(),
        errors.stream()
            .limit(MOST)
            .map(
                e ->
                    new Bar(
                        Row.of(e.label, Numbers.percent(e.share / all, 1)), List.of(e.share), all))
            .toList());
  }
}
