package org.pcal.api;

import java.util.function.BiFunction;

/**
 * A named way to create an extension from {@code name(value, key=value)}.
 *
 * @param <T> the kind of extension
 * @param name lower-case letters, digits and hyphens; unique within its kind
 * @param description one line for {@code pcal plugins}, with the options and their defaults
 * @param creator reads every option that it supports; any left unread is reported to the user
 */
public record Factory<T>(String name, String description, BiFunction<Options, Context, T> creator) {
  /** Checks the name. */
  public Factory {
    if (!name.matches("[a-z][a-z0-9-]*")) {
      throw new InputException(
          "A plugin's name must be lower-case letters, digits and hyphens, but is '" + name + "'.");
    }
  }
}
