package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.api.Vocabulary;
import org.pcal.core.internal.features.ColumnFeatures;
import org.pcal.core.internal.features.FeatureList;
import org.pcal.core.internal.features.FeatureSet;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Pool;

/**
 * The predictions, read as the target reads its outcome: as numbers, as words that stand for
 * numbers, or as classes.
 *
 * @param all their columns
 * @param ofClasses those that speak of classes, with any other column that does
 * @param inWords those that are written in the vocabulary
 * @param factors the target's categories, which the vocabulary may read
 */
record Predictions(
    List<String> all,
    @Nullable ClassFeatures ofClasses,
    List<String> inWords,
    @Nullable Vocabulary vocabulary,
    List<String> factors)
    implements Serializable {

  static Predictions of(Pool pool, Roles roles, Functional target) {
    List<String> categories = new ArrayList<>(target.factors());
    roles.features().stream()
        .filter(feature -> target.classes().isPresent() && feature.isCategory(pool))
        .forEach(feature -> categories.add(feature.column()));
    return new Predictions(
        roles.predictions(),
        target
            .classes()
            .map(classes -> new ClassFeatures(pool, classes, roles.predictions(), categories))
            .orElse(null),
        roles.predictions().stream()
            .filter(name -> target.vocabulary().isPresent() && pool.profile(name).texts() > 0)
            .toList(),
        target.vocabulary().orElse(null),
        List.copyOf(target.factors()));
  }

  /** Returns the predictions between which a judge could choose. */
  List<String> comparable() {
    return all.stream().filter(name -> ofClasses == null || ofClasses.namesClasses(name)).toList();
  }

  /** Returns the target's own columns that name classes, as a classifier's does. */
  List<String> judged() {
    return factors.stream().filter(name -> ofClasses != null && ofClasses.uses(name)).toList();
  }

  /** Returns whether a column is a prediction that must be numbers, once it is {@link #read}. */
  boolean isNumeric(String name) {
    return ofClasses == null && all.contains(name);
  }

  /**
   * Returns what learners see of the predictions and of some other variables.
   *
   * @param asked the user's features, which say what is optional among the others
   */
  List<FeatureSet.Part> features(Pool pool, List<Variable> others, FeatureList asked) {
    List<FeatureSet.Part> parts = new ArrayList<>();
    List<Variable> predicted = new ArrayList<>();
    for (String name : all) {
      boolean category = ofClasses != null && pool.profile(name).texts() > 0;
      predicted.add(
          new Variable(name, category ? Variable.Function.FACTOR : Variable.Function.NONE));
    }
    List<Variable> rest = new ArrayList<>(others);
    Pool read =
        ofClasses != null || inWords.isEmpty()
            ? pool
            : Pool.of(pool.blocks().map(this::read), Optional.of(pool.id()));
    if (ofClasses == null) {
      all.forEach(name -> read.profile(name).requireNumbers());
    } else {
      parts.addAll(ofClasses.parts(name -> all.contains(name) ? name : asked.source(name)));
      predicted.removeIf(variable -> ofClasses.uses(variable.column()));
      rest.removeIf(variable -> ofClasses.uses(variable.column()));
    }
    parts.addAll(ColumnFeatures.of(read, predicted, ofClasses == null, rest, asked));
    return parts;
  }

  /** Returns rows whose predictions in words are numbers, and blank where a word is unknown. */
  Table read(Table block) {
    if (vocabulary == null || inWords.isEmpty()) {
      return block;
    }
    Table named = forVocabulary(Table.empty(), block);
    Table read = block;
    for (String name : inWords) {
      LabelColumn.OfWords words = new LabelColumn.OfWords(name, vocabulary);
      Column cells = Columns.get(block, name);
      double[] numbers = new double[cells.size()];
      Arrays.setAll(numbers, row -> orBlank(words, cells.text(row).strip(), named, row));
      read = read.with(Columns.require(block, name), numbers);
    }
    return read;
  }

  private static double orBlank(LabelColumn.OfWords words, String text, Table rows, int row) {
    try {
      return words.value(text, rows, row);
    } catch (InputException unknown) {
      return Double.NaN;
    }
  }

  /** Adds the columns of a block that the vocabulary reads, if there is one. */
  Table forVocabulary(Table table, Table block) {
    Table grown = table;
    for (String name : vocabulary == null ? List.<String>of() : factors) {
      grown = grown.with(name, Columns.get(block, name));
    }
    return grown;
  }
}
