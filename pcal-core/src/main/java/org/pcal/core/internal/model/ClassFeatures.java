package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.Classes;
import org.pcal.api.Column;
import org.pcal.api.Table;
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

  List<String> names() {
    List<String> names = new ArrayList<>();
    probabilities.forEach(set -> names.addAll(List.of(set)));
    for (String name : chosen) {
      classes.names().forEach(value -> names.add(name + "[" + value + "]"));
    }
    partlyUnlisted.forEach(name -> names.add("answers that are no class in " + name));
    return names;
  }

  double[][] encode(Table block) {
    List<double[]> features = new ArrayList<>();
    for (String[] set : probabilities) {
      Arrays.stream(set).forEach(name -> features.add(probability(block, name)));
    }
    chosen.forEach(name -> features.addAll(List.of(classes.indicators(Columns.get(block, name)))));
    for (String name : partlyUnlisted) {
      Column cells = Columns.get(block, name);
      int[] positions = classes.indicesOf(cells);
      double[] unlisted = new double[positions.length];
      Arrays.setAll(unlisted, row -> positions[row] < 0 && !cells.isBlank(row) ? 1 : 0);
      features.add(unlisted);
    }
    return features.toArray(double[][]::new);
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
