package org.pcal.core;

import java.util.List;

/**
 * A classifier's estimated confusion matrix. It agrees with each class's precision, and as far as
 * it can with each recall. With few labels, the way that errors are split among the other cells is
 * rough, and has no interval.
 *
 * @param classes the true classes
 * @param chosen the classifier's answers: the classes, then any answer that is none
 * @param shares for each true class and each answer, their share of all rows
 */
public record Confusion(List<String> classes, List<String> chosen, List<List<Double>> shares) {
  /** Copies the lists. */
  public Confusion {
    classes = List.copyOf(classes);
    chosen = List.copyOf(chosen);
    shares = shares.stream().map(List::copyOf).toList();
  }
}
