package org.pcal.nuisance.dl4j.internal;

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

class Dl4jPluginTest {
  @Test
  void listsWithoutDl4jAndThenNamesAnAlternative() throws IOException {
    URL classes = Dl4jPlugin.class.getProtectionDomain().getCodeSource().getLocation();
    ClassLoader apiOnly =
        new ClassLoader(ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            return name.startsWith("org.pcal.api.") ? Class.forName(name) : super.findClass(name);
          }
        };
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes}, apiOnly)) {
      Plugin plugin = ServiceLoader.load(Plugin.class, loader).findFirst().orElseThrow();
      assertThat(plugin.learners()).extracting(Factory::name).containsExactly("mlp");
      assertThatThrownBy(() -> plugin.learners().get(0).creator().apply(Options.none(), null))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("mlp", "cannot load", "linear");
      assertThatThrownBy(() -> plugin.optimizers().get(0).creator().apply(Options.none(), null))
          .hasMessageContainingAll("neural", "cannot load", "exact");
    }
  }

  @Test
  void refusesABadOption() {
    Options options = Options.of(List.of(), Map.of("rate", "0"));
    assertThatThrownBy(() -> new Dl4jPlugin().learners().get(0).creator().apply(options, null))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("rate", "above 0");
  }
}
