package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Interval;
import org.pcal.api.Quantity;

/** The functions of {@link ClassifierMetrics}' θ. Where one is not defined, its gradient is 0. */
final class Metrics {
  /** A share below this is a zero that rounding has moved. */
  private static final double EMPTY = 1e-12;

  private Metrics() {}

  /** A metric from 0 to 1. */
  interface Share extends Quantity {
    @Override
    default Interval range() {
      return new Interval(0, 1);
    }
  }

  /** The share of rows whose chosen class is right. */
  record Accuracy(String name, ConfusionCells cells) implements Share {
    @Override
    public double value(double[] theta) {
      return Columns.dot(theta, gradient(theta));
    }

    @Override
    public double[] gradient(double[] theta) {
      double[] gradient = new double[theta.length];
      for (int k = 0; k < cells.classes(); k++) {
        gradient[cells.truePositives(k)] = 1;
      }
      return gradient;
    }
  }

  /** TP / (TP + a·FP + b·FN) of class k: precision, recall or F1. */
  record Rate(String name, ConfusionCells cells, int k, double a, double b) implements Share {
    private double total(double[] theta) {
      return theta[cells.truePositives(k)]
          + a * theta[cells.falsePositives(k)]
          + b * theta[cells.falseNegatives(k)];
    }

    @Override
    public double value(double[] theta) {
      double total = total(theta);
      return total > EMPTY ? theta[cells.truePositives(k)] / total : Double.NaN;
    }

    @Override
    public double[] gradient(double[] theta) {
      double[] gradient = new double[theta.length];
      double rate = value(theta);
      if (!Double.isNaN(rate)) {
        gradient[cells.truePositives(k)] = (1 - rate) / total(theta);
        gradient[cells.falsePositives(k)] = -a * rate / total(theta);
        gradient[cells.falseNegatives(k)] = -b * rate / total(theta);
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

  /**
   * Cohen's κ = (o − e)/(1 − e), where o is the mean agreement and e = Σ wₖₗ·chosenₖ·trueₗ that by
   * chance. Without weights, w is 1 for k = l and else 0, so that o is the accuracy.
   */
  record Kappa(String name, ConfusionCells cells, @Nullable AgreementWeights weights)
      implements Quantity {
    /** Returns the gradient of o, which is linear in θ. */
    private double[] observed(double[] theta) {
      if (weights == null) {
        return new Accuracy(name, cells).gradient(theta);
      }
      double[] gradient = new double[theta.length];
      gradient[cells.weightedAgreement()] = 1;
      return gradient;
    }

    /** Returns Σₗ wₖₗ·shareₗ, the agreement of class k with a class drawn by those shares. */
    private double agreement(int k, IntToDoubleFunction share) {
      AgreementWeights w = weights;
      return w == null
          ? share.applyAsDouble(k)
          : IntStream.range(0, cells.classes())
              .mapToDouble(l -> w.between(k, l) * share.applyAsDouble(l))
              .sum();
    }

    /** Returns 1 − e. */
    private double room(double[] theta) {
      double room = 1;
      for (int k = 0; k < cells.classes(); k++) {
        room -= cells.chosen(theta, k) * agreement(k, l -> cells.actual(theta, l));
      }
      return room;
    }

    @Override
    public double value(double[] theta) {
      double room = room(theta);
      return room > EMPTY ? 1 - (1 - Columns.dot(theta, observed(theta))) / room : Double.NaN;
    }

    @Override
    public double[] gradient(double[] theta) {
      double room = room(theta);
      if (!(room > EMPTY)) {
        return new double[theta.length];
      }
      double[] gradient = Arrays.stream(observed(theta)).map(slope -> slope / room).toArray();
      double byChance = (value(theta) - 1) / room;
      for (int k = 0; k < cells.classes(); k++) {
        double ofChosen = byChance * agreement(k, l -> cells.actual(theta, l));
        double ofActual = byChance * agreement(k, l -> cells.chosen(theta, l));
        gradient[cells.truePositives(k)] += ofChosen + ofActual;
        gradient[cells.falsePositives(k)] += ofChosen;
        gradient[cells.falseNegatives(k)] += ofActual;
      }
      return gradient;
    }

    @Override
    public Interval range() {
      return new Interval(-1, 1);
    }
  }
}
