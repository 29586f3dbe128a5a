package org.pcal.nuisance.tribuo.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.pcal.api.Factory;
import org.pcal.api.InputException;
import org.pcal.api.Options;
import org.pcal.api.Plugin;

class TribuoPluginTest {
  @Test
  void listsWithoutXgboostAndThenNamesAnAlternative() throws IOException {
    URL classes = TribuoPlugin.class.getProtectionDomain().getCodeSource().getLocation();
    ClassLoader apiOnly =
        new ClassLoader(ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            return name.startsWith("org.pcal.api.") ? Class.forName(name) : super.findClass(name);
          }
        };
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes}, apiOnly)) {
      Plugin plugin = ServiceLoader.load(Plugin.class, loader).findFirst().orElseThrow();
      assertThat(plugin.learners()).extracting(Factory::name).containsExactly("boosting", "forest");
      assertThatThrownBy(() -> plugin.learners().get(0).creator().apply(Options.none(), null))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("boosting", "cannot load", "forest");
    }
  }

  @Test
  void refusesABadOption() {
    Options options = Options.of(List.of(), Map.of("rate", "2"));
    assertThatThrownBy(() -> new TribuoPlugin().learners().get(0).creator().apply(options, null))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("rate", "at most 1");
  }
}
