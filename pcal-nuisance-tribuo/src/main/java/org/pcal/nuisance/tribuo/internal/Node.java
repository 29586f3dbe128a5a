package org.pcal.nuisance.tribuo.internal;

/** A tree as it was grown: on binned features and a standardised target. */
sealed interface Node {
  /** Adds its value to a row's prediction. */
  record Leaf(double value) implements Node {}

  /** Sends a row to {@code low} if its bin of the feature is at most {@code bin}. */
  record Split(int feature, int bin, Node low, Node high) implements Node {}

  default int count() {
    return this instanceof Split split ? 1 + split.low().count() + split.high().count() : 1;
  }
}
