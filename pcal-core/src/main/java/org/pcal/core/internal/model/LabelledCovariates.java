package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.Classes;
import org.pcal.api.InputException;
import org.pcal.core.internal.formula.Formula;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;

/** What a model's {@link Proxies} mean for its table: which columns a label fills, and how. */
final class LabelledCovariates {
  private final List<LabelColumn> columns = new ArrayList<>();
  private final List<Variable> features = new ArrayList<>();
  private final Map<String, List<String>> categories = new HashMap<>();
  private final List<String> proxies;
  private final boolean freeOutcome;
  private final boolean inFormula;

  LabelledCovariates(Labels labels) {
    Proxies given = Proxies.of(labels.given());
    proxies = given.columns();
    proxies.forEach(proxy -> Columns.require(labels.pool().header(), proxy));
    given.covariates().forEach(covariate -> add(labels, covariate, given.of(covariate)));
    Formula formula = labels.formula();
    Pool pool = labels.pool();
    // In a fully labelled table, as for a backtest, the only sign that the outcome has to be
    // bought is that it has a prediction.
    freeOutcome =
        !columns.isEmpty()
            && formula.outcomes().stream().allMatch(outcome -> isFilled(pool, outcome))
            && (labels.given().all(Setting.PREDICTIONS).isEmpty()
                || !names().stream().allMatch(covariate -> isFilled(pool, covariate)));
    inFormula = formula.variables().stream().map(Variable::column).anyMatch(this::has);
    for (List<Variable> term : formula.terms()) {
      if (term.stream().anyMatch(variable -> has(variable.column()))) {
        term.stream().filter(variable -> !has(variable.column())).forEach(features::add);
      }
    }
    if (freeOutcome) {
      formula.outcomes().forEach(name -> features.add(new Variable(name, Variable.Function.NONE)));
    }
  }

  private static boolean isFilled(Pool pool, String column) {
    return Columns.find(pool.header(), column).isPresent() && pool.profile(column).blanks() == 0;
  }

  private void add(Labels labels, String covariate, List<String> own) {
    Pool pool = labels.pool();
    List<Variable.Function> uses =
        labels.formula().variables().stream()
            .filter(variable -> variable.column().equals(covariate))
            .map(Variable::function)
            .toList();
    // A study may later be asked about a formula without it.
    if (uses.isEmpty() && !labels.recorded().containsKey(covariate)) {
      List<String> known = labels.formula().variables().stream().map(Variable::column).toList();
      throw new InputException(
          "%s has a proxy, but is no covariate of the formula.%s For means by such a category, write y ~ %s - 1."
              .formatted(Words.quote(covariate), Words.suggestion(covariate, known), covariate));
    }
    ClassSearch search = labels.search(covariate, own, List.of());
    boolean text = pool.isCategory(search.inTable() ? covariate : own.get(0));
    if (text || uses.contains(Variable.Function.FACTOR)) {
      if (!uses.stream()
          .allMatch(
              use -> use == Variable.Function.FACTOR || (text && use == Variable.Function.NONE))) {
        throw new InputException(
            "'%s' comes with the label as a category, so the formula cannot also use it as a number."
                .formatted(covariate));
      }
      Classes classes = search.labelled();
      categories.put(covariate, classes.names());
      columns.add(search.column(classes));
      own.forEach(proxy -> features.add(asCategory(pool, proxy)));
      return;
    }
    LabelColumn.OfCovariate column = LabelColumn.OfCovariate.of(covariate, uses);
    columns.add(column);
    for (String proxy : own) {
      boolean scaled = pool.profile(proxy).texts() == 0 && pool.profile(proxy).least() > 0;
      features.add(new Variable(proxy, scaled ? column.scale() : Variable.Function.NONE));
    }
  }

  /** A category's proxy is a category too, unless it is a probability or a score. */
  private static Variable asCategory(Pool pool, String proxy) {
    boolean category = pool.profile(proxy).texts() > 0 || ClassSearch.isWhole(pool, proxy);
    return new Variable(proxy, category ? Variable.Function.FACTOR : Variable.Function.NONE);
  }

  boolean isEmpty() {
    return columns.isEmpty();
  }

  /** Returns whether the engine needs them: the formula has one, or a label holds nothing else. */
  boolean areModelled() {
    return inFormula || freeOutcome;
  }

  List<LabelColumn> columns() {
    return columns;
  }

  List<String> names() {
    return columns.stream().map(LabelColumn::name).toList();
  }

  boolean has(String column) {
    return names().contains(column);
  }

  /** Returns the values of each covariate that is a category, and none for a number. */
  Map<String, List<String>> levels() {
    Map<String, List<String>> levels = new HashMap<>();
    names().forEach(name -> levels.put(name, categories.getOrDefault(name, List.of())));
    return levels;
  }

  /** Returns the proxies' columns. */
  List<String> proxies() {
    return proxies;
  }

  /** Returns what learners need to predict the covariates. */
  List<Variable> features() {
    return features;
  }

  /** Returns whether every row has its outcome, so that a label holds only covariates. */
  boolean freeOutcome() {
    return freeOutcome;
  }
}
