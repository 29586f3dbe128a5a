package org.pcal.core.internal.features;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Features;
import org.pcal.eif.internal.data.Vectors;

/**
 * Some rows' features, split into columns that a learner gets whole and groups that are searched.
 */
final class Reduction {
  /**
   * Optional columns are passed whole if there are this many rows for each. Were all useless, they
   * would then widen the interval by about 2%.
   */
  private static final double ROWS_PER_COLUMN = 25;

  /** This many are passed whole however few the rows, since the user will have had a reason. */
  private static final double FEW_COLUMNS = 3;

  /** No more than this are ever passed whole, since a learner's time may be quadratic in them. */
  private static final int MOST_COLUMNS = 128;

  /** An indicator counts as this much of a column: it has one term where a number has several. */
  private static final double INDICATOR_COST = 0.25;

  private final Features features;
  private final int[] kept;
  private final List<WideGroup> groups;
  private final List<FeatureGroup.Sparse> matrices;

  /** A column that was found in a wide group. */
  interface Derived extends Serializable {
    FeatureGroup.Dense of(Features features);
  }

  /** What a learner sees of any rows: some of their columns, and then those that were found. */
  record View(int[] kept, List<Derived> derived) implements Serializable {
    Features of(Features all) {
      return only(kept, all).plus(derived.stream().map(column -> column.of(all)).toList());
    }
  }

  /**
   * The result of a search.
   *
   * @param training the view of the rows that were searched, in which each score comes from a fit
   *     that did not see the row. A learner thus trusts it as far as it holds on new rows
   * @param mutual the sum of the scores' {@link GroupRidge.Score#mutual}
   */
  record Found(View view, Features training, double mutual) {}

  private Reduction(Features features, int[] kept, List<WideGroup> groups) {
    this.features = features;
    this.kept = kept;
    this.groups = groups;
    this.matrices = groups.stream().map(group -> group.rows(features)).toList();
  }

  /** Passes on the narrowest sets of optional columns, as many as the rows can support. */
  static Reduction of(Features features, List<int[]> optional) {
    List<WideGroup> groups = new ArrayList<>();
    boolean[] searched = new boolean[features.width()];
    double room = Math.max(FEW_COLUMNS, features.size() / ROWS_PER_COLUMN);
    int passed = 0;
    for (int[] set : optional.stream().sorted(Comparator.comparingInt(s -> s.length)).toList()) {
      double cost = Arrays.stream(set).mapToDouble(j -> cost(features.columns()[j])).sum();
      if (cost <= room && passed + set.length <= MOST_COLUMNS) {
        room -= cost;
        passed += set.length;
      } else {
        groups.addAll(WideGroup.ofColumns(features, set));
        Arrays.stream(set).forEach(j -> searched[j] = true);
      }
    }
    for (int g = 0; g < features.groups().size(); g++) {
      groups.add(new WideGroup.Given(g));
    }
    // A score fits its own rows too well for their residuals to show the categories' effects,
    // which the engine would otherwise add afterwards. So they are searched as well.
    for (int c = 0; c < features.categories().length && !groups.isEmpty(); c++) {
      int count = Arrays.stream(features.categories()[c]).max().orElse(0) + 1;
      groups.add(new WideGroup.Category(c, Math.min(count, FeatureGroup.Sparse.MOST_FEATURES)));
    }
    return new Reduction(features, Vectors.where(searched.length, j -> !searched[j]), groups);
  }

  private static double cost(double[] column) {
    int values = WideGroup.distinctValues(column);
    return values < 2 ? 0 : values == 2 ? INDICATOR_COST : 1;
  }

  /** Returns whether the learner can have the features as they are. */
  boolean isEmpty() {
    return groups.isEmpty();
  }

  /** Returns the view of any rows without the columns that are searched. */
  View narrowView() {
    return new View(kept, List.of());
  }

  /** Returns these rows in that view. */
  Features narrow() {
    return only(kept, features);
  }

  /**
   * Searches each group for what a first fit leaves of some targets.
   *
   * @param rows the rows to use, to which all the other arguments belong
   * @param fitted the first fit's prediction of each target
   */
  Found search(int[] rows, double[][] targets, double[][] fitted, double[] weights, int[] folds) {
    Set<Derived> singles = new LinkedHashSet<>();
    List<Derived> scores = new ArrayList<>();
    List<FeatureGroup> heldOut = new ArrayList<>();
    double mutual = 0;
    for (int g = 0; g < groups.size(); g++) {
      WideGroup group = groups.get(g);
      FeatureGroup.Sparse matrix = matrices.get(g).select(rows);
      List<Optional<GroupRidge.Score>> byTarget = new ArrayList<>();
      for (int k = 0; k < targets.length; k++) {
        GroupRidge ridge = new GroupRidge(matrix, targets[k], fitted[k], weights);
        ridge.selectFeatures().forEach(j -> singles.add(group.feature(j)));
        byTarget.add(ridge.score(folds));
      }
      if (byTarget.stream().anyMatch(Optional::isPresent)) {
        // A class without a score gets zeros, so that the others keep their places and can share
        // a slope.
        List<GroupRidge.Score> all =
            byTarget.stream()
                .map(s -> s.orElseGet(() -> GroupRidge.Score.zero(rows.length)))
                .toList();
        Scores score =
            new Scores(
                group,
                all.stream().map(GroupRidge.Score::coefficients).toArray(double[][]::new),
                all.stream().mapToDouble(GroupRidge.Score::centre).toArray());
        scores.add(score);
        mutual += all.stream().mapToDouble(GroupRidge.Score::mutual).sum();
        heldOut.add(
            named(matrix, all.stream().map(GroupRidge.Score::heldOut).toArray(double[][]::new)));
      }
    }
    List<Derived> derived = new ArrayList<>(singles);
    Features training = new View(kept, derived).of(features).select(rows).plus(heldOut);
    derived.addAll(scores);
    return new Found(new View(kept, List.copyOf(derived)), training, mutual);
  }

  /** A group's linear score for each target. */
  private record Scores(WideGroup group, double[][] coefficients, double[] centres)
      implements Derived {
    @Override
    public FeatureGroup.Dense of(Features features) {
      FeatureGroup.Sparse rows = group.rows(features);
      double[][] columns = new double[centres.length][];
      for (int k = 0; k < columns.length; k++) {
        columns[k] = Vectors.filled(rows.size(), -centres[k]);
        if (coefficients[k].length > 0) {
          Vectors.addTo(columns[k], 1, SparseProducts.times(rows, coefficients[k]));
        }
      }
      return named(rows, columns);
    }
  }

  private static FeatureGroup.Dense named(FeatureGroup group, double[][] scores) {
    String[] names = new String[scores.length];
    Arrays.setAll(
        names, k -> "score of " + group.name() + (scores.length > 1 ? " for class " + k : ""));
    return new FeatureGroup.Dense(group.name(), List.of(names), scores);
  }

  private static Features only(int[] columns, Features all) {
    return new Features(
        all.size(),
        Arrays.stream(columns).mapToObj(j -> all.columns()[j]).toArray(double[][]::new),
        all.categories(),
        all.names().isEmpty()
            ? List.of()
            : Arrays.stream(columns).mapToObj(all.names()::get).toList(),
        all.groups(),
        all.cells());
  }
}
