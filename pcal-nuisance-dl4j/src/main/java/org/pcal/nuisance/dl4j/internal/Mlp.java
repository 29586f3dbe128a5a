package org.pcal.nuisance.dl4j.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Predictor;

/**
 * A three-layer network, for weighted least squares or, through a softmax, for classes. It starts
 * from the weighted mean, and stops when it no longer improves on a held-out fifth of the rows.
 */
record Mlp(Schedule schedule) implements Learner {
  /** A step's time in DL4J hardly depends on its rows up to about here. */
  private static final int BATCH = 1024;

  private static final int MIN_ROWS = 10;

  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    Examples all = Examples.of(features, new double[][] {target}, weights);
    Scale output = Scale.of(all.targets()[0], all.weights());
    if (all.tooFew() || output.deviation() == 0) {
      return rows -> IntStream.range(0, rows.size()).mapToDouble(i -> output.mean()).toArray();
    }
    Scale[] scales = Scale.of(all.inputs(), all.weights());
    double[][] standard = {Arrays.stream(all.targets()[0]).map(output::standardise).toArray()};
    Perceptron network = train(all.scaled(scales, standard), NetworkLoss.SQUARED, seed);
    return rows ->
        Arrays.stream(network.apply(Scale.inputs(scales, rows))[0]).map(output::restore).toArray();
  }

  @Override
  public Optional<Classifier> classifier() {
    return Optional.of(this::classify);
  }

  private Classifier.Probabilities classify(
      Features features, double[][] classes, double[] weights, long seed) {
    Examples all = Examples.of(features, classes, weights);
    NetworkLoss.CrossEntropy loss = NetworkLoss.CrossEntropy.around(all.targets(), all.weights());
    if (all.tooFew()) {
      int count = classes.length;
      return rows -> loss.probabilities(new double[count][rows.size()]);
    }
    Scale[] scales = Scale.of(all.inputs(), all.weights());
    Perceptron network = train(all.scaled(scales, all.targets()), loss, seed);
    return rows -> loss.probabilities(network.apply(Scale.inputs(scales, rows)));
  }

  private Perceptron train(Examples all, NetworkLoss loss, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = all.inputs().size();
    int[] order = EarlyStopping.shuffled(size, random);
    int held = Math.min(size / 5, BATCH);
    Examples heldOut = all.subset(Arrays.copyOf(order, held));
    int width = schedule.width();
    Perceptron current =
        Perceptron.initial(random, all.inputs().width(), width, width, all.targets().length);
    Network network = new Network(current, schedule.rate());
    List<Consumer<Perceptron>> batches = new ArrayList<>();
    int count = (size - held + BATCH - 1) / BATCH;
    for (int b = 0; b < count; b++) {
      int from = held + (int) (b * (long) (size - held) / count);
      int to = held + (int) ((b + 1L) * (size - held) / count);
      Examples batch = all.subset(Arrays.copyOfRange(order, from, to));
      batches.add(loss.step(network, batch.inputs(), batch.targets(), batch.weights()));
    }
    EarlyStopping stopping = new EarlyStopping(schedule, current);
    for (int step = 0; stopping.proceed(current, heldOut.loss(current, loss)); step++) {
      batches.get(step % batches.size()).accept(current);
      current = network.snapshot();
    }
    return stopping.best();
  }

  /** Rows whose weights are positive, with mean one. */
  private record Examples(Features inputs, double[][] targets, double[] weights) {
    static Examples of(Features features, double[][] targets, double[] weights) {
      int[] used = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
      double typical = Arrays.stream(weights).sum() / used.length;
      double[] scaled = Arrays.stream(weights).map(weight -> weight / typical).toArray();
      return new Examples(features, targets, scaled).subset(used);
    }

    boolean tooFew() {
      return weights.length < MIN_ROWS || inputs.width() == 0;
    }

    Examples scaled(Scale[] scales, double[][] newTargets) {
      return new Examples(Scale.inputs(scales, inputs), newTargets, weights);
    }

    Examples subset(int[] rows) {
      return new Examples(
          inputs.select(rows),
          new Features(weights.length, targets).select(rows).columns(),
          Arrays.stream(rows).mapToDouble(i -> weights[i]).toArray());
    }

    double loss(Perceptron network, NetworkLoss loss) {
      return loss.total(network.apply(inputs), targets, weights) / weights.length;
    }
  }
}
