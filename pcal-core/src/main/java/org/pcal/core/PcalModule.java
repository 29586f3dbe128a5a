package org.pcal.core;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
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

  private static final Key<ClassLoader> LOADER = Key.get(ClassLoader.class, Names.named(PLUGINS));

  /** Creates the module. */
  public PcalModule() {}

  @Override
  protected void configure() {
    Provider<Injector> injector = getProvider(Injector.class);
    bind(Pcal.class).toProvider((Provider<Pcal>) () -> pcal(injector.get())).in(Scopes.SINGLETON);
  }

  private static Pcal pcal(Injector injector) {
    ClassLoader loader = find(injector, LOADER).orElseGet(Pcal::defaultLoader);
    return new Pcal(
        Registry.discover(loader).plus(find(injector, new Key<Set<Plugin>>() {}).orElse(Set.of())),
        bound(Setting.LEARNER, find(injector, Key.get(Learner.class)))
            .orElse(bound(Setting.OPTIMIZER, find(injector, Key.get(Optimizer.class)))),
        find(injector, Key.get(Integer.class, Names.named(THREADS)))
            .orElse(Runtime.getRuntime().availableProcessors()));
  }

  /** Does what an OptionalBinder would, without the tenth of a short command that those take. */
  private static <T> Optional<T> find(Injector injector, Key<T> key) {
    return Optional.ofNullable(injector.getExistingBinding(key)).map(b -> b.getProvider().get());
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
    try {
      return Guice.createInjector(
              new PcalModule(), binder -> binder.bind(LOADER).toInstance(loader))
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
