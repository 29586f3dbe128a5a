package org.pcal.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.Sample;
import org.pcal.api.Table;
import org.pcal.core.internal.formula.ModelMatrix;
import org.pcal.core.internal.formula.Variable;

/**
 * Where a {@link ProxiedTarget} finds things. The engine's covariates are the target's, with
 * placeholders for what has to be bought, then each free variable's values, then a free outcome.
 * Its outcomes are the label's: the outcome unless it is free, then the covariates.
 *
 * @param packed whether the target takes packed covariates
 * @param free the formula's variables that every row has
 * @param outcome the outcome's columns
 * @param freeOutcome whether every row has the outcome
 * @param bought the covariates that come with the label
 */
record ProxyLayout(
    ModelMatrix matrix,
    boolean packed,
    List<Variable> free,
    Label outcome,
    boolean freeOutcome,
    List<LabelColumn> bought)
    implements Serializable {

  /** Returns the columns that follow the target's covariates, given the vocabulary's inputs too. */
  List<double[]> encode(Table block, Table inputs) {
    List<double[]> columns = new ArrayList<>();
    free.forEach(variable -> columns.add(matrix.values(variable, block)));
    if (freeOutcome) {
      columns.addAll(List.of(outcome.values(block, inputs)));
    }
    return columns;
  }

  /** Returns rows as the target would see them, had their covariates always been known. */
  Sample forTarget(Sample sample) {
    double[][] x = sample.covariates();
    double[][] labels = sample.outcomes();
    int width = outcome.width();
    int own = x.length - free.size() - (freeOutcome ? width : 0);
    Map<String, double[]> known = new HashMap<>();
    Map<String, LabelColumn.OfCovariate> numbers = new HashMap<>();
    int from = freeOutcome ? 0 : width;
    for (LabelColumn column : bought) {
      double[][] values = Arrays.copyOfRange(labels, from, from + column.width());
      from += column.width();
      if (column instanceof LabelColumn.OfCovariate number) {
        numbers.put(column.name(), number);
        known.put(column.name(), values[0]);
      } else {
        known.put(column.name(), column.plain(values));
      }
    }
    ModelMatrix.Values values =
        variable -> {
          double[] label = known.get(variable.column());
          if (label == null) {
            return x[own + free.indexOf(variable)];
          }
          LabelColumn.OfCovariate number = numbers.get(variable.column());
          return number == null ? label : number.as(variable.function(), label);
        };
    double[][] formula = matrix.pack(values, sample.size());
    formula = packed ? formula : matrix.unpack(formula);
    double[][] offset = matrix.offset(values);
    double[][] covariates = Arrays.copyOf(x, own);
    System.arraycopy(formula, 0, covariates, 0, formula.length);
    System.arraycopy(offset, 0, covariates, own - offset.length, offset.length);
    return new Sample(
        covariates,
        freeOutcome
            ? Arrays.copyOfRange(x, x.length - width, x.length)
            : Arrays.copyOf(labels, width),
        sample.weights());
  }
}
