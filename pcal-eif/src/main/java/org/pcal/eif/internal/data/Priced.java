package org.pcal.eif.internal.data;

/** Rows or sampling units, with the price of each paid stage. */
public interface Priced {
  int size();

  /** Returns for each stage from 1 its extra price, which is zero exactly where a tier is moot. */
  double[][] prices();

  /** Returns K, the number of paid stages. */
  default int stages() {
    return prices().length;
  }

  /** Returns whether an answer at a stage from 1 could say nothing, and so is never bought. */
  default boolean moot(int stage, int at) {
    return prices()[stage - 1][at] == 0;
  }

  /** Returns the deepest stage up to a given one that is not moot, or 0. */
  default int deepestOpen(int at, int stage) {
    int open = stage;
    while (open > 0 && moot(open, at)) {
      open--;
    }
    return open;
  }

  /** Gives each moot stage the probability of the stage after it, and returns the same columns. */
  default double[][] skipMoot(double[][] probabilities) {
    for (int k = stages() - 1; k >= 1; k--) {
      for (int i = 0; i < size(); i++) {
        probabilities[k - 1][i] = probabilities[moot(k, i) ? k : k - 1][i];
      }
    }
    return probabilities;
  }

  /** Returns the price of going from one stage to a deeper one. */
  default double price(int at, int from, int to) {
    double price = 0;
    for (int k = from; k < to; k++) {
      price += prices()[k][at];
    }
    return price;
  }
}
