package org.pcal.commands.internal.options;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.name.Names;
import com.google.inject.util.Modules;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.core.Pcal;
import org.pcal.core.PcalModule;
import org.pcal.io.TableReader;
import picocli.CommandLine.Option;

/** The options that set up the injector, from which a command gets the facade and its readers. */
public final class EngineOptions implements AutoCloseable {
  private static final Thread PRELOAD = new Thread(() -> Guice.createInjector(new PcalModule()));

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A plugin, or a library that one needs. Repeatable.")
  List<Path> jars = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Never changes a result. Default: every processor.")
  @Nullable Integer threads;

  private final Module overrides;
  private @Nullable PluginLoader plugins;
  private @Nullable Pcal pcal;

  /** Creates the options of a front end whose host may have bindings of its own. */
  public EngineOptions(Module overrides) {
    this.overrides = overrides;
  }

  /** Loads Guice's classes on another thread, while this one reads the command's annotations. */
  public static void preload() {
    PRELOAD.start();
  }

  /** Returns the jars of {@code --plugin}, which a cluster's executors need too. */
  public List<Path> jars() {
    return List.copyOf(jars);
  }

  public Pcal pcal() {
    if (pcal == null) {
      pcal = injector().getInstance(Pcal.class);
    }
    return pcal;
  }

  /** Returns a reader that makes no choice, and keeps its warnings to itself. */
  public TableReader reader() {
    return TableReader.create(pcal()).withWarnings(warning -> {});
  }

  /** Closes the extensions and then their jars, since the process may go on to other commands. */
  @Override
  public void close() {
    PluginLoader loader = plugins;
    Pcal used = pcal;
    try (loader;
        used) {
      pcal = null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Injector injector() {
    awaitPreload();
    PluginLoader loader = PluginLoader.of(jars);
    plugins = loader;
    Module options = binder -> bind(binder, loader);
    return Guice.createInjector(Modules.override(new PcalModule(), options).with(overrides));
  }

  /** Two threads that initialise the same classes can deadlock. */
  private static void awaitPreload() {
    try {
      PRELOAD.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void bind(Binder binder, ClassLoader loader) {
    binder
        .bind(ClassLoader.class)
        .annotatedWith(Names.named(PcalModule.PLUGINS))
        .toInstance(loader);
    if (threads != null) {
      binder.bindConstant().annotatedWith(Names.named(PcalModule.THREADS)).to(threads.intValue());
    }
  }
}
