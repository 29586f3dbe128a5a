package org.pcal.commands.internal.options;

import org.jspecify.annotations.Nullable;
import org.pcal.core.Model;
import picocli.CommandLine.Option;

/** The option that settles what a number means as a preference. */
public final class PreferenceOptions {
  @Option(
      names = "--preference-numbers",
      paramLabel = "MEANING",
      description =
          "A number as a preference is a prediction's position, or its value. Default: position, but refused where it could be either.")
  @Nullable String meaning;

  /** Returns a model that reads preferences as the option says. */
  public Model apply(Model model) {
    return meaning == null ? model : model.withPreferenceNumbers(meaning);
  }
}
