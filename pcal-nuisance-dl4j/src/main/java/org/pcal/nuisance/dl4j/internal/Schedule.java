package org.pcal.nuisance.dl4j.internal;

import org.pcal.api.InputException;
import org.pcal.api.Options;

/**
 * The size of a network and how long it is trained.
 *
 * @param width the units in a hidden layer
 * @param steps the most gradient steps
 * @param rate Adam's step size
 * @param patience how many steps may pass without progress on held-out rows
 */
record Schedule(int width, int steps, double rate, int patience) {
  private static final int MAX_WIDTH = 1024;

  Schedule {
    if (width > MAX_WIDTH) {
      throw new InputException(
          "Option width must be at most %s, but is %s.".formatted(MAX_WIDTH, width));
    }
    if (!(rate > 0 && rate <= 1)) {
      throw new InputException("Option rate must be above 0 and at most 1, but is " + rate + ".");
    }
  }

  static Schedule read(Options options, int width, double rate) {
    return new Schedule(
        options.count("width", width),
        options.count("steps", 300),
        options.number("rate", rate),
        options.count("patience", 20));
  }
}
