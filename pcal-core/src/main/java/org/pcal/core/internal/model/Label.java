package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Classes;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;

/** The columns that a label fills, and their translation into the engine's outcomes. */
public final class Label implements Serializable {
  private final List<LabelColumn> columns;

  /** The columns that the engine sees: all, but for covariates that the model has no use for. */
  private final List<LabelColumn> modelled;

  private final boolean holdsCovariates;

  Label(List<LabelColumn> columns) {
    this(columns, columns, false);
  }

  private Label(List<LabelColumn> columns, List<LabelColumn> modelled, boolean holdsCovariates) {
    this.columns = List.copyOf(columns);
    this.modelled = List.copyOf(modelled);
    this.holdsCovariates = holdsCovariates;
  }

  /** Returns whether some of the columns are covariates. */
  public boolean holdsCovariates() {
    return holdsCovariates;
  }

  /** Returns a label of numbers. */
  static Label ofNumbers(List<String> names) {
    return ofNumbers(names, null);
  }

  /** Returns a label of numbers that all lie on a scale, if there is one. */
  static Label ofNumbers(List<String> names, @Nullable Scale scale) {
    return new Label(
        names.stream().<LabelColumn>map(name -> new LabelColumn.OfNumbers(name, scale)).toList());
  }

  /** Returns the scale that was declared for a column, if it is a numeric outcome. */
  public Optional<Scale> scale(String name) {
    return column(name) instanceof LabelColumn.OfNumbers numbers
        ? Optional.ofNullable(numbers.scale())
        : Optional.empty();
  }

  /** Returns the columns' names. */
  public List<String> names() {
    return columns.stream().map(LabelColumn::name).toList();
  }

  /** Returns a column's classes, if it has any. */
  public Optional<Classes> classes(String name) {
    return column(name) instanceof LabelColumn.OfClasses known
        ? Optional.of(known.classes())
        : Optional.empty();
  }

  /** Returns the words to offer for a column, or none if its answer is a number. */
  public List<String> choices(String name) {
    return column(name).choices();
  }

  /**
   * Returns the one spelling in which a cell is stored.
   *
   * @throws InputException if it cannot be read
   */
  String spelling(String name, String text) {
    return column(name).spelling(text);
  }

  /** Returns the engine's outcomes, NaN for a blank. An absent column counts as blank. */
  public double[][] values(Table cells, Table rows) {
    return modelled.stream()
        .map(column -> column.values(Columns.orBlanks(cells, column.name()), rows))
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  /** Returns labels that have these outcomes, none of them blank. */
  public Table cells(double[][] values) {
    Table cells = Table.empty();
    int from = 0;
    for (LabelColumn column : modelled) {
      int to = from + column.width();
      cells = cells.with(column.name(), column.cells(Arrays.copyOfRange(values, from, to)));
      from = to;
    }
    return cells;
  }

  /** Returns the first column as a tier's rule takes it: its number, or its class's position. */
  public double[] first(double[][] values) {
    return columns.get(0).plain(values);
  }

  /** Returns the number of the engine's outcomes. */
  int width() {
    return modelled.stream().mapToInt(LabelColumn::width).sum();
  }

  /** Returns this label with some covariates, or those alone if the outcome is free. */
  Label with(LabelledCovariates covariates) {
    List<LabelColumn> all = new ArrayList<>(covariates.freeOutcome() ? List.of() : columns);
    all.addAll(covariates.columns());
    return new Label(all, covariates.areModelled() ? all : columns, !covariates.isEmpty());
  }

  /** Returns a sentence for each column that has classes which an earlier label lacked. */
  public List<String> newSince(Label earlier) {
    List<String> sentences = new ArrayList<>();
    for (String name : names()) {
      List<String> added = new ArrayList<>(classes(name).map(Classes::names).orElse(List.of()));
      earlier.classes(name).ifPresent(known -> added.removeIf(value -> known.indexOf(value) >= 0));
      if (!added.isEmpty()) {
        sentences.add(
            "These labels bring new classes to '%s', which now count: %s."
                .formatted(name, Words.list(added)));
      }
    }
    return sentences;
  }

  private LabelColumn column(String name) {
    return columns.get(names().indexOf(name));
  }
}
