package org.pcal.nuisance.tribuo.internal;

import java.util.Arrays;
import java.util.List;
import org.pcal.api.Features;
import org.pcal.api.Predictor;

/** A sum of trees in flat arrays. The first nodes are the roots, and siblings lie side by side. */
final class Trees implements Predictor {
  private final double mean;
  private final int roots;

  /** Each node's lower child, or 0 for a leaf. */
  private final int[] children;

  private final int[] features;

  /** A split's threshold, or a leaf's value. */
  private final double[] values;

  /**
   * Copies trees out, in the units of the original features and target.
   *
   * @param varying where each binned feature stands among all
   */
  Trees(List<Node> trees, double mean, double deviation, int[] varying, Bins bins) {
    this.mean = mean;
    roots = trees.size();
    Node[] nodes = Arrays.copyOf(trees.toArray(Node[]::new), count(trees));
    children = new int[nodes.length];
    features = new int[nodes.length];
    values = new double[nodes.length];
    int next = roots;
    for (int at = 0; at < nodes.length; at++) {
      if (nodes[at] instanceof Node.Split split) {
        features[at] = varying[split.feature()];
        values[at] = bins.top(split.feature(), split.bin());
        children[at] = next;
        nodes[next++] = split.low();
        nodes[next++] = split.high();
      } else if (nodes[at] instanceof Node.Leaf leaf) {
        values[at] = deviation * leaf.value();
      }
    }
  }

  private static int count(List<Node> trees) {
    return trees.stream().mapToInt(Node::count).sum();
  }

  @Override
  public double[] predict(Features rows) {
    double[][] columns = rows.columns();
    double[] sums = new double[rows.size()];
    Arrays.fill(sums, mean);
    for (int root = 0; root < roots; root++) {
      for (int i = 0; i < sums.length; i++) {
        int at = root;
        while (children[at] != 0) {
          at = children[at] + (columns[features[at]][i] > values[at] ? 1 : 0);
        }
        sums[i] += values[at];
      }
    }
    return sums;
  }
}
