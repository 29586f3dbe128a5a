package org.pcal.nuisance.linear.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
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
  /** The most parts for cross-validation. Each costs one more fit of every member. */
  static final int PARTS = 4;

  /** Reads {@code stack(a, b, …)}. The default is linear with the quickest trees that load. */
  static Learner of(Options options, Context context) {
    if (!options.values().isEmpty()) {
      return new Stack(options.values().stream().map(context::learner).toList());
    }
    List<String> failures = new ArrayList<>();
    for (String trees : List.of("boosting", "forest")) {
      try {
        return new Stack(List.of(context.learner("linear"), context.learner(trees)));
      } catch (InputException e) {
        failures.add(e.getMessage());
      }
    }
    throw new InputException(
        "The learner stack found no tree learner to combine with linear. Put pcal-nuisance-tribuo"
            + " on the class path, or name its members, as in stack(linear, mlp). "
            + failures.get(0));
  }

  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    // The rows that have weight are dealt out evenly, in random order.
    SplittableRandom random = new SplittableRandom(seed);
    int[] folds = new int[weights.length];
    int[] dealt = new int[weights.length];
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        dealt[count] = i;
        int other = dealt[random.nextInt(count + 1)];
        folds[i] = folds[other];
        folds[other] = count++ % PARTS;
      }
    }
    return prepare(features, weights, folds).fit(target, (1 << PARTS) - 1, seed);
  }

  @Override
  public FoldFitter prepare(Features features, double[] weights, int[] folds) {
    return new StackFitter(
        members.stream().map(member -> member.prepare(features, weights, folds)).toList(),
        Learner.super.prepare(features, weights, folds),
        features,
        weights,
        folds);
  }
}
