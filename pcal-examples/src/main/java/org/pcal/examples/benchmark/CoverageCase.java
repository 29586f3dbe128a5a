package org.pcal.examples.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.pcal.api.Table;
import org.pcal.core.Backtest;
import org.pcal.core.Method;
import org.pcal.core.Model;

/**
 * One cell of the coverage grid: a generated table, a target and a way to label it.
 *
 * @param labels their expected number, half of them in the pilot
 */
record CoverageCase(
    Target target, Shape shape, Judge judge, int labels, boolean poolScope, Design design) {
  private static final int[] SIZES = {50, 100, 300, 1000};
  private static final int[] JUDGES = {2, 3, 2, 1};
  private static final int ROWS = 3000;
  private static final int CLUSTER_SIZE = 30;

  /** Groups of these shares, so that the smallest gets a tenth of the labels. */
  private static final double[] GROUP_ENDS = {0.6, 0.9, 1};

  enum Target {
    MEAN("y", "mean"),
    GROUPS("y", "mean(by=g)"),
    OLS("y ~ x", "ols"),
    LOGISTIC("y ~ x", "logistic"),
    POISSON("y ~ x", "poisson"),
    MEDIAN("y", "quantile(0.5)"),
    HUBER("y ~ x", "huber"),
    QUANTILE_REGRESSION("y ~ x", "quantile-regression");

    private final String formula;
    private final String specification;

    Target(String formula, String specification) {
      this.formula = formula;
      this.specification = specification;
    }

    boolean takes(Shape shape) {
      return switch (this) {
        case MEAN, GROUPS, OLS -> true;
        case LOGISTIC -> shape.isBinary();
        case POISSON -> shape == Shape.SKEWED;
        case MEDIAN, HUBER, QUANTILE_REGRESSION -> !shape.isBinary();
      };
    }
  }

  enum Shape {
    /** A pass, four times in five. */
    BINARY,
    /** An event in one row of thirty. */
    RARE,
    /** One to five stars. */
    RATINGS,
    /** Lognormal, with a standard deviation of 1 on the log scale. */
    SKEWED,
    /** Normal, but eight deviations higher in one row of fifty. */
    CONTAMINATED;

    boolean isBinary() {
      return this == BINARY || this == RARE;
    }

    /** Returns the outcome of a standard normal quality, given a uniform number. */
    double of(double quality, double uniform) {
      return switch (this) {
        case BINARY -> quality > -0.84 ? 1 : 0;
        case RARE -> quality > 1.83 ? 1 : 0;
        case RATINGS -> Math.max(1, Math.min(5, Math.rint(3.6 + 1.1 * quality)));
        case SKEWED -> Math.exp(quality);
        case CONTAMINATED -> quality + (uniform < 0.02 ? 8 : 0);
      };
    }
  }

  enum Judge {
    /** Scores another item. */
    USELESS,
    /** Is right, but takes one in ten of the worse half for good ones. */
    LENIENT,
    /** Has a trace of noise, and scores another item one time in fifty. */
    NEAR_PERFECT;

    double quality(double truth, Random random) {
      return switch (this) {
        case USELESS -> random.nextGaussian();
        case LENIENT -> truth < 0 && random.nextDouble() < 0.1 ? 2 : truth;
        case NEAR_PERFECT ->
            random.nextDouble() < 0.02
                ? random.nextGaussian()
                : truth + 0.02 * random.nextGaussian();
      };
    }
  }

  enum Design {
    ONE_WAVE,
    THREE_WAVES,
    /** Rows of 100 clusters, drawn one by one. */
    CLUSTERS
  }

  /**
   * Returns the cells: each target and shape at each size, with judges, scopes and designs in turn.
   */
  static List<CoverageCase> all() {
    List<CoverageCase> cases = new ArrayList<>();
    int pair = 0;
    for (Target target : Target.values()) {
      for (Shape shape : Arrays.stream(Shape.values()).filter(target::takes).toList()) {
        for (int size = 0; size < SIZES.length; size++) {
          for (int judge = 0; judge < Judge.values().length; judge++) {
            // The commonest size gets every judge, and the largest, which is slowest, gets one.
            if ((pair + size + judge) % Judge.values().length < JUDGES[size]) {
              boolean pool = (pair + judge + size / 2) % 2 == 0;
              Design design =
                  Design.values()[(pair + pair / 2 + size + 2 * judge) % Design.values().length];
              cases.add(
                  new CoverageCase(
                      target, shape, Judge.values()[judge], SIZES[size], pool, design));
            }
          }
        }
        pair++;
      }
    }
    return cases;
  }

  Table table(long seed) {
    Random random = new Random(seed);
    double[][] columns = new double[5][ROWS];
    double effect = 0;
    for (int i = 0; i < ROWS; i++) {
      effect = design == Design.CLUSTERS && i % CLUSTER_SIZE != 0 ? effect : random.nextGaussian();
      double x = random.nextGaussian();
      double quality = 0.4 * x + 0.4 * effect + 0.825 * random.nextGaussian();
      double uniform = random.nextDouble();
      double group = random.nextDouble();
      columns[0][i] = shape.of(quality, uniform);
      columns[1][i] =
          shape.of(judge.quality(quality, random), judge == Judge.NEAR_PERFECT ? uniform : 1);
      columns[2][i] = x;
      columns[3][i] = (double) Arrays.stream(GROUP_ENDS).filter(end -> end <= group).count();
      columns[4][i] = Math.floorDiv(i, CLUSTER_SIZE);
    }
    return Table.empty()
        .with("y", columns[0])
        .with("w", columns[1])
        .with("x", columns[2])
        .with("g", columns[3])
        .with("c", columns[4]);
  }

  Model model() {
    Model model =
        Model.of(target.formula)
            .withTarget(target.specification)
            .withPredictions("w")
            .withLabelCost(1)
            .withScope(poolScope ? Model.Scope.POOL : Model.Scope.POPULATION);
    return design == Design.CLUSTERS ? model.withCluster("c") : model;
  }

  Backtest backtest() {
    return Backtest.of(labels / 2, labels / 2.0)
        .withMethods(Method.PCAL)
        .withWaves(design == Design.THREE_WAVES ? 3 : 1);
  }

  @Override
  public String toString() {
    return String.join(
            ",",
            target.name(),
            shape.name(),
            judge.name(),
            String.valueOf(labels),
            poolScope ? "pool" : "population",
            design.name())
        .toLowerCase(Locale.ROOT)
        .replace('_', '-');
  }
}
