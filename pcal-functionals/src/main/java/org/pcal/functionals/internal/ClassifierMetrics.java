package org.pcal.functionals.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Classes;
import org.pcal.api.Context;
import org.pcal.api.InputException;
import org.pcal.api.Quantity;
import org.pcal.api.Sample;

/**
 * How well a system's chosen classes agree with the true ones. θ holds each class's shares of true
 * positives, false positives and false negatives. Every metric is a smooth function of those 3K
 * means, where the whole confusion matrix would need K² and as many labels.
 */
final class ClassifierMetrics extends Means {
  /** What θ holds of each class, in order. */
  enum Cell {
    TRUE_POSITIVES(0),
    FALSE_POSITIVES(1),
    FALSE_NEGATIVES(2);

    private final int place;

    Cell(int place) {
      this.place = place;
    }

    /** Returns the position in θ. */
    int of(int k) {
      return 3 * k + place;
    }
  }

  private final String column;
  private final Classes classes;
  private final List<String> cells;
  private final int position;

  /** The class of each of the column's levels, or −1 for an answer that is none and so is wrong. */
  private final int[] chosen;

  ClassifierMetrics(String column, Context context) {
    this.column = column;
    classes = context.findClasses(List.of(column));
    position = context.packedCovariates();
    chosen = context.levels(column).stream().mapToInt(classes::indexOf).toArray();
    if (Arrays.stream(chosen).allMatch(k -> k < 0)) {
      throw new InputException(
          "Column '%s' must hold the class that the system chose, but has none of: %s."
              .formatted(column, classes));
    }
    cells =
        classes.names().stream()
            .flatMap(
                name ->
                    Stream.of("true positives", "false positives", "false negatives")
                        .map(cell -> cell + " of " + name))
            .toList();
  }

  @Override
  public List<String> coefficients() {
    return cells;
  }

  @Override
  public Optional<Classes> classes() {
    return Optional.of(classes);
  }

  @Override
  public List<String> factors() {
    return List.of(column);
  }

  @Override
  double[][] terms(Sample sample) {
    double[] levels = sample.covariates()[position];
    double[][] terms = new double[cells.size()][];
    for (int k = 0; k < classes.size(); k++) {
      terms[Cell.TRUE_POSITIVES.of(k)] = new double[levels.length];
      terms[Cell.FALSE_POSITIVES.of(k)] = new double[levels.length];
      terms[Cell.FALSE_NEGATIVES.of(k)] = sample.outcomes()[k].clone();
    }
    for (int i = 0; i < levels.length; i++) {
      int k = chosen[(int) levels[i]];
      if (k >= 0) {
        double right = sample.outcomes()[k][i];
        terms[Cell.TRUE_POSITIVES.of(k)][i] = right;
        terms[Cell.FALSE_POSITIVES.of(k)][i] = 1 - right;
        terms[Cell.FALSE_NEGATIVES.of(k)][i] = 0;
      }
    }
    return terms;
  }

  @Override
  public List<Quantity> reported() {
    List<Quantity> metrics = new ArrayList<>(List.of(new Metrics.Accuracy()));
    metrics.addAll(each(k -> new Metrics.Rate(named("precision", k), k, 1, 0)));
    metrics.addAll(each(k -> new Metrics.Rate(named("recall", k), k, 0, 1)));
    List<Quantity> scores =
        each(
            k ->
                Arrays.stream(chosen).anyMatch(choice -> choice == k)
                    ? new Metrics.Rate(named("f1", k), k, 0.5, 0.5)
                    : new Metrics.Zero(named("f1", k)));
    metrics.addAll(scores);
    metrics.add(new Metrics.Average("macro-f1", scores));
    metrics.add(new Metrics.Kappa());
    return metrics;
  }

  private List<Quantity> each(IntFunction<Quantity> metric) {
    return IntStream.range(0, classes.size()).mapToObj(metric).toList();
  }

  private String named(String metric, int k) {
    return metric + "[" + classes.names().get(k) + "]";
  }
}
