package org.pcal.examples.plugin;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.tck.FunctionalContract;

class RatioTest extends FunctionalContract {
  @Override
  protected Functional functional() {
    return new Ratio();
  }

  @Override
  protected Sample sample() {
    Random random = new Random(1);
    double[] ones = DoubleStream.generate(() -> 1).limit(200).toArray();
    double[] claims = random.ints(200, 1, 10).asDoubleStream().toArray();
    double[] wrong = DoubleStream.of(claims).map(n -> random.nextInt((int) n)).toArray();
    return new Sample(new double[][] {ones}, new double[][] {wrong, claims}, ones);
  }
}
