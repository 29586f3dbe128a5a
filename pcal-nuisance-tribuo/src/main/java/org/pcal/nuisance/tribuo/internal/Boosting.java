package org.pcal.nuisance.tribuo.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;
import org.pcal.api.Classifier;
import org.pcal.api.Features;
import org.tribuo.common.xgboost.XGBoostModel;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.xgboost.XGBoostRegressionTrainer;
import org.tribuo.regression.xgboost.XGBoostRegressionTrainer.RegressionType;

/**
 * Gradient-boosted trees from Tribuo's XGBoost trainer.
 *
 * @param trees the number of rounds
 * @param depth the greatest depth of a tree
 * @param rate the share of each tree that is kept
 * @param leaf the least effective number of rows in a leaf
 * @param penalty the least fall in squared error, in variances of the target, for which a split is
 *     made. It brings boosting to a stop without held-out rows
 */
record Boosting(int trees, int depth, double rate, int leaf, double penalty)
    implements TreeLearner.Grower {

  /** Loads XGBoost's native library, without the stack trace that it logs on failure. */
  static synchronized void load() throws ClassNotFoundException {
    Logger log = Logger.getLogger("ml.dmlc.xgboost4j");
    Level level = log.getLevel();
    log.setLevel(Level.OFF);
    try {
      Class.forName("ml.dmlc.xgboost4j.java.XGBoostJNI");
    } finally {
      log.setLevel(level);
    }
  }

  @Override
  public List<Node> grow(Features bins, double[] target, double[] weights, long seed) {
    Map<String, Object> parameters = parameters(RegressionType.LINEAR.paramName, 0, leaf);
    XGBoostModel<Regressor> model =
        (XGBoostModel<Regressor>)
            new XGBoostRegressionTrainer(RegressionType.LINEAR, trees, parameters)
                .train(Datasets.of(bins, target, weights));
    return parse(model.getModelDump().get(0));
  }

  @Override
  public Classifier classifier(TreeLearner learner) {
    return new BoostedClassifier(this);
  }

  /**
   * Returns trees whose sum is the log odds of a class, less those of its mean. A row's weight in a
   * leaf is then its information, which is typically the class's variance. XGBoost is called
   * directly, since Tribuo's trainers take no probabilities as classes.
   */
  List<Node> growLogOdds(Features bins, double[] shares, double[] weights, double mean) {
    Map<String, Object> parameters = parameters("reg:logistic", mean, leaf * mean * (1 - mean));
    float[] cells = new float[bins.size() * bins.width()];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = (float) bins.columns()[cell % bins.width()][cell / bins.width()];
    }
    try {
      DMatrix rows = new DMatrix(cells, bins.size(), bins.width(), Float.NaN);
      try {
        rows.setLabel(floats(shares));
        rows.setWeight(floats(weights));
        Booster booster = XGBoost.train(rows, parameters, trees, Map.of(), null, null);
        String[] dump = booster.getModelDump("", true);
        booster.dispose();
        return parse(dump);
      } finally {
        rows.dispose();
      }
    } catch (XGBoostError e) {
      throw new IllegalStateException("XGBoost could not fit the classes.", e);
    }
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  private Map<String, Object> parameters(String objective, double start, double leafWeight) {
    Map<String, Object> parameters = new HashMap<>();
    parameters.put("objective", objective);
    parameters.put("tree_method", "hist");
    parameters.put("base_score", start);
    parameters.put("max_depth", depth);
    parameters.put("eta", rate);
    parameters.put("min_child_weight", leafWeight);
    parameters.put("lambda", leafWeight);
    parameters.put("gamma", penalty);
    parameters.put("nthread", 1);
    parameters.put("verbosity", 0);
    return parameters;
  }

  private static List<Node> parse(String[] dump) {
    return Arrays.stream(dump).map(tree -> parse(tree.lines().iterator())).toList();
  }

  /** Reads XGBoost's text, depth first: {@code 0:[f1<4] yes=1,…} or {@code 1:leaf=0.25,…}. */
  private static Node parse(Iterator<String> lines) {
    String line = lines.next();
    if (line.contains("leaf=")) {
      return new Node.Leaf(number(line, "leaf=", ','));
    }
    int feature = (int) number(line, "[f", '<');
    int bin = (int) Math.ceil(number(line, "<", ']')) - 1;
    Node low = parse(lines);
    return new Node.Split(feature, bin, low, parse(lines));
  }

  private static double number(String line, String before, char after) {
    int start = line.indexOf(before) + before.length();
    return Double.parseDouble(line.substring(start, line.indexOf(after, start)));
  }
}
