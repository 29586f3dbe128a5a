package org.pcal.functionals.internal;

import static org.pcal.functionals.internal.ClassifierMetrics.Cell.FALSE_NEGATIVES;
import static org.pcal.functionals.internal.ClassifierMetrics.Cell.FALSE_POSITIVES;
import static org.pcal.functionals.internal.ClassifierMetrics.Cell.TRUE_POSITIVES;

import java.util.List;
import org.pcal.api.Interval;
import org.pcal.api.Quantity;

/** The functions of {@link ClassifierMetrics}' θ. Where one is not defined, its gradient is 0. */
final class Metrics {
  /** A share below this is a zero that rounding has moved. */
  private static final double EMPTY = 1e-12;

  private Metrics() {}

  private static int classes(double[] theta) {
    return theta.length / ClassifierMetrics.Cell.values().length;
  }

  /** A metric from 0 to 1. */
  interface Share extends Quantity {
    @Override
    default Interval range() {
      return new Interval(0, 1);
    }
  }

  /** The share of rows whose chosen class is right. */
  record Accuracy() implements Share {
    @Override
    public String name() {
      return "accuracy";
    }

    @Override
    public double value(double[] theta) {
      return Columns.dot(theta, gradient(theta));
    }

    @Override
    public double[] gradient(double[] theta) {
      double[] gradient = new double[theta.length];
      for (int k = 0; k < classes(theta); k++) {
        gradient[TRUE_POSITIVES.of(k)] = 1;
      }
      return gradient;
    }
  }

  /** TP / (TP + a·FP + b·FN) of class k: precision, recall or F1. */
  record Rate(String name, int k, double a, double b) implements Share {
    private double total(double[] theta) {
      return theta[TRUE_POSITIVES.of(k)]
          + a * theta[FALSE_POSITIVES.of(k)]
          + b * theta[FALSE_NEGATIVES.of(k)];
    }

    @Override
    public double value(double[] theta) {
      double total = total(theta);
      return total > EMPTY ? theta[TRUE_POSITIVES.of(k)] / total : Double.NaN;
    }

    @Override
    public double[] gradient(double[] theta) {
      double[] gradient = new double[theta.length];
      double rate = value(theta);
      if (!Double.isNaN(rate)) {
        gradient[TRUE_POSITIVES.of(k)] = (1 - rate) / total(theta);
        gradient[FALSE_POSITIVES.of(k)] = -a * rate / total(theta);
        gradient[FALSE_NEGATIVES.of(k)] = -b * rate / total(theta);
      }
      return gradient;
    }
  }

  /** The F1 of a class that the system never chooses, which no label can change. */
  record Zero(String name) implements Quantity {
    @Override
    public double value(double[] theta) {
      return 0;
    }

    @Override
    public Interval range() {
      return new Interval(0, 0);
    }
  }

  /** The plain mean of some metrics. */
  record Average(String name, List<Quantity> parts) implements Share {
    @Override
    public double value(double[] theta) {
      return parts.stream().mapToDouble(part -> part.value(theta)).sum() / parts.size();
    }

    @Override
    public double[] gradient(double[] theta) {
      double[] gradient = new double[theta.length];
      for (Quantity part : parts) {
        double[] own = part.gradient(theta);
        for (int j = 0; j < own.length; j++) {
          gradient[j] += own[j] / parts.size();
        }
      }
      return gradient;
    }
  }

  /** Cohen's κ = (accuracy − e)/(1 − e), where e = Σ chosenₖ·trueₖ is the agreement by chance. */
  record Kappa() implements Quantity {
    @Override
    public String name() {
      return "kappa";
    }

    private static double chosen(double[] theta, int k) {
      return theta[TRUE_POSITIVES.of(k)] + theta[FALSE_POSITIVES.of(k)];
    }

    private static double actual(double[] theta, int k) {
      return theta[TRUE_POSITIVES.of(k)] + theta[FALSE_NEGATIVES.of(k)];
    }

    /** Returns 1 − e. */
    private static double room(double[] theta) {
      double room = 1;
      for (int k = 0; k < classes(theta); k++) {
        room -= chosen(theta, k) * actual(theta, k);
      }
      return room;
    }

    @Override
    public double value(double[] theta) {
      double room = room(theta);
      return room > EMPTY ? 1 - (1 - new Accuracy().value(theta)) / room : Double.NaN;
    }

    @Override
    public double[] gradient(double[] theta) {
      double[] gradient = new double[theta.length];
      double room = room(theta);
      double byChance = (value(theta) - 1) / room;
      for (int k = 0; k < classes(theta) && room > EMPTY; k++) {
        gradient[TRUE_POSITIVES.of(k)] =
            1 / room + byChance * (chosen(theta, k) + actual(theta, k));
        gradient[FALSE_POSITIVES.of(k)] = byChance * actual(theta, k);
        gradient[FALSE_NEGATIVES.of(k)] = byChance * chosen(theta, k);
      }
      return gradient;
    }

    @Override
    public Interval range() {
      return new Interval(-1, 1);
    }
  }
}
