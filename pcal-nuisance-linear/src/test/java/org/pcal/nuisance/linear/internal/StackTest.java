package org.pcal.nuisance.linear.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Context;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Options;
import org.pcal.tck.LearnerContract;

class StackTest extends LearnerContract {
  private static final int ROWS = 400;

  /** Is perfect on the rows that it was fitted to, and useless on others. */
  private static final Learner MEMORISER =
      (features, target, weights, seed) ->
          rows -> {
            double[] predicted = new double[rows.size()];
            for (int i = 0; i < predicted.length && rows.width() > 0; i++) {
              for (int j = 0; j < target.length; j++) {
                if (features.columns()[0][j] == rows.columns()[0][i]) {
                  predicted[i] = target[j];
                }
              }
            }
            return predicted;
          };

  @Override
  protected Learner learner() {
    return new Stack(List.of(new LinearLearner(), MEMORISER));
  }

  @Test
  void findsTheSharesThatTheTargetIsMadeOf() {
    Features rows = features();
    double[][] x = rows.columns();
    Learner stack = new Stack(List.of(echo(0), echo(1), echo(2)));
    double[] target = column(i -> 0.3 * x[0][i] + 0.7 * x[2][i]);
    assertThat(stack.fit(rows, target, column(i -> 1), 1).predict(rows))
        .containsExactly(target, within(1e-6));
  }

  @Test
  void givesNoNegativeShare() {
    Features rows = features();
    double[][] x = rows.columns();
    Learner stack = new Stack(List.of(echo(0), echo(1)));
    assertThat(stack.fit(rows, column(i -> 2 * x[1][i] - x[0][i]), column(i -> 1), 1).predict(rows))
        .isEqualTo(x[1]);
  }

  @Test
  void judgesMembersByWeightedErrorsOnRowsThatTheyHaveNotSeen() {
    Features rows = features();
    double[][] x = rows.columns();
    double[] target = column(i -> x[i % 4 == 0 ? 2 : 1][i]);
    Learner stack = new Stack(List.of(MEMORISER, echo(1), echo(2)));
    assertThat(stack.fit(rows, target, column(i -> i % 4 == 0 ? 1e4 : 1), 1).predict(rows))
        .containsExactly(x[2], within(0.01));
  }

  @Test
  void validatesOnTheIncludedFoldsAlone() {
    Features rows = features();
    double[][] x = rows.columns();
    int[] folds = IntStream.range(0, ROWS).map(i -> i % 8).toArray();
    double[] target = column(i -> folds[i] == 2 ? 100 * x[0][i] : x[1][i]);
    Learner.FoldFitter fitter =
        new Stack(List.of(echo(0), echo(1))).prepare(rows, column(i -> 1), folds);
    assertThat(fitter.fit(target, 0b11111011, 1).predict(rows)).containsExactly(x[1], within(1e-9));
    assertThat(fitter.fit(target, 0b11111111, 1).predict(rows)).containsExactly(x[0], within(1e-9));
  }

  @Test
  void choosesItsMembersAmongTheInstalledLearners() {
    assertThat(created(List.of(), "auto", "boosting", "forest")).endsWith("auto", "boosting");
    assertThat(created(List.of(), "auto", "forest")).endsWith("auto", "forest");
    assertThat(created(List.of("mlp", "forest"), "mlp", "forest")).containsExactly("mlp", "forest");
    assertThatThrownBy(() -> created(List.of(), "auto"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("pcal-nuisance-tribuo");
  }

  private static List<String> created(List<String> named, String... installed) {
    Installed context = new Installed(List.of(installed), new ArrayList<>());
    Stack.of(Options.of(named, Map.of()), context);
    return context.created();
  }

  private record Installed(List<String> names, List<String> created) implements Context {
    @Override
    public Learner learner(String specification) {
      if (!names.contains(specification)) {
        throw new InputException("Unknown learner.");
      }
      created.add(specification);
      return MEMORISER;
    }

    @Override
    public List<String> outcomes() {
      return List.of("y");
    }

    @Override
    public List<String> covariates() {
      return List.of();
    }

    @Override
    public List<String> predictions() {
      return List.of();
    }

    @Override
    public List<String> levels(String column) {
      return List.of();
    }
  }

  /** Returns a learner that predicts one feature as it is. */
  private static Learner echo(int feature) {
    return (features, target, weights, seed) -> rows -> rows.columns()[feature];
  }

  private static Features features() {
    Random random = new Random(1);
    double[][] columns = new double[3][];
    Arrays.setAll(columns, j -> column(i -> random.nextGaussian()));
    return new Features(ROWS, columns);
  }

  private static double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }
}
