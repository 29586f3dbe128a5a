package org.pcal.functionals.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.pcal.api.Context;
import org.pcal.api.Functional;
import org.pcal.api.Options;
import org.pcal.api.Plugin;
import org.pcal.api.Sample;
import org.pcal.tck.FixedContext;

/** Creates targets as PCAL does, and samples for them. */
final class Targets {
  static final Context PLAIN = context(List.of("y"), "(Intercept)");
  static final Context SLOPES = context(List.of("y"), "(Intercept)", "x", "price");

  private Targets() {}

  static Context context(List<String> outcomes, String... covariates) {
    return new FixedContext(
        outcomes,
        List.of(covariates),
        List.of(),
        Map.of("a", List.of("ant", "bee", "cat"), "b", List.of("bee", "cat", "dog")));
  }

  static Functional target(Context context, String name, String... arguments) {
    Map<String, String> named = new HashMap<>();
    Arrays.stream(arguments)
        .filter(text -> text.contains("="))
        .map(text -> text.split("=", 2))
        .forEach(pair -> named.put(pair[0], pair[1]));
    Options options =
        Options.of(Arrays.stream(arguments).filter(text -> !text.contains("=")).toList(), named);
    Functional functional =
        ServiceLoader.load(Plugin.class).stream()
            .flatMap(plugin -> plugin.get().functionals().stream())
            .filter(factory -> factory.name().equals(name))
            .findFirst()
            .orElseThrow()
            .creator()
            .apply(options, context);
    options.requireAllRead();
    return functional;
  }

  /** Draws an outcome around a signal. */
  interface Noise {
    double around(double signal, Random random);
  }

  /** Returns rows for {@link #SLOPES}. */
  static Sample slopes(int size, long seed, Noise noise) {
    Random random = new Random(seed);
    double[] x = draw(size, random::nextGaussian);
    double[] price = draw(size, () -> 5000 * random.nextDouble());
    double[] y = new double[size];
    Arrays.setAll(y, i -> noise.around(0.5 * x[i] + price[i] / 5000, random));
    double[] ones = draw(size, () -> 1);
    return new Sample(new double[][] {ones, x, price}, new double[][] {y}, ones);
  }

  /** Returns rows for {@link #PLAIN}, with two factors of three levels. */
  static Sample factors(int size, Noise noise) {
    Random random = new Random(1);
    double[] a = draw(size, () -> random.nextInt(3));
    double[] b = draw(size, () -> random.nextInt(3));
    double[] y = new double[size];
    Arrays.setAll(y, i -> noise.around(0.5 * (a[i] - b[i]), random));
    double[] ones = draw(size, () -> 1);
    return new Sample(new double[][] {ones, a, b}, new double[][] {y}, ones);
  }

  static Sample outcomes(double... y) {
    double[] ones = draw(y.length, () -> 1);
    return new Sample(new double[][] {ones}, new double[][] {y}, ones);
  }

  static double normal(double signal, Random random) {
    return signal + random.nextGaussian();
  }

  static double vote(double signal, Random random) {
    if (random.nextInt(10) == 0) {
      return 0.5;
    }
    return random.nextDouble() < 1 / (1 + Math.exp(-signal)) ? 1 : 0;
  }

  static double[] draw(int size, DoubleSupplier value) {
    return DoubleStream.generate(value).limit(size).toArray();
  }
}
