package org.pcal.commands.internal.options;

import org.jspecify.annotations.Nullable;
import org.pcal.core.Model;
import org.pcal.core.Study;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The wording and the scale, for the commands that ask people and take no model. */
public final class AskingOptions {
  @Option(
      names = "--scale",
      paramLabel = "LOW,HIGH",
      description = "The outcome's range, such as 0,1 or 1,5. The study remembers it.")
  @Nullable String scale;

  @Mixin WordingOptions wording = new WordingOptions();

  /** Returns whether the study has something new to remember. */
  public boolean anyGiven() {
    return scale != null || wording.anyGiven();
  }

  /** Returns a model with the scale that was given. */
  public Model revise(Model stored) {
    return scale == null ? stored : stored.withScale(scale);
  }

  /** Returns a study with the wording that was given. */
  public Study apply(Study study) {
    return wording.apply(study);
  }
}
