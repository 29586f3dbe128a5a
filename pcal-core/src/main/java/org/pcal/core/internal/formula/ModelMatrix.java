package org.pcal.core.internal.formula;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Levels;
import org.pcal.core.internal.table.Pool;
import org.pcal.eif.internal.data.Vectors;

/** A formula's columns, once its categories' levels are known. */
public final class ModelMatrix implements Serializable {
  private static final int MAX_COLUMNS = 1000;

  private final List<Variable> variables;
  private final Map<Variable, Levels> categories = new HashMap<>();
  private final List<List<Part>> columns = new ArrayList<>();

  /** One factor of a column: a number, whose level is 0, or the indicator of a category's level. */
  private record Part(Variable variable, int level, String name) implements Serializable {}

  /**
   * Fits a formula to a pool.
   *
   * @throws InputException if a covariate is missing, blank or malformed
   */
  public ModelMatrix(Formula formula, Pool pool) {
    variables = formula.variables();
    for (Variable variable : variables) {
      pool.profile(variable.column()).requireFilled("covariate");
      if (variable.isCategory(pool)) {
        categories.put(variable, levels(variable, pool));
      }
    }
    Coding coding = new Coding(categories.keySet());
    if (formula.intercept()) {
      coding.next(List.of()).forEach(this::expand);
    }
    formula.terms().forEach(term -> coding.next(term).forEach(this::expand));
  }

  private static Levels levels(Variable variable, Pool pool) {
    Levels levels = pool.levels(variable.column()).requireFew();
    if (levels.names().size() < 2) {
      throw new InputException(
          "The category '%s' is the same in every row. Remove it from the formula."
              .formatted(variable.column()));
    }
    return levels;
  }

  /** Adds a piece's columns, in which the first variable's levels change fastest. */
  private void expand(Coding.Piece piece) {
    List<List<Part>> products = List.of(List.of());
    for (Variable variable : piece.variables()) {
      List<List<Part>> grown = new ArrayList<>();
      for (Part part : parts(variable, piece.full().contains(variable))) {
        for (List<Part> product : products) {
          List<Part> longer = new ArrayList<>(product);
          longer.add(part);
          grown.add(longer);
        }
        if (columns.size() + grown.size() > MAX_COLUMNS) {
          throw new InputException(
              "With '%s' the formula has more than the limit of %s columns. Merge categories or drop terms."
                  .formatted(variable.name(), MAX_COLUMNS));
        }
      }
      products = grown;
    }
    columns.addAll(products);
  }

  private List<Part> parts(Variable variable, boolean full) {
    Levels levels = categories.get(variable);
    if (levels == null) {
      return List.of(new Part(variable, 0, variable.name()));
    }
    List<Part> parts = new ArrayList<>();
    for (int level = full ? 0 : 1; level < levels.names().size(); level++) {
      parts.add(new Part(variable, level, variable.name() + "[" + levels.names().get(level) + "]"));
    }
    return parts;
  }

  /** Returns the columns' names, such as {@code (Intercept)}, {@code log(x)} or {@code g[b]:x}. */
  public List<String> names() {
    return columns.stream()
        .map(parts -> parts.stream().map(Part::name).collect(Collectors.joining(":")))
        .map(name -> name.isEmpty() ? "(Intercept)" : name)
        .toList();
  }

  /** Returns 1 if the first column is the intercept, and 0 otherwise. */
  public int intercepts() {
    return columns.get(0).isEmpty() ? 1 : 0;
  }

  /** Returns a block's columns. */
  public double[][] encode(Table block) {
    Map<Variable, double[][]> values = new HashMap<>();
    for (Variable variable : variables) {
      Levels levels = categories.get(variable);
      values.put(
          variable,
          levels == null ? new double[][] {variable.numbers(block)} : levels.indicators(block));
    }
    double[][] encoded = new double[columns.size()][];
    for (int j = 0; j < encoded.length; j++) {
      encoded[j] =
          columns.get(j).stream()
              .map(part -> Objects.requireNonNull(values.get(part.variable()))[part.level()])
              .reduce(Vectors::times)
              .orElseGet(() -> Vectors.filled(block.size(), 1));
    }
    return encoded;
  }
}
