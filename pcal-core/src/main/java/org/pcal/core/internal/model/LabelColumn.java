package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Classes;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.api.Vocabulary;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;

/** One column that a label fills: how its cells are spelt, and what numbers the engine sees. */
interface LabelColumn extends Serializable {
  String name();

  /** Returns the words to offer an annotator, or none if the answer is a number. */
  List<String> choices();

  /** Returns the number of the engine's columns. */
  default int width() {
    return 1;
  }

  /**
   * Returns the one spelling in which a cell is stored.
   *
   * @throws InputException if it cannot be read
   */
  String spelling(String text);

  /** Returns the engine's columns, NaN for a blank, given the rows' free columns. */
  double[][] values(Column cells, Table rows);

  /** Returns each row's number, or its class's position, given the engine's columns. */
  default double[] plain(double[][] values) {
    return values[0];
  }

  /** Returns cells that have these values, none of them blank. */
  default Column cells(double[][] values) {
    return Column.of(plain(values));
  }

  /** Numbers, and yes or no as 1 or 0. They must lie on the scale, if there is one. */
  record OfNumbers(String name, @Nullable Scale scale) implements LabelColumn {
    @Override
    public List<String> choices() {
      return List.of();
    }

    @Override
    public String spelling(String text) {
      String spelt = Outcomes.spelling(text);
      if (scale != null) {
        scale.require(Columns.number(spelt));
      }
      return spelt;
    }

    @Override
    public double[][] values(Column cells, Table rows) {
      double[] numbers = Outcomes.numbers(cells).clone();
      if (scale != null) {
        Arrays.stream(numbers).forEach(scale::require);
      }
      return new double[][] {numbers};
    }
  }

  /**
   * A covariate's numbers.
   *
   * @param uses the functions that the formula applies to it
   * @param scale the one of them on which it is predicted
   */
  record OfCovariate(String name, List<Variable.Function> uses, Variable.Function scale)
      implements LabelColumn {
    static OfCovariate of(String name, List<Variable.Function> uses) {
      return new OfCovariate(name, uses, uses.size() == 1 ? uses.get(0) : Variable.Function.NONE);
    }

    @Override
    public List<String> choices() {
      return List.of();
    }

    @Override
    public String spelling(String text) {
      if (!Outcomes.isNumber(text)) {
        throw new InputException(
            "%s is not a number, as this covariate must be. Correct it or leave it blank."
                .formatted(Words.quote(text)));
      }
      String spelt = Outcomes.spelling(text);
      requireDefined(new double[] {Columns.number(spelt)});
      return spelt;
    }

    private void requireDefined(double[] raw) {
      for (Variable.Function use : uses) {
        double[] values = use.of(raw);
        for (int row = 0; row < raw.length; row++) {
          if (!Double.isNaN(raw[row]) && !Double.isFinite(values[row])) {
            throw new InputException(
                "%s is not defined at %s. Correct it or change the formula."
                    .formatted(new Variable(name, use).name(), Words.number(raw[row])));
          }
        }
      }
    }

    @Override
    public double[][] values(Column cells, Table rows) {
      double[] raw = Outcomes.numbers(cells).clone();
      requireDefined(raw);
      return new double[][] {scale.of(raw)};
    }

    @Override
    public double[] plain(double[][] values) {
      return scale.inverse(values[0]);
    }

    /** Returns one of its uses, given the engine's column. */
    double[] as(Variable.Function use, double[] values) {
      return use == scale ? values : use.of(values);
    }
  }

  /** Numbers, or the words that a target reads as numbers. */
  record OfWords(String name, Vocabulary vocabulary) implements LabelColumn {
    @Override
    public List<String> choices() {
      return vocabulary.offered();
    }

    @Override
    public String spelling(String text) {
      return vocabulary.parse(text).orElseGet(() -> numeral(text));
    }

    private String numeral(String text) {
      try {
        return Outcomes.spelling(text);
      } catch (InputException e) {
        throw new InputException(
            "%s is no outcome.%s Write a number or one of: %s."
                .formatted(
                    Words.quote(text), Words.suggestion(text, choices()), Words.list(choices())),
            e);
      }
    }

    @Override
    public double[][] values(Column cells, Table rows) {
      double[] values = new double[cells.size()];
      Arrays.setAll(values, row -> value(cells.text(row).strip(), rows, row));
      return new double[][] {values};
    }

    double value(String text, Table rows, int row) {
      if (text.isEmpty()) {
        return Double.NaN;
      }
      String stored = spelling(text);
      return Columns.isNumber(stored)
          ? Columns.number(stored)
          : vocabulary.value(stored, rows, row);
    }
  }

  /**
   * A class, as one indicator for each.
   *
   * @param unseen further values that a label may take, which become classes once one does
   */
  record OfClasses(String name, Classes classes, Classes unseen) implements LabelColumn {
    @Override
    public List<String> choices() {
      return Stream.concat(classes.names().stream(), unseen.names().stream()).toList();
    }

    @Override
    public int width() {
      return classes.size();
    }

    /** Yes and no are stored as 1 and 0, so that the study also serves a target of numbers. */
    @Override
    public String spelling(String text) {
      Classes list = classes.indexOf(text) >= 0 ? classes : unseen;
      int position = list.indexOf(text);
      if (position < 0) {
        throw unknown(text);
      }
      String spelt = list.names().get(position);
      String key = Classes.key(spelt);
      return list.equals(classes) && Columns.isNumber(key) && list.indexOf(key) == position
          ? key
          : spelt;
    }

    private InputException unknown(String text) {
      return new InputException(
          ("%s is not a class.%s The classes are: %s. Correct it or, if it is a class that nothing"
                  + " has shown yet, admit it with --new-class when you record.")
              .formatted(
                  Words.quote(text),
                  Words.suggestion(text, choices()),
                  Words.list(classes.names())));
    }

    @Override
    public double[][] values(Column cells, Table rows) {
      int[] positions = classes.indicesOf(cells);
      double[][] indicators = new double[width()][positions.length];
      for (int row = 0; row < positions.length; row++) {
        if (positions[row] >= 0) {
          indicators[positions[row]][row] = 1;
        } else if (cells.text(row).isBlank()) {
          for (double[] indicator : indicators) {
            indicator[row] = Double.NaN;
          }
        } else {
          throw unknown(cells.text(row));
        }
      }
      return indicators;
    }

    @Override
    public Column cells(double[][] values) {
      return Column.of(
          Arrays.stream(plain(values))
              .mapToObj(position -> classes.names().get((int) position))
              .toArray(String[]::new));
    }

    @Override
    public double[] plain(double[][] indicators) {
      double[] positions = new double[indicators[0].length];
      for (int k = 0; k < width(); k++) {
        for (int row = 0; row < positions.length; row++) {
          positions[row] += k * indicators[k][row];
        }
      }
      return positions;
    }
  }
}
