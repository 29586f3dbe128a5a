package org.pcal.nuisance.linear.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.pcal.api.Features;

/**
 * The regressors of a multinomial logit, and the choice of those that enter each class's score.
 *
 * <p>A feature's main regressor is its indicator or its {@link LogOdds}. Main regressors enter from
 * the start if they are few. The others, and the ridge's slopes and hinges, must pass a score test.
 */
final class LogitTerms {
  /** A Newton step takes time in the square of the number of effects. */
  private static final int MOST_EFFECTS = 64;

  /**
   * With more classes than this, their intercepts are offsets, and only this many of the commonest
   * may get slopes of their own. The time is then linear in the number of classes.
   */
  private static final int MANY_CLASSES = 50;

  /** Each round of score tests adds at most this many effects, since they may repeat each other. */
  private static final int ADDED_IN_A_ROUND = 4;

  /** Bounds the time, since each round tests every candidate and refits. */
  private static final int MOST_ROUNDS = 6;

  /** The main regressors, in the order of their features, and then the others. */
  private final List<Regressor> regressors = new ArrayList<>();

  private final int mains;
  private final double[][] columns;
  private final double[] centres;

  /** A regressor's standard deviation, or 1 for an indicator, so that a rare one is shrunk more. */
  private final double[] units;

  LogitTerms(Features features, double[] weights) {
    Features own = Basis.weighted(features, weights);
    List<Regressor> others = new ArrayList<>();
    for (Term term : Basis.of(features, weights).get(0)) {
      (term.group() == Term.Group.INDICATOR ? regressors : others).add(term);
      if (term.group() == Term.Group.SLOPE) {
        regressors.add(LogOdds.of(term.feature(), own.columns()[term.feature()]));
      }
    }
    regressors.sort(Comparator.comparingInt(Regressor::feature));
    mains = regressors.size();
    regressors.addAll(others);
    columns = regressors.stream().map(r -> r.values(features)).toArray(double[][]::new);
    centres = new double[columns.length];
    units = new double[columns.length];
    double total = Arrays.stream(weights).sum();
    for (int r = 0; r < columns.length; r++) {
      double[] column = columns[r];
      centres[r] = Columns.dot(column, weights) / total;
      for (int i = 0; i < column.length; i++) {
        column[i] -= centres[r];
      }
      double variance = Columns.dot(Columns.times(column, column), weights) / total;
      units[r] = isIndicator(r) || !(variance > 0) ? 1 : Math.sqrt(variance);
    }
  }

  /** Returns each regressor's values on the prepared rows, centred. */
  double[][] columns() {
    return columns;
  }

  /** Chooses the effects and fits them. */
  LogitModel fit(ClassRows rows) {
    int count = rows.classes().length;
    // With two classes the first is the reference. With more, the prior identifies the model.
    int first = count == 2 ? 1 : 0;
    List<Effect> start = new ArrayList<>();
    boolean many = count > MANY_CLASSES;
    int[] sloped = many ? commonest(rows) : IntStream.range(first, count).toArray();
    for (int k = first; k < count && !many; k++) {
      start.add(Effect.of(Effect.Kind.INTERCEPT, k, Effect.CONSTANT, 1));
    }
    Set<Integer> inRun = new HashSet<>();
    if (count > 2 && mains > 0) {
      for (Effect run : ClassRuns.find(rows, regressors.subList(0, mains), units)) {
        start.add(run);
        Arrays.stream(run.regressors()).forEach(r -> inRun.add(regressors.get(r).feature()));
      }
    }
    long loose = (long) mains - inRun.size();
    boolean few = loose * (count - first) <= MOST_EFFECTS;
    List<Effect> candidates = new ArrayList<>();
    for (int r = 0; r < columns.length; r++) {
      int feature = regressors.get(r).feature();
      if ((many || r >= mains) && inRun.contains(feature)) {
        continue;
      }
      Effect.Kind kind = isIndicator(r) ? Effect.Kind.INDICATOR : Effect.Kind.SLOPE;
      for (int k : sloped) {
        (few && r < mains && !inRun.contains(feature) ? start : candidates)
            .add(Effect.of(kind, k, r, units[r]));
      }
    }
    LogitPosterior posterior = new LogitPosterior(rows, many);
    posterior.include(start);
    select(posterior, candidates);
    return model(posterior, count);
  }

  private static int[] commonest(ClassRows rows) {
    double[] counts = Columns.dots(rows.classes(), rows.weights());
    return IntStream.range(0, counts.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -counts[k]))
        .limit(MANY_CLASSES)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Adds the candidates whose score statistic passes what the largest of as many nulls would. */
  private static void select(LogitPosterior posterior, List<Effect> candidates) {
    double threshold = 2 + 2 * Math.log(candidates.size());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] statistics = candidates.stream().mapToDouble(posterior::scoreTest).toArray();
      List<Effect> passed =
          IntStream.range(0, statistics.length)
              .filter(c -> statistics[c] > threshold)
              .boxed()
              .sorted(Comparator.comparingDouble(c -> -statistics[c]))
              .limit(ADDED_IN_A_ROUND)
              .map(candidates::get)
              .toList();
      if (passed.isEmpty()) {
        return;
      }
      candidates.removeAll(passed);
      posterior.include(passed.stream().map(effect -> effect.as(Effect.Kind.SELECTED)).toList());
    }
  }

  private LogitModel model(LogitPosterior posterior, int count) {
    double[][] slopes = new double[columns.length][count];
    double[] intercepts = posterior.offsets().clone();
    for (int e = 0; e < posterior.effects().size(); e++) {
      Effect effect = posterior.effects().get(e);
      double coefficient = posterior.coefficient(e);
      for (int n = 0; n < effect.classes().length; n++) {
        int k = effect.classes()[n];
        int r = effect.regressors()[n];
        if (r == Effect.CONSTANT) {
          intercepts[k] += coefficient;
        } else {
          slopes[r][k] += coefficient;
          intercepts[k] -= coefficient * centres[r];
        }
      }
    }
    int[] used =
        IntStream.range(0, slopes.length)
            .filter(r -> Arrays.stream(slopes[r]).anyMatch(slope -> slope != 0))
            .toArray();
    return new LogitModel(
        Arrays.stream(used).mapToObj(regressors::get).toList(),
        Arrays.stream(used).mapToObj(r -> slopes[r]).toArray(double[][]::new),
        intercepts);
  }

  private boolean isIndicator(int regressor) {
    return regressors.get(regressor) instanceof Term term && term.group() == Term.Group.INDICATOR;
  }
}
