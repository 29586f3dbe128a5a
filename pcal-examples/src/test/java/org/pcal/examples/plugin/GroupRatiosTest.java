package org.pcal.examples.plugin;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.tck.FixedContext;
import org.pcal.tck.FunctionalContract;

class GroupRatiosTest extends FunctionalContract {
  @Override
  protected Functional functional() {
    return GroupRatios.by(
        "g",
        new FixedContext(
            List.of("wrong", "claims"),
            List.of("(Intercept)"),
            List.of(),
            Map.of("g", List.of("a", "b", "c"))));
  }

  @Override
  protected Sample sample() {
    Sample plain = new RatioTest().sample();
    double[] groups = IntStream.range(0, plain.size()).mapToDouble(i -> i % 3).toArray();
    return new Sample(
        new double[][] {plain.covariates()[0], groups}, plain.outcomes(), plain.weights());
  }
}
