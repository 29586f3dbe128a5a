package org.pcal.core.internal.formula;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.api.Slot;
import org.pcal.api.SparseFunctional;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Levels;
import org.pcal.core.internal.table.Pool;
import org.pcal.eif.internal.data.Coefficients;
import org.pcal.eif.internal.data.SlotIndex;
import org.pcal.eif.internal.data.Vectors;

/** A formula's columns, once its categories' values are known. */
public final class ModelMatrix implements Serializable {
  /** An estimand that is not sparse gets every column in full, and a dense Jacobian. */
  private static final int MAX_DENSE_COLUMNS = 1000;

  /** Every column has a name, an interval and a line in the report. */
  private static final int MAX_COLUMNS = 100_000;

  /** A term with more columns than this is packed: each row holds one value and one code. */
  private static final int WIDE = 50;

  private final List<Variable> offsets;
  private final Set<String> bought;
  private final Map<Variable, Levels> categories = new HashMap<>();
  private final List<List<Part>> columns = new ArrayList<>();

  private final List<Term> terms = new ArrayList<>();

  /**
   * The columns of one piece, which start at {@code first}. A row is zero in all but one of them.
   */
  private record Term(List<Variable> variables, Set<Variable> full, int first, int count)
      implements Serializable {
    boolean isWide() {
      return count > WIDE;
    }
  }

  /** One factor of a column: a number, whose level is 0, or the indicator of a category's level. */
  private record Part(Variable variable, int level, String name) implements Serializable {}

  /**
   * Fits a formula to a pool.
   *
   * @param bought the columns that come with the label, each with its levels or with none for a
   *     number
   * @throws InputException if a covariate is missing, blank or malformed
   */
  public ModelMatrix(Formula formula, Pool pool, Map<String, List<String>> bought) {
    this.bought = Set.copyOf(bought.keySet());
    offsets = formula.offsets();
    for (Variable variable : formula.variables()) {
      List<String> labelled = bought.get(variable.column());
      if (labelled != null) {
        if (!labelled.isEmpty()) {
          categories.put(variable, Levels.named(variable.column(), labelled));
        }
        continue;
      }
      pool.profile(variable.column()).requireFilled("covariate");
      if (variable.isCategory(pool)) {
        categories.put(variable, levels(variable, pool));
      }
    }
    if (offsets.stream().anyMatch(categories::containsKey)) {
      throw new InputException("An offset must be a column of numbers, not of categories.");
    }
    Coding coding = new Coding(categories.keySet());
    if (formula.intercept()) {
      coding.next(List.of()).forEach(this::expand);
    }
    formula.terms().forEach(term -> coding.next(term).forEach(this::expand));
    for (Term term : terms) {
      if (term.isWide()
          && term.variables.stream().anyMatch(v -> isBought(v) && categories.containsKey(v))) {
        throw new InputException(
            "A term with a category that comes with the label may have %s columns at most, but one has %s. Merge categories."
                .formatted(WIDE, term.count));
      }
    }
  }

  /** The variables' values on some rows. */
  @FunctionalInterface
  public interface Values {
    /** Returns a number's values, or the positions of a category's levels. */
    double[] of(Variable variable);
  }

  private boolean isBought(Variable variable) {
    return bought.contains(variable.column());
  }

  /** Returns a variable's {@link Values} in a block, or zeros if it comes with the label. */
  public double[] values(Variable variable, Table block) {
    Levels levels = categories.get(variable);
    if (isBought(variable)) {
      return new double[block.size()];
    }
    return levels == null
        ? variable.numbers(block)
        : Arrays.stream(levels.codes(block)).asDoubleStream().toArray();
  }

  private static Levels levels(Variable variable, Pool pool) {
    Levels levels = pool.levels(variable.column());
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
    terms.add(
        new Term(
            List.copyOf(piece.variables()),
            Set.copyOf(piece.full()),
            columns.size(),
            products.size()));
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
        .map(name -> name.isEmpty() ? Coefficients.INTERCEPT : name)
        .toList();
  }

  /** Returns the names that the reference categories' columns would have, such as {@code g[a]}. */
  public List<String> references() {
    List<String> references = new ArrayList<>();
    for (Term term : terms) {
      List<String> names = List.of("");
      for (Variable variable : term.variables) {
        List<Part> parts = parts(variable, true);
        names =
            names.stream()
                .flatMap(
                    name -> parts.stream().map(p -> name + (name.isEmpty() ? "" : ":") + p.name))
                .toList();
      }
      references.addAll(term.variables.isEmpty() ? List.of() : names);
    }
    references.removeAll(new HashSet<>(names()));
    return references;
  }

  /** Returns whether the formula has an offset. */
  public boolean hasOffset() {
    return !offsets.isEmpty();
  }

  /** Returns the sum of the offsets as one column, or no column if there is none. */
  public double[][] offset(Values given) {
    return offsets.stream().map(given::of).reduce((a, b) -> Vectors.plus(a, 1, b)).stream()
        .toArray(double[][]::new);
  }

  /** Returns 1 if the first column is the intercept, and 0 otherwise. */
  public int intercepts() {
    return columns.get(0).isEmpty() ? 1 : 0;
  }

