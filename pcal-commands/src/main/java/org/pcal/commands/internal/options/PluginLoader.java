package org.pcal.commands.internal.options;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Plugin;

/** Sees the plugins on the class path and those in further jars. */
final class PluginLoader extends URLClassLoader {
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

  private static @Nullable List<URL> onClassPath;

  private PluginLoader(URL[] jars) {
    super(jars, PluginLoader.class.getClassLoader());
  }

  /** Returns a loader of jars, at least one of which must hold a plugin if any is given. */
  static PluginLoader of(List<Path> jars) {
    List<URL> urls = new ArrayList<>();
    boolean anyPlugin = jars.isEmpty();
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
    return new PluginLoader(urls.toArray(URL[]::new));
  }

  /**
   * Looks for plugins everywhere but in the folder of libraries that the launcher names. Opening
   * those hundred jars would take a fifth of a short command's time.
   */
  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    Optional<Archive> archive = Archive.running();
    if (archive.isEmpty() || !name.equals(SERVICES)) {
      return super.getResources(name);
    }
    List<URL> found = Collections.list(findResources(name));
    found.addAll(servicesOnClassPath(archive.get()));
    return Collections.enumeration(found);
  }

  /** Searches only once, since a process that serves Python runs many commands. */
  private static synchronized List<URL> servicesOnClassPath(Archive archive) throws IOException {
    if (onClassPath == null) {
      List<URL> places = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        if (!archive.isLibrary(Path.of(entry))) {
          places.add(Path.of(entry).toUri().toURL());
        }
      }
      try (URLClassLoader scanner = new URLClassLoader(places.toArray(URL[]::new), null)) {
        onClassPath = Collections.list(scanner.findResources(SERVICES));
      }
    }
    return onClassPath;
  }
}
