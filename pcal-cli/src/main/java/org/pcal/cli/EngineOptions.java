package org.pcal.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Plugin;
import org.pcal.core.Pcal;
import picocli.CommandLine.Option;

/** The options that set up the facade. */
final class EngineOptions {
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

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

  Pcal create() {
    Pcal pcal = jars.isEmpty() ? Pcal.create() : Pcal.create(loader());
    return threads == null ? pcal : pcal.withThreads(threads);
  }

  /** Returns a loader of the jars, which stays open for as long as the process runs. */
  private ClassLoader loader() {
    List<URL> urls = new ArrayList<>();
    boolean anyPlugin = false;
    for (Path jar : jars) {
      if (!Files.isRegularFile(jar)) {
        throw new InputException("There is no file " + jar + ". Give --plugin the path of a jar.");
      }
      try (JarFile file = new JarFile(jar.toFile())) {
        anyPlugin |= file.getEntry(SERVICES) != null;
        urls.add(jar.toRealPath().toUri().toURL());
      } catch (IOException e) {
        throw new InputException(
            "The plugin " + jar + " is not a whole jar. Build or copy it again.", e);
      }
    }
    if (!anyPlugin) {
      throw new InputException(
          "%s holds no plugin. Name the plugin's class in the jar's file %s."
              .formatted(jars.get(0), SERVICES));
    }
    return new URLClassLoader(urls.toArray(URL[]::new), EngineOptions.class.getClassLoader());
  }
}