  /** Returns the slots of {@link #pack}. */
  public List<Slot> slots() {
    List<Slot> slots = new ArrayList<>();
    int codes = terms.stream().mapToInt(term -> term.isWide() ? 1 : term.count).sum();
    for (Term term : terms) {
      if (term.isWide()) {
        // The last code is that of rows in a reference category.
        slots.add(
            new Slot(
                codes++,
                IntStream.rangeClosed(0, term.count)
                    .map(code -> code < term.count ? term.first + code : Slot.NONE)
                    .toArray()));
      } else {
        IntStream.range(term.first, term.first + term.count).mapToObj(Slot::of).forEach(slots::add);
      }
    }
    return slots;
  }

  /** Returns the variables of the terms that are packed, which {@link #narrow} leaves out. */
  public List<Variable> wideVariables() {
    return terms.stream()
        .filter(Term::isWide)
        .flatMap(term -> term.variables.stream())
        .filter(variable -> !isBought(variable))
        .filter(
            variable ->
                terms.stream()
                    .noneMatch(term -> !term.isWide() && term.variables.equals(List.of(variable))))
        .distinct()
        .toList();
  }

  /** Returns some rows' covariates as a {@link SparseFunctional} gets them. */
  public double[][] pack(Values given, int size) {
    Map<Variable, double[]> known = new HashMap<>();
    Values once = variable -> known.computeIfAbsent(variable, given::of);
    List<double[]> values = new ArrayList<>();
    List<double[]> codes = new ArrayList<>();
    for (Term term : terms) {
      double[] value =
          term.variables.stream()
              .filter(variable -> !categories.containsKey(variable))
              .map(once::of)
              .reduce(Vectors::times)
              .orElseGet(() -> Vectors.filled(size, 1));
      if (term.variables.stream().noneMatch(categories::containsKey)) {
        values.add(value);
        continue;
      }
      int[] code = codes(term, once, size);
      if (term.isWide()) {
        values.add(value);
        codes.add(Arrays.stream(code).asDoubleStream().toArray());
        continue;
      }
      double[][] spread = new double[term.count][code.length];
      for (int i = 0; i < code.length; i++) {
        if (code[i] < term.count) {
          spread[code[i]][i] = value[i];
        }
      }
      values.addAll(List.of(spread));
    }
    values.addAll(codes);
    return values.toArray(double[][]::new);
  }

  /** Returns each row's column within a term, or the term's count if it has none. */
  private int[] codes(Term term, Values given, int size) {
    int[] codes = new int[size];
    int stride = 1;
    for (Variable variable : term.variables) {
      Levels levels = categories.get(variable);
      if (levels != null) {
        double[] own = given.of(variable);
        int dropped = term.full.contains(variable) ? 0 : 1;
        for (int i = 0; i < codes.length; i++) {
          codes[i] =
              own[i] < dropped || codes[i] == term.count
                  ? term.count
                  : codes[i] + stride * ((int) own[i] - dropped);
        }
        stride *= levels.names().size() - dropped;
      }
    }
    return codes;
  }

  /** Returns packed covariates with one column for each of {@link #names}. */
  public double[][] unpack(double[][] packed) {
    List<Slot> slots = slots();
    return slots.size() == packed.length
        ? packed
        : new SlotIndex(slots, columns.size(), packed).dense(Arrays.copyOf(packed, slots.size()));
  }

  /** Checks that the columns are few enough to be unpacked. */
  public void requireFewColumns() {
    if (columns.size() > MAX_DENSE_COLUMNS) {
      throw new InputException(
          "The formula has %s columns, and for a target that is not sparse the limit is %s. Merge categories or drop terms."
              .formatted(columns.size(), MAX_DENSE_COLUMNS));
    }
  }

  /** Returns the packed covariates that learners see: those in full, without the intercept. */
  public double[][] narrow(double[][] packed) {
    List<Slot> slots = slots();
    return IntStream.range(intercepts(), slots.size())
        .filter(s -> isNarrowAndFree(slots.get(s)))
        .mapToObj(s -> packed[s])
        .toArray(double[][]::new);
  }

  private boolean isNarrowAndFree(Slot slot) {
    return slot.isFixed()
        && columns.get(slot.coefficients()[0]).stream().noneMatch(part -> isBought(part.variable));
  }

  /** Returns the names of {@link #narrow}. */
  public List<String> narrowNames() {
    List<String> names = names();
    return slots().stream()
        .skip(intercepts())
        .filter(this::isNarrowAndFree)
        .map(slot -> names.get(slot.coefficients()[0]))
        .toList();
  }

  /**
   * Returns the fixed slots, in order, whose columns are products with a number that passes a test.
   */
  public List<Integer> slotsWith(Predicate<Variable> test) {
    List<Slot> slots = slots();
    return IntStream.range(0, slots.size())
        .filter(s -> slots.get(s).isFixed())
        .filter(
            s ->
                columns.get(slots.get(s).coefficients()[0]).stream()
                    .map(Part::variable)
                    .anyMatch(v -> !categories.containsKey(v) && test.test(v)))
        .boxed()
        .toList();
  }
}
