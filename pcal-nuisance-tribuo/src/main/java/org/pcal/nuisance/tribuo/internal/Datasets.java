package org.pcal.nuisance.tribuo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.Features;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;

/** Passes columns to Tribuo. Feature j keeps the number j there. */
public final class Datasets {
  private static final String OUTPUT = "y";
  private static final RegressionFactory FACTORY = new RegressionFactory();

  private Datasets() {}

  /** Returns weighted rows as a dataset. */
  public static Dataset<Regressor> of(Features features, double[] target, double[] weights) {
    MutableDataset<Regressor> dataset =
        new MutableDataset<>(new SimpleDataSourceProvenance("PCAL", FACTORY), FACTORY);
    String[] names = names(features.width());
    for (int i = 0; i < target.length; i++) {
      Example<Regressor> example = example(features, i, names, new Regressor(OUTPUT, target[i]));
      example.setWeight(Math.max((float) weights[i], Float.MIN_NORMAL));
      dataset.add(example);
    }
    return dataset;
  }

  /** Returns a model's prediction for each row. */
  public static double[] predict(Model<Regressor> model, Features features) {
    if (features.size() == 0) {
      return new double[0];
    }
    String[] names = names(features.width());
    List<Example<Regressor>> examples = new ArrayList<>();
    for (int i = 0; i < features.size(); i++) {
      examples.add(example(features, i, names, FACTORY.getUnknownOutput()));
    }
    return model.predict(examples).stream()
        .mapToDouble(p -> p.getOutput().getValues()[0])
        .toArray();
  }

  private static Example<Regressor> example(
      Features features, int row, String[] names, Regressor output) {
    double[] values = new double[names.length];
    Arrays.setAll(values, j -> features.columns()[j][row]);
    return new ArrayExample<>(output, names, values);
  }

  /** Tribuo numbers features in the order of their names, so all names have one length. */
  private static String[] names(int width) {
    String[] names = new String[width];
    Arrays.setAll(names, j -> Long.toString(10_000_000_000L + j));
    return names;
  }
}
