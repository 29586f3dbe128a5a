package org.pcal.examples.plugin;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.tck.FunctionalContract;

class ExpectileTest extends FunctionalContract {
  @Override
  protected Functional functional() {
    return new Expectile(List.of("(Intercept)", "price"), 0.8);
  }

  @Override
  protected Sample sample() {
    Random random = new Random(1);
    double[] ones = DoubleStream.generate(() -> 1).limit(500).toArray();
    double[] price = random.doubles(500, 0, 5000).toArray();
    double[] y = DoubleStream.of(price).map(p -> random.nextGaussian(p / 1000, 1)).toArray();
    return new Sample(new double[][] {ones, price}, new double[][] {y}, ones);
  }
}
