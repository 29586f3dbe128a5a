package org.pcal.core.internal.compare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Blocks;
import org.pcal.api.Classes;
import org.pcal.api.Functional;
import org.pcal.api.Sample;
import org.pcal.core.Confusion;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Vectors;

/**
 * Makes the confusion matrix of any target of classes that reads one column and reports {@code
 * precision[class]} and {@code recall[class]}. Those fix the diagonal and the margins, and the
 * labelled errors are raked to fit them (iterative proportional fitting).
 */
public final class Confusions {
  /** Where the margins can be met at all, this many rounds meet them to plotting precision. */
  private static final int ROUNDS = 200;

  /**
   * Every kind of error starts with this small mass, so that the raking can give weight to one that
   * no label showed.
   */
  private static final double TRACE = 1e-12;

  /** A share below this comes only from that starting mass, and is shown as zero. */
  private static final double NEGLIGIBLE = 1e-10;

  private Confusions() {}

  /** Returns the matrix, given the estimates and the labelled rows under their weights. */
  public static Optional<Confusion> of(
      CompiledModel model, double[] estimates, Blocks<Sample> labelled) {
    Functional target = model.setup().functional();
    List<String> names = model.setup().coefficients().names();
    if (target.classes().isEmpty() || target.factors().size() != 1) {
      return Optional.empty();
    }
    Classes classes = target.classes().get();
    int[] precisions = positions(names, "precision", classes);
    int[] recalls = positions(names, "recall", classes);
    if (precisions.length < classes.size() || recalls.length < classes.size()) {
      return Optional.empty();
    }
    List<String> chosen = new ArrayList<>(classes.names());
    int[] answerOf =
        model.pool().levels(target.factors().get(0)).names().stream()
            .mapToInt(
                level -> {
                  int known = classes.indexOf(level);
                  if (known < 0) {
                    chosen.add(level);
                  }
                  return known < 0 ? chosen.size() - 1 : known;
                })
            .toArray();
    Tabulation count = new Tabulation(model.firstFactor(), answerOf, chosen.size());
    double[] given =
        Passes.sums(
            model.rows(),
            rows ->
                count.of(
                    new Sample(
                        rows.covariates(),
                        new double[][] {Vectors.filled(rows.size(), 1)},
                        rows.weights())))[0];
    double[][] shares =
        rake(
            Passes.sums(labelled, count::of),
            Vectors.scaled(1 / Vectors.sum(given), given),
            Vectors.select(estimates, precisions),
            Vectors.select(estimates, recalls));
    return Optional.of(
        new Confusion(
            classes.names(),
            chosen,
            Arrays.stream(shares).map(row -> Arrays.stream(row).boxed().toList()).toList()));
  }

  /** Adds up each outcome column by the classifier's answer. */
  private record Tabulation(int column, int[] answerOf, int answers) implements Serializable {
    double[][] of(Sample sample) {
      double[][] totals = new double[sample.outcomes().length][answers];
      double[] levels = sample.covariates()[column];
      for (int k = 0; k < totals.length; k++) {
        for (int i = 0; i < levels.length; i++) {
          totals[k][answerOf[(int) levels[i]]] += sample.weights()[i] * sample.outcomes()[k][i];
        }
      }
      return totals;
    }
  }

  private static int[] positions(List<String> names, String metric, Classes classes) {
    return classes.names().stream()
        .mapToInt(name -> names.indexOf(metric + "[" + name + "]"))
        .filter(position -> position >= 0)
        .toArray();
  }

  /**
   * Returns the shares by true class and answer.
   *
   * @param seen the labelled rows' totals
   * @param given each answer's share of all rows, which the result has exactly
   */
  private static double[][] rake(
      double[][] seen, double[] given, double[] precisions, double[] recalls) {
    double total = Arrays.stream(seen).mapToDouble(Vectors::sum).sum();
    double[][] errors = new double[seen.length][given.length];
    double[] right = new double[seen.length];
    double[] missed = new double[seen.length];
    double[] wrong = given.clone();
    for (int k = 0; k < seen.length; k++) {
      for (int c = 0; c < given.length; c++) {
        errors[k][c] = c == k ? 0 : seen[k][c] / total + TRACE;
      }
      right[k] = precisions[k] > 0 ? precisions[k] * given[k] : 0;
      wrong[k] -= right[k];
      missed[k] = recalls[k] > 0 ? right[k] / recalls[k] - right[k] : Vectors.sum(errors[k]);
    }
    for (int round = 0; round < ROUNDS; round++) {
      double[] sums = new double[given.length];
      for (int k = 0; k < errors.length; k++) {
        double own = Vectors.sum(errors[k]);
        double scale = own > 0 ? Math.max(TRACE, missed[k]) / own : 0;
        errors[k] = Vectors.scaled(scale, errors[k]);
        Vectors.addTo(sums, 1, errors[k]);
      }
      for (double[] row : errors) {
        Arrays.setAll(row, c -> sums[c] > 0 ? row[c] * wrong[c] / sums[c] : 0);
      }
    }
    for (int k = 0; k < errors.length; k++) {
      errors[k] = Arrays.stream(errors[k]).map(share -> share < NEGLIGIBLE ? 0 : share).toArray();
      errors[k][k] = right[k];
    }
    return errors;
  }
}
