package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcal.api.Classes;
import org.pcal.api.InputException;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Levels;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;

/**
 * Finds the classes of a column that a label fills. The table and the recorded labels never lose a
 * value, so over a study's life no class goes.
 *
 * <p>What a prediction says is no proof of a class, since models answer "unsure" too. Its values
 * are accepted as labels, and become classes when a label has them.
 *
 * @param column the column, which the table need not have
 * @param predictions the columns that predict it
 * @param declared the classes that the user listed, if any
 * @param recorded the values that the study's labels have
 */
record ClassSearch(
    Pool pool,
    String column,
    List<String> predictions,
    List<String> declared,
    List<String> recorded) {

  /** Each class has an indicator on every answered row, and a learner's fit. */
  private static final int MOST_CLASSES = 1000;

  /** Returns whether most labels are words other than yes and no, or else the predictions are. */
  boolean isText() {
    if (!declared.isEmpty()) {
      return true;
    }
    if (inTable()) {
      return holdsWords(column);
    }
    return recorded.isEmpty()
        ? predictions.stream().anyMatch(this::holdsWords)
        : !recorded.stream().allMatch(Outcomes::isNumber);
  }

  private boolean holdsWords(String name) {
    return pool.profile(name).texts() > pool.profile(name).numbers()
        && pool.levels(name).share(Outcomes::isNumber) < 0.5;
  }

  /** Returns whether the table holds any label. */
  boolean inTable() {
    return Columns.find(pool.header(), column).isPresent()
        && pool.profile(column).blanks() < pool.size();
  }

  /**
   * Returns the declared classes, or else those of the labels, of some further columns and of a
   * full set of probabilities. Recorded labels count either way.
   *
   * @throws InputException if there are fewer than two, or too many
   */
  Classes find(List<String> namedIn) {
    if (!declared.isEmpty()) {
      Classes listed = Classes.of(declared);
      Stream<String> admitted = recorded.stream().filter(label -> listed.indexOf(label) < 0);
      Classes all = checked(Stream.concat(declared.stream(), admitted).toList());
      // Classes that were admitted later come after the listed ones, whose order does not say
      // where they belong.
      return all.size() == declared.size() ? Classes.ordered(declared) : all;
    }
    requireSameCode();
    Map<String, String> found = new LinkedHashMap<>();
    add(found, inTable() ? values(column) : List.of());
    boolean fromLabels = found.size() > 1;
    add(found, recorded.stream().filter(label -> !Columns.isNumber(label)).toList());
    namedIn.forEach(this::requireOverlap);
    namedIn.forEach(name -> add(found, values(name)));
    Optional<ProbabilityColumns> probabilities =
        ProbabilityColumns.among(pool, predictions).stream()
            .filter(set -> found.isEmpty() || set.names(found.keySet()))
            .filter(set -> set.addUpToOne(pool))
            .findFirst();
    probabilities.ifPresent(set -> add(found, set.classes()));
    if (!fromLabels && namedIn.isEmpty() && probabilities.isEmpty()) {
      add(found, predicted(found.keySet().stream().allMatch(Columns::isNumber)));
    }
    // Yes and no are recorded as numbers, so the table's own spelling goes first.
    add(found, recorded);
    List<String> sorted = pool.orders().sorted(column, found.values());
    Classes classes = checked(sorted);
    return pool.orders().areSteps(column, sorted) ? Classes.ordered(sorted) : classes;
  }

  /** A target of numbers stores y and n as 1 and 0, which as classes would be two further ones. */
  private void requireSameCode() {
    Set<String> digits = Set.of("0", "1");
    if (inTable()
        && !recorded.isEmpty()
        && digits.containsAll(recorded)
        && values(column).stream().map(Classes::key).noneMatch(digits::contains)) {
      throw new InputException(
          "The study holds the labels of '%s' as 1 and 0, but as classes the table's are others, such as %s. Write them as yes and no in the table, or use a target of numbers."
              .formatted(column, Words.quote(values(column).stream().findFirst().orElse(""))));
    }
  }

  /** A column in another code, such as 0 and 1 for cat and dog, would only ever be wrong. */
  private void requireOverlap(String name) {
    List<String> labels = labels();
    Set<String> keys = labels.stream().map(Classes::key).collect(Collectors.toSet());
    if (keys.size() > 1 && values(name).stream().map(Classes::key).noneMatch(keys::contains)) {
      throw new InputException(
          "Column '%s' must hold classes of '%s', such as %s, but has none of them: its commonest value is %s. Recode it."
              .formatted(
                  name,
                  column,
                  Words.quote(labels.get(0)),
                  Words.quote(values(name).stream().findFirst().orElse(""))));
    }
  }

  /** Returns the labels' values, in the table and in the study. */
  private List<String> labels() {
    return Stream.concat(inTable() ? values(column).stream() : Stream.empty(), recorded.stream())
        .toList();
  }

  /**
   * Returns the classes that some label has, since a regression can fit no other. Until two are
   * known, the predictions' stand in.
   */
  Classes labelled() {
    Classes all = find(List.of());
    Set<Integer> seen = new HashSet<>();
    labels().forEach(label -> seen.add(all.indexOf(label)));
    return seen.size() < 2
        ? all
        : Classes.of(
            all.names().stream().filter(name -> seen.contains(all.indexOf(name))).toList());
  }

  private static void add(Map<String, String> byKey, Collection<String> names) {
    names.forEach(name -> byKey.putIfAbsent(Classes.key(name), name));
  }

  /** Returns a column's values, the commonest first so that its spelling wins. */
  private List<String> values(String name) {
    Levels levels = pool.levels(name);
    return levels.names().stream()
        .sorted((a, b) -> Long.compare(levels.count(b), levels.count(a)))
        .map(String::strip)
        .filter(value -> !value.isEmpty())
        .toList();
  }

  /** Returns the values that a prediction gives more than once. */
  private List<String> predicted(boolean numbersToo) {
    return predictions.stream()
        .filter(name -> pool.profile(name).texts() > 0 || (numbersToo && isWhole(pool, name)))
        .flatMap(name -> pool.levels(name).commonest(MOST_CLASSES).names().stream())
        .filter(value -> !value.isBlank())
        .toList();
  }

  /** Returns whether a column of numbers holds only whole ones that could number classes. */
  static boolean isWhole(Pool pool, String name) {
    return pool.profile(name).greatest() - pool.profile(name).least() < MOST_CLASSES
        && pool.blocks()
            .reduce(
                block ->
                    Arrays.stream(Columns.get(block, name).numbers())
                        .allMatch(value -> Double.isNaN(value) || value == Math.rint(value)),
                Boolean::logicalAnd);
  }

  private Classes checked(List<String> names) {
    if (names.size() < 2) {
      throw new InputException(
          "'%s' needs two classes or more, but the table shows %s. List them with --classes."
              .formatted(column, names.isEmpty() ? "none" : "only " + Words.quote(names.get(0))));
    }
    if (names.size() > MOST_CLASSES) {
      throw new InputException(
          "'%s' has more than the limit of %s classes. Merge some."
              .formatted(column, MOST_CLASSES));
    }
    return Classes.of(names);
  }

  /** Returns the label's column, given its classes. */
  LabelColumn.OfClasses column(Classes classes) {
    Map<String, String> unseen = new LinkedHashMap<>();
    if (declared.isEmpty()) {
      add(unseen, predicted(classes.names().stream().allMatch(Columns::isNumber)));
    }
    return new LabelColumn.OfClasses(
        column,
        classes,
        Classes.of(unseen.values().stream().filter(name -> classes.indexOf(name) < 0).toList()));
  }

  /** Warns of labels in the table that look like slips, since nothing has checked those. */
  List<String> warnings(Classes classes, List<String> namedIn) {
    List<String> warnings = new ArrayList<>();
    if (!declared.isEmpty() || !inTable()) {
      return warnings;
    }
    Levels labels = pool.levels(column);
    List<String> repeated = labels.commonest(MOST_CLASSES).names();
    Map<String, String> confirmed = new LinkedHashMap<>();
    add(confirmed, repeated);
    add(confirmed, predicted(false));
    namedIn.forEach(name -> add(confirmed, values(name)));
    List<String> lone = new ArrayList<>();
    for (String label : values(column)) {
      int position = classes.indexOf(label);
      if (position >= 0 && !classes.names().get(position).equals(label)) {
        warnings.add(
            "In '%s', %s and %s count as one class. If they are two, list all classes with --classes."
                .formatted(column, Words.quote(label), Words.quote(classes.names().get(position))));
      } else if (!confirmed.containsKey(Classes.key(label)) && !Columns.isNumber(label)) {
        lone.add(label);
      }
    }
    if (!lone.isEmpty()) {
      warnings.add(
          "Only one label in '%s' is %s, which counts as a class of its own%s.%s"
              .formatted(
                  column,
                  Words.quote(lone.get(0)),
                  lone.size() > 1
                      ? ", like " + Words.count(lone.size() - 1, "other such value")
                      : "",
                  Words.suggestion(lone.get(0), repeated)));
    }
    return warnings;
  }
}
