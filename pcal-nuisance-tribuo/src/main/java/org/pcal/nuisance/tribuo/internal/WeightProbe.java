package org.pcal.nuisance.tribuo.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.tribuo.Trainer;
import org.tribuo.regression.Regressor;

/**
 * Finds trainers that ignore or misuse weights. Heavy and light rows follow different lines. A fit
 * with weights must lie near the fit on repeated rows, compared with a fit that has neither.
 */
public final class WeightProbe {
  private static final int POINTS = 200;
  private static final int HEAVY = 7;

  /** The largest share of the weights' effect that a trainer may miss, for its own randomness. */
  private static final double TOLERANCE = 0.3;

  private WeightProbe() {}

  /** Refuses a trainer that mishandles weights or cannot load. */
  public static void check(LongFunction<? extends Trainer<Regressor>> trainers) {
    double missed;
    double effect;
    try {
      double[] repeated = fit(trainers, HEAVY, 1);
      missed = distance(fit(trainers, 1, HEAVY), repeated);
      effect = distance(fit(trainers, 1, 1), repeated);
    } catch (LinkageError e) {
      throw new InputException(
          "The Tribuo trainer needs a library that cannot load on this machine (%s). Use the learner forest or linear, which is pure Java."
              .formatted(e),
          e);
    }
    if (!(missed <= TOLERANCE * effect)) {
      throw new InputException(
          ("The Tribuo trainer %s mishandles sample weights: it does not fit a row of weight %s as"
                  + " it fits %s copies of that row. Use one that does, such as"
                  + " CARTRegressionTrainer, or the learner linear, boosting or forest.")
              .formatted(trainers.apply(0).getClass().getSimpleName(), HEAVY, HEAVY));
    }
  }

  /** Fits rows of which each point has one light row and some heavy copies; predicts the points. */
  private static double[] fit(
      LongFunction<? extends Trainer<Regressor>> trainers, int copies, double weight) {
    SplittableRandom random = new SplittableRandom(0);
    double[] x = random.doubles(POINTS).map(u -> Math.rint(4 * u) / 2 - 1).toArray();
    double[] other = random.doubles(POINTS).map(Math::rint).toArray();
    Features points = new Features(POINTS, new double[][] {x, other});
    int[] rows = IntStream.range(0, POINTS * (copies + 1)).map(i -> i % POINTS).toArray();
    double[] target = new double[rows.length];
    double[] weights = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      boolean light = i < POINTS;
      target[i] = other[rows[i]] + (light ? -1 - x[rows[i]] : 1 + 2 * x[rows[i]]);
      weights[i] = light ? 1 : weight;
    }
    double typical = Arrays.stream(weights).sum() / rows.length;
    Arrays.setAll(weights, i -> weights[i] / typical);
    return Datasets.predict(
        trainers.apply(0).train(Datasets.of(points.select(rows), target, weights)), points);
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum());
  }
}
