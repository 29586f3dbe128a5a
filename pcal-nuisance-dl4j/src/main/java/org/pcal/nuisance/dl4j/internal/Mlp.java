package org.pcal.nuisance.dl4j.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;

/**
 * Weighted least squares with a three-layer network. It starts from the weighted mean, and stops
 * when it no longer improves on a held-out fifth of the rows.
 */
record Mlp(Schedule schedule) implements Learner {
  /** A step's time in DL4J hardly depends on its rows up to about here. */
  private static final int BATCH = 1024;

  private static final int MIN_ROWS = 10;

  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    int[] used = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    double typical = Arrays.stream(weights).sum() / used.length;
    double[] w = Arrays.stream(used).mapToDouble(i -> weights[i] / typical).toArray();
    double[] y = select(target, used);
    Scale output = Scale.of(y, w);
    if (used.length < MIN_ROWS || features.width() == 0 || output.deviation() == 0) {
      return rows -> IntStream.range(0, rows.size()).mapToDouble(i -> output.mean()).toArray();
    }
    Features x = features.select(used);
    Scale[] scales = Scale.of(x, w);
    Examples examples =
        new Examples(
            Scale.inputs(scales, x), Arrays.stream(y).map(output::standardise).toArray(), w);
    Perceptron network = train(examples, new SplittableRandom(seed));
    return rows ->
        Arrays.stream(network.apply(Scale.inputs(scales, rows))[0]).map(output::restore).toArray();
  }

  private Perceptron train(Examples all, SplittableRandom random) {
    int size = all.inputs().size();
    int[] order = EarlyStopping.shuffled(size, random);
    int held = Math.min(size / 5, BATCH);
    Examples heldOut = all.subset(Arrays.copyOf(order, held));

    Perceptron current =
        Perceptron.initial(random, all.inputs().width(), schedule.width(), schedule.width(), 1);
    Network network = new Network(current, schedule.rate());
    List<Runnable> batches = new ArrayList<>();
    int count = (size - held + BATCH - 1) / BATCH;
    for (int b = 0; b < count; b++) {
      int from = held + (int) (b * (long) (size - held) / count);
      int to = held + (int) ((b + 1L) * (size - held) / count);
      Examples batch = all.subset(Arrays.copyOfRange(order, from, to));
      batches.add(network.stepOn(batch.inputs(), new double[][] {batch.target()}, batch.weights()));
    }

    EarlyStopping stopping = new EarlyStopping(schedule, current);
    for (int step = 0; stopping.proceed(current, heldOut.loss(current)); step++) {
      batches.get(step % batches.size()).run();
      current = network.snapshot();
    }
    return stopping.best();
  }

  private static double[] select(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(i -> values[i]).toArray();
  }

  private record Examples(Features inputs, double[] target, double[] weights) {
    Examples subset(int[] rows) {
      return new Examples(inputs.select(rows), select(target, rows), select(weights, rows));
    }

    double loss(Perceptron network) {
      double[] fitted = network.apply(inputs)[0];
      double loss = 0;
      for (int i = 0; i < fitted.length; i++) {
        loss += weights[i] * (target[i] - fitted[i]) * (target[i] - fitted[i]);
      }
      return loss / fitted.length;
    }
  }
}
