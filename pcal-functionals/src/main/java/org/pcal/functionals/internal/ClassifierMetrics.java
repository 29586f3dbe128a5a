package org.pcal.functionals.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Classes;
import org.pcal.api.Context;
import org.pcal.api.InputException;
import org.pcal.api.Quantity;
import org.pcal.api.Sample;

/**
 * How well the classes that one or more systems chose agree with the true ones. θ holds each
 * system's {@link ConfusionCells}. Every metric is a smooth function of those 3K means, where the
 * whole confusion matrix would need K² and as many labels.
 */
final class ClassifierMetrics extends Means {
  /** Every row has three values for each pair of a system and a class. */
  private static final int MOST_PAIRS = 1000;

  private final String outcome;
  private final List<String> columns;
  private final Classes classes;
  private final @Nullable AgreementWeights weights;
  private final List<Judged> systems = new ArrayList<>();
  private final List<String> cellNames = new ArrayList<>();

  /**
   * One system under test.
   *
   * @param position where its column stands among the covariates
   * @param chosen the class of each value of that column, or −1 for an answer that is none and so
   *     is wrong
   */
  private record Judged(String column, int position, int[] chosen, ConfusionCells cells)
      implements Serializable {}

  /** Takes the systems' columns, and the weights of a weighted kappa: none, linear or quadratic. */
  ClassifierMetrics(String outcome, List<String> columns, String kappa, Context context) {
    this.outcome = outcome;
    this.columns = List.copyOf(columns);
    classes = context.findClasses(columns);
    if (columns.size() * classes.size() > MOST_PAIRS) {
      throw new InputException(
          "%s systems with %s classes each pass the limit of %s for their product. Judge fewer at once, or merge classes."
              .formatted(columns.size(), classes.size(), MOST_PAIRS));
    }
    weights = kappa.equals("none") ? null : AgreementWeights.of(classes, kappa.equals("quadratic"));
    for (String column : columns) {
      int[] chosen = context.levels(column).stream().mapToInt(classes::indexOf).toArray();
      if (Arrays.stream(chosen).allMatch(k -> k < 0)) {
        throw new InputException(
            "Column '%s' must hold the class that the system chose, but has none of: %s."
                .formatted(column, classes));
      }
      ConfusionCells cells = new ConfusionCells(cellNames.size(), classes.size());
      systems.add(new Judged(column, context.packedCovariates() + systems.size(), chosen, cells));
      for (String name : classes.names()) {
        for (String cell : List.of("true positives", "false positives", "false negatives")) {
          cellNames.add(named(cell + " of " + name, column));
        }
      }
      if (weights != null) {
        cellNames.add(named("weighted agreement", column));
      }
    }
  }

  @Override
  public List<String> coefficients() {
    return List.copyOf(cellNames);
  }

  @Override
  public Optional<Classes> classes() {
    return Optional.of(classes);
  }

  @Override
  public List<String> factors() {
    return columns;
  }

  @Override
  double[][] terms(Sample sample) {
    double[][] terms = new double[cellNames.size()][sample.size()];
    double[][] actual = sample.outcomes();
    for (Judged system : systems) {
      ConfusionCells cells = system.cells;
      for (int k = 0; k < classes.size(); k++) {
        System.arraycopy(actual[k], 0, terms[cells.falseNegatives(k)], 0, sample.size());
      }
      double[] values = sample.covariates()[system.position];
      for (int i = 0; i < values.length; i++) {
        int k = system.chosen[(int) values[i]];
        if (k >= 0) {
          terms[cells.truePositives(k)][i] = actual[k][i];
          terms[cells.falsePositives(k)][i] = 1 - actual[k][i];
          terms[cells.falseNegatives(k)][i] = 0;
          for (int l = 0; weights != null && l < actual.length; l++) {
            terms[cells.weightedAgreement()][i] += weights.between(k, l) * actual[l][i];
          }
        }
      }
    }
    return terms;
  }

  /** Lists each metric for all systems before the next, so that rivals stand together. */
  @Override
  public List<Quantity> reported() {
    List<List<Quantity>> bySystem = systems.stream().map(this::metrics).toList();
    return IntStream.range(0, bySystem.get(0).size())
        .boxed()
        .flatMap(metric -> bySystem.stream().map(own -> own.get(metric)))
        .toList();
  }

  private List<Quantity> metrics(Judged system) {
    ConfusionCells cells = system.cells;
    String column = system.column;
    List<Quantity> metrics = new ArrayList<>();
    metrics.add(new Metrics.Accuracy(named("accuracy", column), cells));
    metrics.addAll(each(k -> new Metrics.Rate(named("precision", column, k), cells, k, 1, 0)));
    metrics.addAll(each(k -> new Metrics.Rate(named("recall", column, k), cells, k, 0, 1)));
    List<Quantity> scores =
        each(
            k ->
                Arrays.stream(system.chosen).anyMatch(choice -> choice == k)
                    ? new Metrics.Rate(named("f1", column, k), cells, k, 0.5, 0.5)
                    : new Metrics.Zero(named("f1", column, k)));
    metrics.addAll(scores);
    metrics.add(new Metrics.Average(named("macro-f1", column), scores));
    metrics.add(new Metrics.Kappa(named("kappa", column), cells, null));
    if (weights != null) {
      metrics.add(new Metrics.Kappa(named("weighted-kappa", column), cells, weights));
    }
    return metrics;
  }

  private List<Quantity> each(IntFunction<Quantity> metric) {
    return IntStream.range(0, classes.size()).mapToObj(metric).toList();
  }

  /** Returns {@code kappa} for the only system, and {@code kappa[gpt]} for one of several. */
  private String named(String metric, String column) {
    return columns.size() == 1 ? metric : metric + "[" + column + "]";
  }

  /** Returns {@code f1[cat]} for the only system, and {@code f1[gpt]:y[cat]} for one of several. */
  private String named(String metric, String column, int k) {
    String prefix = columns.size() == 1 ? metric : named(metric, column) + ":" + outcome;
    return prefix + "[" + classes.names().get(k) + "]";
  }
}
