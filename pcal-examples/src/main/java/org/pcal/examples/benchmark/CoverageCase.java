package org.pcal.examples.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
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
 * @param rows the size of the table
 * @param labels their expected number, half of them in the pilot
 */
record CoverageCase(
    Target target,
    Shape shape,
    Judge judge,
    int rows,
    int labels,
    boolean poolScope,
    Design design) {
  private static final int[] SIZES = {50, 100, 300, 1000};
  private static final int[] JUDGES = {2, 3, 2, 1};
  private static final int ROWS = 3000;
  private static final int CLUSTER_SIZE = 30;

  /** Groups of these shares, so that the smallest gets a tenth of the labels. */
  private static final double[] GROUP_ENDS = {0.6, 0.9, 1};

  /**
   * Equal groups' shifts in quality: from groups that lie wholly at an end of the scale, inwards.
   */
  private static final double[] SHIFTS = {-20, -2.9, -2.1, -0.8, 0.4, 0.8, 1.2, 20};

  private static final int MANY = 40;

  enum Target {
    MEAN("y", "mean"),
    GROUPS("y", "mean(by=g)"),
    OLS("y ~ x", "ols"),
    LOGISTIC("y ~ x", "logistic"),
    POISSON("y ~ x", "poisson"),
    MEDIAN("y", "quantile(0.5)"),
    HUBER("y ~ x", "huber"),
    QUANTILE_REGRESSION("y ~ x", "quantile-regression"),
    /** Groups at and near the ends of the scale. */
    ENDS("y", "mean(by=g)"),
    /** Those groups' differences from one that lies at an end. */
    END_DIFFERENCES("y ~ factor(g)", "ols"),
    MANY_GROUPS("y", "mean(by=g)");

    private final String formula;
    private final String specification;

    Target(String formula, String specification) {
      this.formula = formula;
      this.specification = specification;
    }

    List<Shape> shapes() {
      return Arrays.stream(Shape.values()).filter(this::takes).toList();
    }

    private boolean takes(Shape shape) {
      return switch (this) {
        case MEAN, GROUPS, OLS -> true;
        case LOGISTIC -> shape.isBinary();
        case POISSON -> shape == Shape.SKEWED;
        case MEDIAN, HUBER, QUANTILE_REGRESSION -> !shape.isBinary();
        case ENDS, END_DIFFERENCES -> shape == Shape.BINARY || shape == Shape.RATINGS;
        case MANY_GROUPS -> shape != Shape.CONTAMINATED;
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
    CLUSTERS,
    /** A blind worklist with a preference, of which only a first part is answered. */
    HALF_DONE
  }

  /** Returns the cells. A cell's place is its seed, so new ones go at the end. */
  static List<CoverageCase> all() {
    List<CoverageCase> cases = everyTarget();
    for (Target target : List.of(Target.ENDS, Target.END_DIFFERENCES)) {
      add(cases, target, ROWS, 200, Design.ONE_WAVE);
      add(cases, target, 1200, 400, Design.ONE_WAVE);
    }
    add(cases, Target.MANY_GROUPS, ROWS, 1000, Design.ONE_WAVE);
    add(cases, Target.MEAN, 150, 50, Design.ONE_WAVE);
    add(cases, Target.MEAN, 1200, 200, Design.HALF_DONE);
    return cases;
  }

  /** Adds a target's cells for each shape and judge, with the scopes in turn. */
  private static void add(
      List<CoverageCase> cases, Target target, int rows, int labels, Design design) {
    for (Shape shape : target.shapes()) {
      for (Judge judge : Judge.values()) {
        boolean pool = design == Design.HALF_DONE || (cases.size() + rows / ROWS) % 2 == 0;
        cases.add(new CoverageCase(target, shape, judge, rows, labels, pool, design));
      }
    }
  }

  /** Returns each plain target and shape at each size, with judges, scopes and designs in turn. */
  private static List<CoverageCase> everyTarget() {
    List<CoverageCase> cases = new ArrayList<>();
    int pair = 0;
    for (Target target : EnumSet.range(Target.MEAN, Target.QUANTILE_REGRESSION)) {
      for (Shape shape : target.shapes()) {
        for (int size = 0; size < SIZES.length; size++) {
          for (int judge = 0; judge < Judge.values().length; judge++) {
            // The commonest size gets every judge, and the largest, which is slowest, gets one.
            if ((pair + size + judge) % Judge.values().length < JUDGES[size]) {
              boolean pool = (pair + judge + size / 2) % 2 == 0;
              Design design = Design.values()[(pair + pair / 2 + size + 2 * judge) % 3];
              cases.add(
                  new CoverageCase(
                      target, shape, Judge.values()[judge], ROWS, SIZES[size], pool, design));
            }
          }
        }
        pair++;
      }
    }
    return cases;
  }

  /** Returns the labels that uniform sampling would give a coefficient. */
  double labelsOf(int coefficient) {
    return labels
        * switch (target) {
          case GROUPS ->
              GROUP_ENDS[coefficient] - (coefficient == 0 ? 0 : GROUP_ENDS[coefficient - 1]);
          case ENDS, END_DIFFERENCES -> 1.0 / SHIFTS.length;
          case MANY_GROUPS -> 1.0 / MANY;
          default -> design == Design.HALF_DONE ? 0.5 : 1;
        };
  }

  Table table(long seed) {
    Random random = new Random(seed);
    Random second = new Random(~seed);
    double[][] columns = new double[6][rows];
    double effect = 0;
    for (int i = 0; i < rows; i++) {
      effect = design == Design.CLUSTERS && i % CLUSTER_SIZE != 0 ? effect : random.nextGaussian();
      double x = random.nextGaussian();
      double quality = 0.4 * x + 0.4 * effect + 0.825 * random.nextGaussian();
      double uniform = random.nextDouble();
      double place = random.nextDouble();
      long group =
          switch (target) {
            case ENDS, END_DIFFERENCES -> i % SHIFTS.length;
            case MANY_GROUPS -> i % MANY;
            default -> Arrays.stream(GROUP_ENDS).filter(end -> end <= place).count();
          };
      quality +=
          target == Target.ENDS || target == Target.END_DIFFERENCES ? SHIFTS[(int) group] : 0;
      columns[0][i] = shape.of(quality, uniform);
      columns[1][i] =
          shape.of(judge.quality(quality, random), judge == Judge.NEAR_PERFECT ? uniform : 1);
      columns[2][i] = x;
      columns[3][i] = (double) group;
      columns[4][i] = Math.floorDiv(i, CLUSTER_SIZE);
      columns[5][i] = shape.of(0.6 * quality + 0.8 * second.nextGaussian(), 1);
    }
    return Table.empty()
        .with("y", columns[0])
        .with("w", columns[1])
        .with("w2", columns[5])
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
        .withMethods(Method.PCAL, Method.LABEL_ONLY)
        .withWaves(design == Design.THREE_WAVES ? 3 : 1);
  }

  @Override
  public String toString() {
    return String.join(
            ",",
            target.name(),
            shape.name(),
            judge.name(),
            String.valueOf(rows),
            String.valueOf(labels),
            poolScope ? "pool" : "population",
            design.name())
        .toLowerCase(Locale.ROOT)
        .replace('_', '-');
  }
}
