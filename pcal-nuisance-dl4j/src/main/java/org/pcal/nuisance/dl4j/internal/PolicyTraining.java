package org.pcal.nuisance.dl4j.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.pcal.api.DesignProblem;
import org.pcal.api.Features;

/**
 * Gradient descent on a design's variance. The tilt keeps the budget at every step, so the gradient
 * is that of variance + λ × cost, with the λ that makes it flat along the tilt. A criterion may be
 * noisy, so a share of the rows only says when to stop.
 */
final class PolicyTraining {
  private static final double HELD_OUT = 0.3;

  private final DesignProblem problem;
  private final Features inputs;
  private final double floor;
  private final double[][] prices;
  private final boolean[] heldOut;
  private final SplittableRandom random;

  PolicyTraining(DesignProblem problem, Features inputs, double floor) {
    this.problem = problem;
    this.inputs = inputs;
    this.floor = floor;
    prices = problem.rows().prices();
    random = new SplittableRandom(problem.seed());
    heldOut = new boolean[inputs.size()];
    int[] order = EarlyStopping.shuffled(inputs.size(), random);
    for (int i = 0; i < (int) (HELD_OUT * order.length); i++) {
      heldOut[order[i]] = true;
    }
  }

  Perceptron run(Schedule schedule) {
    Perceptron current = start(schedule.width());
    Network network = new Network(current, schedule.rate());
    EarlyStopping stopping = new EarlyStopping(schedule, current);
    double[] ones = new double[inputs.size()];
    Arrays.fill(ones, 1);
    Point point = evaluate(current);
    double unit = point.unit() * inputs.size() * HELD_OUT / (1 - HELD_OUT);
    double loss = 0;
    while (stopping.proceed(current, loss) && point.unit() > 0) {
      network.stepOn(inputs, point.targets(), ones).run();
      current = network.snapshot();
      Point next = evaluate(current);
      loss += heldOutChange(point, next) / unit;
      point = next;
    }
    return stopping.best();
  }

  /** Returns a network that treats all rows alike, with πₖ about ∝ √(gain per price). */
  private Perceptron start(int width) {
    int levels = prices.length;
    Perceptron network = Perceptron.initial(random, inputs.width(), width, levels + 1);
    double[] rates = new double[levels + 1];
    double cost = 0;
    for (int k = levels - 1; k >= 0; k--) {
      double price = Arrays.stream(prices[k]).sum();
      double gain = Math.max(0, Arrays.stream(problem.rows().gains()[k]).sum());
      double wanted = price > 0 ? Math.sqrt(gain / price) : 0;
      // A share that starts at zero would have no gradient.
      rates[k] = Math.max(Math.max(wanted, 1.1 * rates[k + 1]), Double.MIN_NORMAL);
      cost += price * rates[k];
    }
    double[] parameters = network.parameters();
    double above = 1;
    for (int j = 0; j <= levels; j++) {
      double below = Math.min(0.95 * above, rates[j] / cost * budget());
      parameters[parameters.length - 1 - levels + j] = Math.log(Math.max(above - below, 1e-4));
      above = below;
    }
    return network;
  }

  private double budget() {
    return problem.budget() / problem.multiplicity();
  }

  private Point evaluate(Perceptron network) {
    double[][] outputs = network.apply(inputs);
    Softmax softmax = new Softmax(outputs, floor);
    double[][] pi = softmax.probabilities(softmax.tilt(prices, budget()));
    double[][] gains = problem.criterion().gainsAt(pi);

    double[][] slopes = new double[pi.length][inputs.size()];
    double[][] costs = new double[pi.length][inputs.size()];
    double unit = 0;
    for (int k = 0; k < pi.length; k++) {
      for (int i = 0; i < inputs.size(); i++) {
        if (!heldOut[i]) {
          slopes[k][i] = -gains[k][i] / (pi[k][i] * pi[k][i]);
          costs[k][i] = prices[k][i];
          unit += Math.abs(gains[k][i]) / pi[k][i] / inputs.size();
        }
      }
    }
    double[][] variance = softmax.chain(pi, slopes);
    double[][] cost = softmax.chain(pi, costs);
    double multiplier = Math.max(0, -Softmax.byTilt(variance) / Softmax.byTilt(cost));

    // The squared distance from these targets has the wanted gradient, in units of the variance.
    for (int j = 0; j < outputs.length; j++) {
      for (int i = 0; i < inputs.size(); i++) {
        outputs[j][i] -= (variance[j][i] + multiplier * cost[j][i]) / unit;
      }
    }
    return new Point(pi, gains, multiplier, unit, outputs);
  }

  /** A criterion gives only its gradient, so its change is summed along the path of training. */
  private double heldOutChange(Point from, Point to) {
    double multiplier = (from.multiplier() + to.multiplier()) / 2;
    double change = 0;
    for (int k = 0; k < prices.length; k++) {
      for (int i = 0; i < heldOut.length; i++) {
        if (heldOut[i]) {
          double gain = (from.gains()[k][i] + to.gains()[k][i]) / 2;
          double before = from.probabilities()[k][i];
          double after = to.probabilities()[k][i];
          change += gain * (1 / after - 1 / before) + multiplier * prices[k][i] * (after - before);
        }
      }
    }
    return change;
  }

  private record Point(
      double[][] probabilities,
      double[][] gains,
      double multiplier,
      double unit,
      double[][] targets) {}
}
