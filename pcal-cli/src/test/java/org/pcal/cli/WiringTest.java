package org.pcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Module;
import com.google.inject.multibindings.Multibinder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pcal.api.Factory;
import org.pcal.api.Features;
import org.pcal.api.Learner;
import org.pcal.api.Plugin;
import org.pcal.api.Predictor;
import org.pcal.core.Pcal;

/** The commands get the facade from the injector, so a host's bindings change what they do. */
class WiringTest extends Desk {
  /** Predicts nothing, so that the predictions are of no use. */
  record Silent() implements Learner {
    @Override
    public Predictor fit(Features features, double[] target, double[] weights, long seed) {
      return rows -> new double[rows.size()];
    }
  }

  record SilentPlugin() implements Plugin {
    @Override
    public List<Factory<Learner>> learners() {
      return List.of(
          new Factory<>("silent", "Predicts nothing", (options, context) -> new Silent()));
    }
  }

  private static final Module BOUND = binder -> binder.bind(Learner.class).toInstance(new Silent());
  private static final Module PLUGGED =
      binder ->
          Multibinder.newSetBinder(binder, Plugin.class)
              .addBinding()
              .toInstance(new SilentPlugin());

  @Test
  void aBindingChangesWhatACommandDoes() {
    saveData(PILOT);
    String estimate = "estimate /data.csv --formula y --predictions w2 --format json";
    double bound = Run.in(folder, BOUND, estimate).first("stdError");
    assertThat(bound).isNotEqualTo(pcal(estimate).first("stdError"));
    assertThat(bound)
        .isEqualTo(Run.in(folder, PLUGGED, estimate + " --learner silent").first("stdError"));
    pcal(estimate + " --learner silent").isRefused("no learner 'silent'");
  }

  @Test
  void theHostsLoggingFindsNoConfigurationOfOurs() {
    assertThat(Main.class.getResource("/logback.xml")).isNull();
    assertThat(Main.class.getResource("logback.xml")).isNotNull();
  }

  @Test
  void theHostCanReplaceTheFacadeItself() {
    Pcal own = Pcal.create().withPlugin(new SilentPlugin());
    Run plugins = Run.in(folder, binder -> binder.bind(Pcal.class).toInstance(own), "plugins");
    assertThat(plugins.succeeds().out()).contains("Predicts nothing");
  }

  @Test
  void aStudyNamesTheBoundLearnerThatIsMissing() {
    saveData(PILOT);
    Run.in(folder, BOUND, PLAN).succeeds();
    save("answers.csv", fillIn("study/worklist-1.csv"));
    Run.in(folder, BOUND, "record /study /answers.csv").succeeds();
    pcal(ESTIMATE).isRefused("learner", Silent.class.getName(), "--learner");
    assertThat(Run.in(folder, BOUND, ESTIMATE).first("estimate"))
        .isEqualTo(Run.in(folder, PLUGGED, ESTIMATE + " --learner silent").first("estimate"));
  }
}
