package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Price;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.internal.features.FeatureList;
import org.pcal.core.internal.formula.Formula;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.table.ClusterColumns;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.CompositeKey;
import org.pcal.core.internal.table.Crossing;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.table.Profile;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Dependence;
import org.pcal.eif.internal.data.Vectors;

/**
 * The free columns, by what they are for. None may be a column that has to be bought.
 *
 * @param features the features that are plain numbers or categories
 * @param featurized the columns that featurizers read
 * @param same the columns of the key under which rows share their answers
 */
record Roles(
    String id,
    List<String> covariates,
    List<String> predictions,
    List<Variable> features,
    List<String> featurized,
    List<String> proxies,
    List<String> clusters,
    List<String> same,
    @Nullable StrataColumn strata,
    @Nullable String weights,
    @Nullable String counts)
    implements Serializable {
  static Roles of(
      Settings settings, Formula formula, Pool pool, LabelledCovariates bought, FeatureList asked) {
    List<String> clusters = ClusterColumns.of(settings.get(Setting.CLUSTER), pool.header());
    Roles roles =
        new Roles(
            pool.id(),
            formula.variables().stream().map(Variable::column).filter(c -> !bought.has(c)).toList(),
            settings.all(Setting.PREDICTIONS),
            Stream.concat(asked.variables().stream(), bought.features().stream())
                .distinct()
                .toList(),
            asked.featurized(),
            bought.proxies(),
            clusters,
            settings.get(Setting.SAME).map(CompositeKey::names).orElse(List.of()),
            StrataColumn.of(settings, pool, clusters),
            settings.get(Setting.WEIGHTS).orElse(null),
            settings.get(Setting.COUNTS).orElse(null));
    roles.requireFree(
        new PaidStages(List.of(), Label.ofNumbers(formula.outcomes()).with(bought), null),
        List.of(),
        pool.header());
    roles.check(pool);
    return roles;
  }

  private void check(Pool pool) {
    Set<String> seen = new HashSet<>();
    for (String prediction : predictions) {
      if (!seen.add(Columns.require(pool.header(), prediction))) {
        throw new InputException("The prediction '%s' is named twice.".formatted(prediction));
      }
    }
    pool.survey(
        Stream.concat(learntFrom().stream(), optional(weights).stream())
            .filter(column -> !featurized.contains(column))
            .toList());
    if (counts != null) {
      requireCounts(pool, counts);
    }
    if (weights != null) {
      Profile profile = pool.profile(weights).requireNumbers().requireFilled("weight");
      if (profile.least() < 0 || profile.greatest() == 0) {
        throw new InputException(
            "The weights in column '%s' must be at least 0 and not all 0, but the least is %s."
                .formatted(weights, Words.number(profile.least())));
      }
    }
  }

  /** Checks that each answer has a column of its own, which nothing reads for free. */
  void requireFree(PaidStages paidStages, List<String> factors, Table header) {
    Map<String, String> paid = paidColumns(paidStages, header);
    List<String> inputs =
        paidStages.tiers().stream().flatMap(tier -> tier.inputs().stream()).toList();
    List<String> costs = new ArrayList<>();
    Stream.concat(
            paidStages.tiers().stream().map(Tier::price),
            Stream.<Price>ofNullable(paidStages.labelCost()))
        .forEach(price -> price.column().ifPresent(costs::add));
    requireFree("the id", List.of(id), paid, header);
    requireFree("a covariate", covariates, paid, header);
    requireFree("a prediction", predictions, paid, header);
    requireFree("a proxy", proxies, paid, header);
    requireFree("a feature", featureColumns(), paid, header);
    requireFree("the cluster", clusters, paid, header);
    requireFree("the stratum", optional(strata == null ? null : strata.column()), paid, header);
    requireFree("a key (--same)", same, paid, header);
    requireFree("the count", optional(counts), paid, header);
    requireFree("the weight", optional(weights), paid, header);
    requireFree("a column of the target", factors, paid, header);
    requireFree("a tier's input", inputs, paid, header);
    requireFree("a cost", costs, paid, header);
  }

  static void requireFree(
      String role, List<String> columns, Map<String, String> paid, Table header) {
    for (String column : Crossing.columns(header, columns)) {
      String answer = paid.get(Columns.find(header, column).orElse(column));
      if (answer != null) {
        throw new InputException(
            "Column '%s' is %s, which has to be bought, so it cannot also be %s. Use it as one or the other."
                .formatted(column, answer, role));
      }
      Columns.require(header, column);
    }
  }

  /** Returns what each answer column is, by its spelling in the table. */
  static Map<String, String> paidColumns(PaidStages paidStages, Table header) {
    Map<String, String> paid = new HashMap<>();
    for (int stage = 1; stage <= paidStages.stages(); stage++) {
      String name = paidStages.names().get(stage - 1);
      if (paidStages.stage(name) != stage) {
        throw new InputException(
            "Two stages are named '%s'. Give each tier once, under a name of its own."
                .formatted(name));
      }
      String answer =
          stage == paidStages.stages()
              ? (paidStages.label().holdsCovariates() ? "part of the label" : "the outcome")
              : "the answer of the tier '" + name + "'";
      for (String column : paidStages.columns(stage)) {
        String other = paid.put(Columns.find(header, column).orElse(column), answer);
        if (other != null) {
          throw new InputException(
              "Column '%s' is both %s and %s. Each answer needs a column of its own."
                  .formatted(column, other, answer));
        }
      }
    }
    return paid;
  }

  /** Returns how much each row counts. */
  double[] weightsOf(Table block) {
    double[] survey =
        weights == null ? Vectors.filled(block.size(), 1) : Columns.get(block, weights).numbers();
    return counts == null ? survey : Vectors.times(survey, Columns.get(block, counts).numbers());
  }

  /** Returns the keys of a block's clusters in the first column, or else the rows' own keys. */
  long[] clustersOf(Table block, long[] keys) {
    if (clusters.isEmpty()) {
      return keys;
    }
    long[] named = Keys.of(block, clusters.get(0));
    return strata == null ? named : strata.nested(block, named);
  }

  /**
   * Returns a block's further clusters, counts and strata. A count of 0 becomes 1, since it has
   * already made the row's weight 0.
   */
  Dependence dependenceOf(Table block) {
    return new Dependence(
        clusters.stream().skip(1).map(column -> Keys.of(block, column)).toArray(long[][]::new),
        counts == null
            ? new double[0]
            : Arrays.stream(Columns.get(block, counts).numbers())
                .map(count -> Math.max(1, count))
                .toArray(),
        strata == null ? new int[0] : strata.levels().codes(block));
  }

  private static void requireCounts(Pool pool, String column) {
    Profile profile = pool.profile(column).requireNumbers().requireFilled("count");
    double odd =
        pool.blocks()
            .reduce(
                block ->
                    Arrays.stream(Columns.get(block, column).numbers())
                        .filter(n -> n < 0 || n != Math.rint(n))
                        .findFirst()
                        .orElse(0),
                (a, b) -> a != 0 ? a : b);
    if (odd != 0 || profile.greatest() == 0) {
      throw new InputException(
          "The counts in column '%s' must be whole numbers of at least 0 and not all 0, but one is %s. For survey weights use --weights."
              .formatted(column, Words.number(odd)));
    }
  }

  List<String> learntFrom() {
    return Stream.of(predictions, covariates, featureColumns())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  private List<String> featureColumns() {
    return Stream.concat(features.stream().map(Variable::column), featurized.stream()).toList();
  }

  private static List<String> optional(@Nullable String column) {
    return column == null ? List.of() : List.of(column);
  }
}
