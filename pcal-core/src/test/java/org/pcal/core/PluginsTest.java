package org.pcal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pcal.core.Items.DERIVED;
import static org.pcal.core.Items.PCAL;
import static org.pcal.core.Items.assertRefused;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.name.Names;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.api.Factory;
import org.pcal.api.Functional;
import org.pcal.api.Learner;
import org.pcal.api.Plugin;
import org.pcal.api.Sample;
import org.pcal.api.Table;

class PluginsTest {
  private static final Items ITEMS = Items.of(1000);
  private static final Table TABLE = ITEMS.withPilot(100);

  private final AtomicInteger fits = new AtomicInteger();
  private final Learner counting =
      (features, target, weights, seed) -> {
        fits.incrementAndGet();
        return rows -> new double[rows.size()];
      };

  private record Offering(Factory<Learner> factory) implements Plugin {
    @Override
    public List<Factory<Learner>> learners() {
      return List.of(factory);
    }
  }

  private Plugin offering(String name) {
    return new Offering(new Factory<>(name, "Counts.", (options, context) -> counting));
  }

  /** The means of all outcomes. */
  private record Means(List<String> coefficients) implements Functional {
    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      Arrays.setAll(out, j -> y[j] - theta[j]);
    }
  }

  @Test
  void builtInAndAddedPluginsAreListedAndUsed() {
    Pcal pcal = PCAL.withPlugin(offering("counting"));
    assertThat(pcal.plugins())
        .extracting(e -> e.kind() + " " + e.name())
        .containsSubsequence(
            "target ols",
            "tier preference",
            "learner counting",
            "learner linear",
            "optimizer exact");
    pcal.study(TABLE, DERIVED.withLearner("counting")).estimate(0.9);
    assertThat(fits).hasPositiveValue();
  }

  @Test
  void aPluginReplacesAnotherOfItsOwnClass() {
    Factory<Learner> first =
        new Factory<>("counting", "The first.", (options, context) -> counting);
    assertThat(PCAL.withPlugin(new Offering(first)).withPlugin(offering("counting")).plugins())
        .filteredOn(extension -> extension.name().equals("counting"))
        .extracting(Extension::description)
        .containsExactly("Counts.");
  }

  /** The mean and the standard deviation, whose ψ is flat in the second where that is 0. */
  private static class Moments implements Functional {
    @Override
    public List<String> coefficients() {
      return List.of("mean", "sd");
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      out[0] = y[0] - theta[0];
      out[1] = out[0] * out[0] - theta[1] * theta[1];
    }
  }

  @Test
  void aSolverThatCannotLeaveZeroNamesTheStart() {
    Model flat = Model.of("y").withTarget(new Moments()).withLearner("none").withLabelCost(1);
    assertRefused(() -> PCAL.estimate(TABLE, flat, Analysis.at(0.9)), "Functional.start");
    assertRefused(() -> PCAL.study(TABLE, flat).plan(Budget.of(50)), "Functional.start");
    Functional started =
        new Moments() {
          @Override
          public double[] start(Sample sample) {
            return new double[] {0, 1};
          }
        };
    double[] y = Arrays.stream(TABLE.numbers("y")).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(y).average().orElseThrow();
    double variance = Arrays.stream(y).map(v -> (v - mean) * (v - mean)).sum() / y.length;
    Estimate estimate = PCAL.estimate(TABLE, flat.withTarget(started), Analysis.at(0.9));
    assertThat(estimate.coefficient("sd").estimate()).isCloseTo(Math.sqrt(variance), within(1e-8));
  }

  /** Averaged over 24 plausible outcomes, ψ would be computed at least 24 times a row. */
  @Test
  void aRatingsFewValuesAreScoredOnceForEachRow() {
    AtomicInteger scored = new AtomicInteger();
    Functional counted =
        new Functional() {
          @Override
          public List<String> coefficients() {
            return List.of("mean");
          }

          @Override
          public void score(double[] theta, double[] x, double[] y, double[] out) {
            scored.incrementAndGet();
            out[0] = y[0] - theta[0];
          }
        };
    double[] y = TABLE.numbers("y");
    Model model = Model.of("y").withTarget(counted).withPredictions("w1");
    PCAL.estimate(TABLE, model, Analysis.at(0.9));
    int continuous = scored.getAndSet(0);
    double[] rated = Arrays.stream(y).map(v -> Math.max(-2, Math.min(2, Math.rint(v)))).toArray();
    PCAL.estimate(TABLE.with("y", rated), model, Analysis.at(0.9));
    assertThat(scored.get()).isLessThan(continuous / 3);
  }

  @Test
  void mistakesAreNamed() {
    assertRefused(() -> PCAL.withPlugin(offering("linear")), "learner 'linear'", "Offering");
    assertRefused(() -> PCAL.study(TABLE, DERIVED.withLearner("linaer")), "Did you mean 'linear'");
    assertRefused(
        () -> PCAL.study(TABLE, DERIVED.withTiers("preference(cots=1)")), "preference", "'cots'");
    assertRefused(
        () -> PCAL.study(TABLE, DERIVED.withTiers("preference(cost=-1)")), "preference", "-1");
  }

  @Test
  void aPluginThatFailsToLoadIsNamed(@TempDir Path folder) throws IOException {
    Factory<Learner> broken =
        new Factory<>(
            "broken",
            "",
            (options, context) -> {
              throw new UnsatisfiedLinkError("no libfast");
            });
    assertRefused(
        () -> PCAL.withPlugin(new Offering(broken)).study(TABLE, DERIVED.withLearner("broken")),
        "'broken'",
        "no libfast");
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Plugin.class.getName()), "org.example.Absent");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertRefused(() -> Pcal.create(loader), "org.example.Absent", "failed to load");
    }
  }

  @Test
  void objectsNeedNoRegistrationButCannotBeStored() {
    Model model = Model.of("cbind(y, w3)").withTarget(context -> new Means(context.outcomes()));
    Estimate estimate = PCAL.estimate(ITEMS.truth(), model, Analysis.at(0.9));
    double mean = Arrays.stream(TABLE.numbers("w3")).average().orElseThrow();
    assertThat(estimate.coefficient("w3").estimate()).isCloseTo(mean, within(1e-9));
    assertRefused(() -> PCAL.study(TABLE, model), "partly filled in", "900 rows");
    assertRefused(() -> PCAL.study(TABLE, Model.fromSettings(model.settings())), "Java object");
  }

  @Test
  void aHostsInjectorAddsPluginsAndOverridesDefaults() {
    assertThat(Guice.createInjector(new PcalModule()).getInstance(Pcal.class).plugins())
        .isEqualTo(PCAL.plugins());
    Injector injector =
        Guice.createInjector(
            new PcalModule(),
            new PcalModule(),
            binder -> {
              Multibinder.newSetBinder(binder, Plugin.class)
                  .addBinding()
                  .toInstance(offering("hosted"));
              binder.bind(Learner.class).toInstance(counting);
              binder.bindConstant().annotatedWith(Names.named(PcalModule.THREADS)).to(5);
            });
    Pcal pcal = injector.getInstance(Pcal.class);
    assertThat(pcal.plugins()).extracting(Extension::name).contains("hosted");
    assertThat(pcal.threads()).isEqualTo(5);
    pcal.study(TABLE, DERIVED.withLearner("linear")).estimate(0.9);
    assertThat(fits).hasValue(0);
    pcal.study(TABLE, DERIVED).estimate(0.9);
    assertThat(fits).hasPositiveValue();
  }
}
