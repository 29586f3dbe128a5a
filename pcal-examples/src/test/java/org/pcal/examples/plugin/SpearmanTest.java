package org.pcal.examples.plugin;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.tck.FunctionalContract;

class SpearmanTest extends FunctionalContract {
  @Override
  protected Functional functional() {
    return new Spearman();
  }

  @Override
  protected Sample sample() {
    Random random = new Random(1);
    double[] ones = DoubleStream.generate(() -> 1).limit(200).toArray();
    double[] x = random.doubles(200, 0, 3).toArray();
    double[] y = DoubleStream.of(x).map(mean -> Math.rint(random.nextGaussian(mean, 1))).toArray();
    return new Sample(new double[][] {ones, x}, new double[][] {y}, ones);
  }
}
