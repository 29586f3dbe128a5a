package org.pcal.commands.internal.options;

import picocli.CommandLine.Option;

/** The option that names how intervals are made. */
public final class IntervalMethodOption {
  @Option(
      names = "--interval",
      paramLabel = "NAME",
      description =
          "auto (the default), which holds with few labels; wald; bootstrap; or a plugin's.")
  String specification = "auto";

  public String specification() {
    return specification;
  }
}
