package org.pcal.examples;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import jakarta.inject.Inject;
import java.util.Random;
import org.pcal.api.Plugin;
import org.pcal.api.Table;
import org.pcal.core.Analysis;
import org.pcal.core.Coefficient;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.PcalModule;
import org.pcal.examples.plugin.ExamplePlugin;

/** A service of a host program, which gets PCAL from the host's own Guice injector. */
public final class InGuice {
  private final Pcal pcal;

  @Inject
  InGuice(Pcal pcal) {
    this.pcal = pcal;
  }

  /** The host's bindings. It adds a plugin to those on the class path. */
  static final class HostModule extends AbstractModule {
    @Override
    protected void configure() {
      install(new PcalModule());
      Multibinder.newSetBinder(binder(), Plugin.class).addBinding().to(ExamplePlugin.class);
    }
  }

  /** Prints an upper expectile of generated scores. */
  public static void main(String[] args) {
    InGuice service = Guice.createInjector(new HostModule()).getInstance(InGuice.class);
    System.out.println(service.upperExpectile(new Random(1).doubles(1000).toArray()));
  }

  Coefficient upperExpectile(double[] scores) {
    Table table = Table.empty().with("score", scores);
    Model model = Model.of("score").withTarget("expectile(tau=0.9)");
    return pcal.estimate(table, model, Analysis.at(0.95)).coefficient("(Intercept)");
  }
}
