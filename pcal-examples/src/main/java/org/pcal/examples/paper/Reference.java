package org.pcal.examples.paper;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pcal.api.InputException;

/**
 * Widths of 90% intervals to hold the simulation against, at one price and budget.
 *
 * @param labelOnly with the next three, the authors' archived runs of 100 repetitions (GitHub
 *     zihandong02/SD_auditor, commit 9f2ba7f), which discard the pilot
 * @param agnosticBound with the next two, the efficiency bound: the width under the true
 *     conditional law of Y and the exact design
 */
record Reference(
    double price,
    double tau,
    double labelOnly,
    double labelUnlabel,
    double agnostic,
    double aware,
    double agnosticBound,
    double awareBound,
    double reusedBound) {
  private static final List<Reference> ALL =
      List.of(
          new Reference(5, 1, 0.8337, 0.8036, 0.7764, 0.6502, 0.7147, 0.5761, 0.4834),
          new Reference(5, 2, 0.5903, 0.5723, 0.5467, 0.4758, 0.5132, 0.4316, 0.3961),
          new Reference(10, 1, 1.1777, 1.1380, 1.0796, 0.9096, 0.9248, 0.7419, 0.5512),
          new Reference(10, 2, 0.8328, 0.8042, 0.7348, 0.6250, 0.6600, 0.5376, 0.4574),
          new Reference(10, 3, 0.6796, 0.6564, 0.5973, 0.5166, 0.5438, 0.4589, 0.4128),
          new Reference(10, 5, 0.5259, 0.5127, 0.4660, 0.4242, 0.4417, 0.3969, 0.3723),
          new Reference(20, 1, 1.6682, 1.6422, 1.5660, 1.3069, 1.2118, 0.9698, 0.6093),
          new Reference(20, 2, 1.1784, 1.1402, 1.0280, 0.8540, 0.8615, 0.6930, 0.5219),
          new Reference(20, 5, 0.7451, 0.7183, 0.6226, 0.5444, 0.5551, 0.4740, 0.4212));

  /** Returns the budgets that have figures at a price. */
  static List<Double> taus(double price) {
    List<Double> taus = ALL.stream().filter(r -> r.price == price).map(Reference::tau).toList();
    if (taus.isEmpty()) {
      throw new InputException(
          "Budgets were published only for the prices 5, 10 and 20. Give some with --tau.");
    }
    return taus;
  }

  /** Returns the published width, or NaN if there is none. */
  static double published(Point point) {
    return at(
        point,
        row ->
            switch (point.method()) {
              case LABEL_ONLY -> row.labelOnly;
              case LABEL_UNLABEL -> row.labelUnlabel;
              case ACTIVE -> Double.NaN;
              case PCAL_CA -> row.agnostic;
              case PCAL -> row.aware;
            });
  }

  /** Returns the efficiency bound, or NaN if there is none. */
  static double bound(Point point, boolean pilotDiscarded) {
    return at(
        point,
        row ->
            switch (point.method()) {
              case PCAL_CA -> pilotDiscarded ? row.agnosticBound : Double.NaN;
              case PCAL -> pilotDiscarded ? row.awareBound : row.reusedBound;
              default -> Double.NaN;
            });
  }

  private static double at(Point point, ToDoubleFunction<Reference> figure) {
    return ALL.stream()
        .filter(row -> row.price == point.price() && row.tau == point.tau())
        .mapToDouble(figure)
        .findFirst()
        .orElse(Double.NaN);
  }
}
