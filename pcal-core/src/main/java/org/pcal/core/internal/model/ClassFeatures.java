package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pcal.api.Classes;
import org.pcal.api.Column;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Table;
import org.pcal.core.internal.features.FeatureSet;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Levels;
import org.pcal.core.internal.table.Pool;
import org.pcal.eif.internal.data.Vectors;

/**
 * The free columns that speak of an outcome's classes. Each predicted class and each set of
 * probabilities becomes one feature for each class, adjacent and in the classes' order, so that a
 * learner can share a slope among them.
 */
final class ClassFeatures implements Serializable {
  private final Classes classes;
  private final List<String> chosen = new ArrayList<>();
  private final List<String> partlyUnlisted = new ArrayList<>();

  /** For each set the column of each class, or the empty string where it has none. */
  private final List<String[]> probabilities = new ArrayList<>();

  /** Picks from some predictions, and from further columns that are read as categories. */
  ClassFeatures(Pool pool, Classes classes, List<String> predictions, List<String> categories) {
    this.classes = classes;
    for (ProbabilityColumns set : ProbabilityColumns.among(pool, predictions)) {
      String[] columns = new String[classes.size()];
      Arrays.fill(columns, "");
      for (int j = 0; j < set.columns().size(); j++) {
        int position = classes.indexOf(set.classes().get(j));
        if (position >= 0 && !uses(set.columns().get(j))) {
          columns[position] = set.columns().get(j);
        }
      }
      if (2 * Arrays.stream(columns).filter(name -> !name.isEmpty()).count() > classes.size()) {
        probabilities.add(columns);
      }
    }
    for (String name : predictions) {
      if (!uses(name) && (pool.profile(name).texts() > 0 || ClassSearch.isWhole(pool, name))) {
        offer(pool, name);
      }
    }
    categories.forEach(name -> offer(pool, name));
  }

  /** Takes a column if most of its cells are classes. */
  private void offer(Pool pool, String name) {
    Levels levels = pool.levels(name);
    double listed = levels.share(value -> classes.indexOf(value) >= 0);
    if (listed > 0.5 && !uses(name)) {
      chosen.add(name);
      if (listed < 1) {
        partlyUnlisted.add(name);
      }
    }
  }

  /** Returns whether a column is among these features. */
  boolean uses(String name) {
    return chosen.contains(name)
        || probabilities.stream().anyMatch(set -> Arrays.asList(set).contains(name));
  }

  /** Returns whether a column's cells name classes. */
  boolean namesClasses(String name) {
    return chosen.contains(name);
  }

  /**
   * Returns these features, each with the source that it counts toward.
   *
   * @param sources gives a column's source, or the empty string if it is none
   */
  List<FeatureSet.Part> parts(UnaryOperator<String> sources) {
    List<FeatureSet.Part> parts = new ArrayList<>();
    for (String[] set : probabilities) {
      parts.add(FeatureSet.Part.fixed(pattern(set), block -> List.of(probabilities(set, block))));
    }
    for (String name : chosen) {
      parts.add(
          FeatureSet.Part.fixed(sources.apply(name), block -> List.of(indicators(name, block))));
    }
    for (String name : partlyUnlisted) {
      parts.add(
          FeatureSet.Part.fixed(sources.apply(name), block -> List.of(unlisted(name, block))));
    }
    return parts;
  }

  /** Returns a name such as {@code p_*} for a set of columns. */
  private static String pattern(String[] set) {
    List<String> names = Arrays.stream(set).filter(name -> !name.isEmpty()).toList();
    String start = names.get(0);
    String end = names.get(0);
    for (String name : names) {
      while (!name.startsWith(start)) {
        start = start.substring(0, start.length() - 1);
      }
      while (!name.endsWith(end)) {
        end = end.substring(1);
      }
    }
    return start + "*" + end;
  }

  private FeatureGroup probabilities(String[] set, Table block) {
    return new FeatureGroup.Dense(
        pattern(set),
        List.of(set),
        Arrays.stream(set).map(name -> probability(block, name)).toArray(double[][]::new));
  }

  private FeatureGroup indicators(String name, Table block) {
    return new FeatureGroup.Dense(
        name,
        classes.names().stream().map(value -> name + "[" + value + "]").toList(),
        classes.indicators(Columns.get(block, name)));
  }

  private FeatureGroup unlisted(String name, Table block) {
    Column cells = Columns.get(block, name);
    int[] positions = classes.indicesOf(cells);
    double[] unlisted = new double[positions.length];
    Arrays.setAll(unlisted, row -> positions[row] < 0 && !cells.isBlank(row) ? 1 : 0);
    return FeatureGroup.Dense.of("answers that are no class in " + name, unlisted);
  }

  /** A blank favours no class. */
  private double[] probability(Table block, String name) {
    double even = 1.0 / classes.size();
    return name.isEmpty()
        ? Vectors.filled(block.size(), 0)
        : Arrays.stream(Columns.get(block, name).numbers())
            .map(value -> Double.isNaN(value) ? even : value)
            .toArray();
  }
}
