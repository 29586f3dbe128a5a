package org.pcal.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a factory may know of the study that it serves. */
public interface Context {
  /** Returns the names of the outcome's columns, in the order of {@link Sample#outcomes()}. */
  List<String> outcomes();

  /**
   * Returns the names of the formula's columns, in the order of {@link Sample#covariates()}. The
   * first is {@code (Intercept)} unless the formula removes it.
   */
  List<String> covariates();

  /**
   * Returns the formula's columns as a {@link SparseFunctional} gets them. Slot s has its values in
   * column s of {@link Sample#covariates()}, and its coefficients are positions in {@link
   * #covariates()}.
   */
  default List<Slot> covariateSlots() {
    return IntStream.range(0, covariates().size()).mapToObj(Slot::of).toList();
  }

  /** Returns how many of a {@link SparseFunctional}'s covariates come before its factors. */
  default int packedCovariates() {
    return covariateSlots().stream().mapToInt(slot -> slot.isFixed() ? 1 : 2).sum();
  }

  /** Returns whether the formula has an offset, which is then the last of the covariates x. */
  default boolean hasOffset() {
    return false;
  }

  /**
   * Returns the names of the free prediction columns. Once there are {@link #classes}, these are
   * only the columns whose cells name one.
   */
  List<String> predictions();

  /**
   * Finds the classes of the one outcome, for a target to return as {@link Functional#classes}.
   * They are those that the user listed, or else those that the labels, some further columns or the
   * names of predicted probabilities show.
   *
   * @param columns further columns, whose every value is a class
   * @throws InputException if there are fewer than two
   */
  default Classes findClasses(List<String> columns) {
    return Classes.of(
        Stream.concat(outcomes().stream(), columns.stream())
            .flatMap(column -> levels(column).stream())
            .distinct()
            .toList());
  }

  /** Returns the outcome's classes, if the target has any. The target's own factory sees none. */
  default Optional<Classes> classes() {
    return Optional.empty();
  }

  /**
   * Returns the distinct values of a column over all rows, in the order that {@link
   * Functional#factors()} numbers them.
   *
   * @throws InputException if there is no such column
   */
  List<String> levels(String column);

  /**
   * Returns the names of the groups that a column splits the rows into, such as {@code g[x]}, in
   * the order of {@link #levels}. Wherever a target names a category, {@code a:b} crosses two
   * columns. Its groups are the combinations that occur, named {@code a[x]:b[y]}.
   */
  default List<String> groups(String column) {
    return levels(column).stream().map(value -> column + "[" + value + "]").toList();
  }

  /**
   * Creates another learner, named as on the command line.
   *
   * @throws InputException if it is unknown or cannot load on this machine
   */
  Learner learner(String specification);
}
