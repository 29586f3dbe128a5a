package org.pcal.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.pcal.api.Plugin;

/** Builds a plugin that is on no class path: twice the mean, and a learner of one feature. */
final class PluginJar {
  private static final String SOURCE =
      """
      import java.util.List;
      import org.pcal.api.*;

      public class Outside implements Plugin {
        record Twice() implements Functional {
          public List<String> coefficients() {
            return List.of("twice");
          }

          public void score(double[] theta, double[] x, double[] y, double[] out) {
            out[0] = 2 * y[0] - theta[0];
          }
        }

        public List<Factory<Functional>> functionals() {
          return List.of(new Factory<>("twice", "Twice the mean", (options, context) -> new Twice()));
        }

        public List<Factory<Learner>> learners() {
          Learner first = (features, target, weights, seed) -> rows -> rows.columns()[0].clone();
          return List.of(new Factory<>("first", "The first feature", (options, context) -> first));
        }
      }
      """;

  private PluginJar() {}

  static void write(Path jar) throws IOException {
    Path source = Files.writeString(jar.resolveSibling("Outside.java"), SOURCE);
    Path classes = jar.resolveSibling("classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(Plugin.class.getName()), "Outside");
    String path = System.getProperty("java.class.path");
    run("javac", "-proc:none", "-cp", path, "-d", classes.toString(), source.toString());
    run("jar", "--create", "--file", jar.toString(), "-C", classes.toString(), ".");
  }

  private static void run(String tool, String... args) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args))
        .as(tool)
        .isZero();
  }
}
