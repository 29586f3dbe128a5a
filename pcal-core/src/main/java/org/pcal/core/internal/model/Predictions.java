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
import org.pcal.core.internal.table.Levels;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.table.Profile;

/**
 * The predictions, read as the target reads its outcome: as numbers, as words that stand for
 * numbers, or as classes. Any other words are categories, whose meaning the labels teach.
 *
 * @param all their columns
 * @param ofClasses those that speak of classes, with any other column that does
 * @param inWords those that hold both numbers and words, or the vocabulary's words
 * @param categorical those that hold only other words, such as PASS and FAIL for 1 and 0
 * @param factors the target's categories, which the vocabulary may read
 */
record Predictions(
    List<String> all,
    @Nullable ClassFeatures ofClasses,
    List<String> inWords,
    List<String> categorical,
    @Nullable Vocabulary vocabulary,
    List<String> factors)
    implements Serializable {
  /** Follows a prediction's name in that of the column of its words that stand for no number. */
  private static final String OTHER_WORDS = " in other words";

  static Predictions of(Pool pool, Roles roles, Functional target) {
    List<String> categories = new ArrayList<>(target.factors());
    roles.features().stream()
        .filter(feature -> target.classes().isPresent() && feature.isCategory(pool))
        .forEach(feature -> categories.add(feature.column()));
    List<String> inWords = new ArrayList<>();
    List<String> categorical = new ArrayList<>();
    for (String name : roles.predictions()) {
      Profile cells = pool.profile(name);
      if (cells.texts() == 0) {
        continue;
      }
      // A few words among many numbers are slips, and are refused with the other numeric columns.
      if (target.classes().isPresent() || (target.vocabulary().isEmpty() && cells.numbers() == 0)) {
        categorical.add(name);
      } else if (target.vocabulary().isPresent() || cells.texts() > cells.numbers()) {
        inWords.add(name);
      }
    }
    return new Predictions(
        roles.predictions(),
        target
            .classes()
            .map(found -> new ClassFeatures(pool, found, roles.predictions(), categories))
            .orElse(null),
        inWords,
        categorical,
        target.vocabulary().orElse(null),
        List.copyOf(target.factors()));
  }

  /** Returns the predictions between which a judge could choose. */
  List<String> comparable() {
    return all.stream()
        .filter(name -> ofClasses == null ? isNumeric(name) : ofClasses.namesClasses(name))
        .toList();
  }

  /** Returns the target's own columns that name classes, as a classifier's does. */
  List<String> judged() {
    return factors.stream().filter(name -> ofClasses != null && ofClasses.uses(name)).toList();
  }

  /** Returns whether a column is a prediction that must be numbers, once it is {@link #read}. */
  boolean isNumeric(String name) {
    return ofClasses == null && all.contains(name) && !categorical.contains(name);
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
      boolean category = categorical.contains(name);
      predicted.add(
          new Variable(name, category ? Variable.Function.FACTOR : Variable.Function.NONE));
    }
    List<Variable> rest = new ArrayList<>(others);
    Pool read =
        ofClasses != null || inWords.isEmpty()
            ? pool
            : Pool.of(pool.blocks().map(this::read), Optional.of(pool.id()));
    if (ofClasses == null) {
      all.stream().filter(this::isNumeric).forEach(name -> read.profile(name).requireNumbers());
      inWords.stream()
          .map(name -> name + OTHER_WORDS)
          .filter(name -> read.profile(name).texts() > 0)
          .forEach(name -> predicted.add(new Variable(name, Variable.Function.FACTOR)));
    } else {
      parts.addAll(ofClasses.parts(name -> all.contains(name) ? name : asked.source(name)));
      predicted.removeIf(variable -> ofClasses.uses(variable.column()));
      rest.removeIf(variable -> ofClasses.uses(variable.column()));
    }
    parts.addAll(ColumnFeatures.of(read, predicted, ofClasses == null, rest, asked));
    return parts;
  }

  /** Warns of each prediction that says little or nothing because of how its cells are filled. */
  List<String> warnings(Pool pool) {
    List<String> warnings = new ArrayList<>();
    for (String name : all) {
      Profile profile = pool.profile(name);
      if (profile.blanks() < pool.size() && 2 * profile.blanks() > pool.size()) {
        warnings.add(
            "The prediction '%s' is blank in %s of the %s rows, so it can help only with the others."
                .formatted(name, profile.blanks(), pool.size()));
      } else if (vocabulary == null && inWords.contains(name)) {
        warnings.add(
            "The prediction '%s' is a number in only %s of the %s rows. Its words count as categories."
                .formatted(name, profile.numbers(), pool.size()));
      } else if (profile.texts() > profile.numbers() && isMostlyUnique(pool.levels(name), name)) {
        warnings.add(
            "Most cells of the prediction '%1$s' hold a text that no other row has, so as a category it says little. Give the verdict a column of its own, or learn from its words with --features 'text(%1$s)'."
                .formatted(name));
      }
    }
    return warnings;
  }

  private boolean isMostlyUnique(Levels values, String name) {
    return (ofClasses == null || !ofClasses.uses(name))
        && values.share(
                value ->
                    values.count(value) == 1
                        && (vocabulary == null || vocabulary.parse(value).isEmpty()))
            > 0.5;
  }

  /**
   * Returns rows whose predictions in words are numbers. A word that stands for none leaves a blank
   * there, and moves to a column of its own.
   */
  Table read(Table block) {
    if (inWords.isEmpty()) {
      return block;
    }
    Table named = forVocabulary(Table.empty(), block);
    Table read = block;
    for (String name : inWords) {
      Column cells = Columns.get(block, name);
      double[] numbers = new double[cells.size()];
      Arrays.setAll(numbers, row -> number(name, cells.text(row).strip(), named, row));
      String[] others = new String[cells.size()];
      Arrays.setAll(others, row -> Double.isNaN(numbers[row]) ? cells.text(row) : "");
      read = read.with(Columns.require(block, name), numbers).with(name + OTHER_WORDS, others);
    }
    return read;
  }

  private double number(String name, String text, Table rows, int row) {
    if (vocabulary == null) {
      return Columns.number(text);
    }
    try {
      return new LabelColumn.OfWords(name, vocabulary).value(text, rows, row);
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
