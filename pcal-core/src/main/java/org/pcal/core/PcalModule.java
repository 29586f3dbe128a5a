package org.pcal.core;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Provides;
import com.google.inject.ProvisionException;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import java.util.Optional;
import java.util.Set;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Optimizer;
import org.pcal.api.Plugin;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.model.Settings;
import org.pcal.core.internal.plugin.Registry;

/**
 * Binds {@link Pcal}, with the plugins that ServiceLoader finds. {@link Pcal#create()}, the command
 * line and the Spark job all get it from here. A host's modules may
 *
 * <ul>
 *   <li>add plugins to {@code Multibinder.newSetBinder(binder(), Plugin.class)};
 *   <li>bind {@link Learner} or {@link Optimizer}, as the default of models that name none;
 *   <li>bind an {@code Integer} named {@value #THREADS};
 *   <li>bind a {@code ClassLoader} named {@value #PLUGINS}, in which plugins are looked for.
 * </ul>
 */
public final class PcalModule extends AbstractModule {
  /** The name of the binding for the number of threads. */
  public static final String THREADS = "pcal.threads";

  /** The name of the binding for the plugins' class loader. */
  public static final String PLUGINS = "pcal.plugins";

  /** Creates the module. */
  public PcalModule() {}

  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Plugin.class);
    OptionalBinder.newOptionalBinder(binder(), Learner.class);
    OptionalBinder.newOptionalBinder(binder(), Optimizer.class);
    OptionalBinder.newOptionalBinder(binder(), Key.get(Integer.class, Names.named(THREADS)));
    OptionalBinder.newOptionalBinder(binder(), Key.get(ClassLoader.class, Names.named(PLUGINS)));
  }

  @Provides
  @Singleton
  static Pcal pcal(
      Set<Plugin> plugins,
      Optional<Learner> learner,
      Optional<Optimizer> optimizer,
      @Named(THREADS) Optional<Integer> threads,
      @Named(PLUGINS) Optional<ClassLoader> loader) {
    return new Pcal(
        Registry.discover(loader.orElseGet(Pcal::defaultLoader)).plus(plugins),
        bound(Setting.LEARNER, learner).orElse(bound(Setting.OPTIMIZER, optimizer)),
        threads.orElse(Runtime.getRuntime().availableProcessors()));
  }

  private static Settings bound(Setting setting, Optional<?> instance) {
    return instance
        .map(found -> Settings.NONE.withInstance(setting, nameOf(found), context -> found))
        .orElse(Settings.NONE);
  }

  /** Returns a class's name without the part that differs between runs, as a lambda's does. */
  private static String nameOf(Object instance) {
    return instance.getClass().getName().replaceFirst("\\$\\$.*", "");
  }

  /** Returns the facade of an injector that has no other module. */
  static Pcal inject(ClassLoader loader) {
    Key<ClassLoader> plugins = Key.get(ClassLoader.class, Names.named(PLUGINS));
    try {
      return Guice.createInjector(
              new PcalModule(), binder -> binder.bind(plugins).toInstance(loader))
          .getInstance(Pcal.class);
    } catch (ProvisionException e) {
      throw e.getCause() instanceof InputException refusal ? refusal : e;
    }
  }

  /** Returns whether another module is also this one, so that installing both does no harm. */
  @Override
  public boolean equals(Object other) {
    return other instanceof PcalModule;
  }

  @Override
  public int hashCode() {
    return PcalModule.class.hashCode();
  }
}
