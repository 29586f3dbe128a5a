package org.pcal.examples.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Context;
import org.pcal.api.Sample;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;

/**
 * A {@link Ratio} for each of any number of groups. A row touches only its own group's coefficient.
 *
 * @param coefficients the groups
 * @param factors the one column that names them
 * @param group says which coefficient a row's code stands for
 */
public record GroupRatios(List<String> coefficients, List<String> factors, Slot group)
    implements SparseFunctional {
  /** Returns the ratios by a column, whose codes follow the formula's own columns. */
  public static GroupRatios by(String column, Context context) {
    List<String> groups = context.levels(column);
    Slot group = new Slot(context.packedCovariates(), IntStream.range(0, groups.size()).toArray());
    return new GroupRatios(groups, List.of(column), group);
  }

  @Override
  public List<Slot> slots() {
    return List.of(group);
  }

  @Override
  public double[][] slotScores(double[] theta, Sample sample) {
    double[][] y = sample.outcomes();
    double[] scores = new double[sample.size()];
    Arrays.setAll(
        scores, i -> y[0][i] - theta[group.coefficient(sample.covariates(), i)] * y[1][i]);
    return new double[][] {scores};
  }

  @Override
  public void jacobian(double[] theta, Sample sample, Entries into) {
    for (int i = 0; i < sample.size(); i++) {
      int g = group.coefficient(sample.covariates(), i);
      into.add(g, g, -sample.weights()[i] * sample.outcomes()[1][i]);
    }
  }

  @Override
  public void check(Sample sample) {
    new Ratio().check(sample);
  }
}
