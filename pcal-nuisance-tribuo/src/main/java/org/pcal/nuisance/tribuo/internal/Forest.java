package org.pcal.nuisance.tribuo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.pcal.api.Features;
import org.tribuo.Dataset;
import org.tribuo.common.tree.LeafNode;
import org.tribuo.common.tree.SplitNode;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.rtree.CARTRegressionTrainer;
import org.tribuo.regression.rtree.IndependentRegressionTreeModel;
import org.tribuo.regression.rtree.impurity.MeanSquaredError;

/**
 * A random forest of Tribuo's regression trees, in pure Java. Each tree gets rows drawn with
 * replacement in proportion to their weights, and each split a random half of the features.
 *
 * @param trees the number of trees
 * @param depth the greatest depth of a tree
 * @param split the least number of rows in a node that is split
 * @param rows the most rows drawn for a tree, which bounds its time
 */
record Forest(int trees, int depth, int split, int rows) implements TreeLearner.Grower {
  @Override
  public List<Node> grow(Features bins, double[] target, double[] weights, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] cumulative = weights.clone();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    double total = cumulative[cumulative.length - 1];
    double[] ones = new double[(int) Math.min(rows, Math.ceil(0.6 * total))];
    Arrays.fill(ones, 1);
    float share = bins.width() <= 2 ? 1 : 0.5f;

    List<Node> grown = new ArrayList<>();
    for (int t = 0; t < trees; t++) {
      int[] drawn =
          random.doubles(ones.length, 0, total).mapToInt(u -> rowAt(cumulative, u)).toArray();
      Dataset<Regressor> sample =
          Datasets.of(
              bins.select(drawn), Arrays.stream(drawn).mapToDouble(i -> target[i]).toArray(), ones);
      CARTRegressionTrainer trainer =
          new CARTRegressionTrainer(
              depth, split, 0, share, false, new MeanSquaredError(), random.nextLong());
      IndependentRegressionTreeModel tree = (IndependentRegressionTreeModel) trainer.train(sample);
      grown.add(copy(tree.getRoots().values().iterator().next()));
    }
    return grown;
  }

  private static int rowAt(double[] cumulative, double position) {
    int found = Arrays.binarySearch(cumulative, position);
    return found >= 0 ? found : -found - 1;
  }

  private Node copy(org.tribuo.common.tree.Node<Regressor> node) {
    if (node instanceof SplitNode<Regressor> branch) {
      return new Node.Split(
          branch.getFeatureID(),
          (int) branch.splitValue(),
          copy(branch.getLessThanOrEqual()),
          copy(branch.getGreaterThan()));
    }
    return new Node.Leaf(((LeafNode<Regressor>) node).getOutput().getValues()[0] / trees);
  }
}
