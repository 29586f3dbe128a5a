package org.pcal.nuisance.linear.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Classifier;
import org.pcal.api.Context;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Options;
import org.pcal.api.Predictor;

/**
 * A mixture of learners, with the non-negative weights of sum one that do best under
 * cross-validation.
 *
 * @param members the learners. The first is used alone where rows are too few to choose
 */
record Stack(List<Learner> members) implements Learner {
  /** Reads {@code stack(a, b, …)}. The default is auto with the quickest trees that load. */
  static Learner of(Options options, Context context) {
    if (!options.values().isEmpty()) {
      return new Stack(options.values().stream().map(context::learner).toList());
    }
    List<String> failures = new ArrayList<>();
    for (String trees : List.of("boosting", "forest")) {
      try {
        return new Stack(List.of(context.learner("auto"), context.learner(trees)));
      } catch (InputException e) {
        failures.add(e.getMessage());
      }
    }
    throw new InputException(
        "The learner stack found no tree learner to combine with auto. Put pcal-nuisance-tribuo"
            + " on the class path, or name its members, as in stack(auto, mlp). "
            + failures.get(0));
  }

  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    return first(StackFitter.fit(regressing(), features, new double[][] {target}, weights, seed));
  }

  @Override
  public FoldFitter prepare(Features features, double[] weights, int[] folds) {
    StackFitter fitter = new StackFitter(regressing(), features, weights, folds);
    return (target, included, seed) -> first(fitter.fit(new double[][] {target}, included, seed));
  }

  /** A member that does not classify regresses each class. */
  @Override
  public Optional<Classifier> classifier() {
    return Optional.of(new Classifying(members.stream().map(Member::classifying).toList()));
  }

  @Override
  public Learner forPurpose(Purpose purpose) {
    return new Stack(members.stream().map(member -> member.forPurpose(purpose)).toList());
  }

  @Override
  public boolean readsCells() {
    return members.stream().anyMatch(Learner::readsCells);
  }

  private List<Member> regressing() {
    return members.stream().map(Member::regressing).toList();
  }

  private static Predictor first(Member.Fit fit) {
    return rows -> fit.predict(rows)[0];
  }

  private record Classifying(List<Member> members) implements Classifier {
    @Override
    public Probabilities fit(Features features, double[][] classes, double[] weights, long seed) {
      return StackFitter.fit(members, features, classes, weights, seed)::predict;
    }

    @Override
    public Classifier.FoldFitter prepare(Features features, double[] weights, int[] folds) {
      StackFitter fitter = new StackFitter(members, features, weights, folds);
      return (classes, included, seed) -> fitter.fit(classes, included, seed)::predict;
    }
  }
}
