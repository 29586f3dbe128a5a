package org.pcal.nuisance.dl4j.internal;

import java.util.SplittableRandom;

/** Keeps the network that did best on held-out rows, and says when to stop looking for a better. */
final class EarlyStopping {
  /** The least fall in loss that counts as progress. Losses are of order one. */
  private static final double PROGRESS = 1e-3;

  private final Schedule schedule;
  private Perceptron best;
  private double leastLoss = Double.POSITIVE_INFINITY;
  private int steps;
  private double lossAtProgress = Double.POSITIVE_INFINITY;
  private int stepAtProgress;

  EarlyStopping(Schedule schedule, Perceptron start) {
    this.schedule = schedule;
    this.best = start;
  }

  /** Returns 0 to size − 1 in random order, from which to take the held-out rows. */
  static int[] shuffled(int size, SplittableRandom random) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }

  /** Notes a network's held-out loss, and returns whether to take another step. */
  boolean proceed(Perceptron network, double loss) {
    if (loss < leastLoss) {
      leastLoss = loss;
      best = network;
    }
    if (loss < lossAtProgress - PROGRESS) {
      lossAtProgress = loss;
      stepAtProgress = steps;
    }
    steps++;
    return steps <= schedule.steps() && steps - stepAtProgress <= schedule.patience();
  }

  Perceptron best() {
    return best;
  }
}
