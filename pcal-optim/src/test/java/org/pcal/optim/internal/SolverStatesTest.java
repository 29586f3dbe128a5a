package org.pcal.optim.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Optimisation.State;
import org.pcal.api.Candidates;
import org.pcal.api.DesignProblem;
import org.pcal.api.Features;
import org.pcal.api.InputException;

/**
 * Two groups of 100 rows, whose labels cost 1 and 9, under a least number of labels. An even guess
 * breaks the budget of 200, so only the solver can tell that 100 labels fit and 150 do not.
 */
class SolverStatesTest {
  @Test
  void limitsThatCannotHoldAreNamed() {
    assertThatThrownBy(() -> labels(Solver.OJALGO, 150))
        .hasMessageStartingWith("No design keeps all of: the budget; enough labels");
  }

  @ParameterizedTest
  @EnumSource(value = State.class, mode = EnumSource.Mode.EXCLUDE, names = "INFEASIBLE")
  void aUselessAnswerIsNeitherUsedNorBlamedOnTheLimits(State state) {
    Solver broken =
        new Solver(
            model ->
                model.isAnyObjectiveQuadratic()
                    ? model.minimise()
                    : Result.of(state, new double[model.countVariables()]));
    assertThat(labels(broken, 100)).isCloseTo(100, within(0.05));
    assertThatThrownBy(() -> labels(broken, 150))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("The solver", "failed", "not known whether the limits")
        .hasMessageNotContaining("Relax");
  }

  @Test
  void aSearchThatFailsSaysThatTheLimitsCanHold() {
    Solver broken =
        new Solver(
            model ->
                model.isAnyObjectiveQuadratic() ? Result.of(State.UNBOUNDED) : model.minimise());
    assertThatThrownBy(() -> labels(broken, 100))
        .hasMessageContainingAll("The solver", "the limits can all hold, but");
  }

  @Test
  void theMessageNamesTheStateOrTheException() {
    assertThatThrownBy(() -> labels(new Solver(model -> Result.of(State.FAILED)), 150))
        .hasMessageContaining("state FAILED");
    Solver throwing =
        new Solver(
            model -> {
              throw new ArithmeticException("overflow");
            });
    assertThatThrownBy(() -> labels(throwing, 150)).hasMessageContaining("overflow");
  }

  @Test
  void anUnboundedModelHasNoSolution() {
    ExpressionsBasedModel model = Solver.model();
    model.addVariable().lower(0).weight(-1);
    model.addVariable().lower(0).weight(-1);
    model.addExpression().set(0, 1).set(1, -1).upper(1);
    assertThat(Solver.OJALGO.minimise(model)).isInstanceOf(Solver.Failed.class);
  }

  private static double labels(Solver solver, double least) {
    int[] groups = new int[200];
    Arrays.fill(groups, 100, 200, 1);
    double[][] prices = {Arrays.stream(groups).mapToDouble(g -> 1 + 8 * g).toArray()};
    Candidates rows = new Candidates(new Features(200, new double[0][]), prices, prices, groups);
    List<DesignProblem.Limit> limits =
        List.of(
            new DesignProblem.Limit("enough labels", 1, -1, least, Double.POSITIVE_INFINITY),
            new DesignProblem.Limit("some costly ones", 1, 1, 2, Double.POSITIVE_INFINITY));
    DesignProblem problem =
        new DesignProblem(rows, 1, 200, 0.001, limits, probabilities -> rows.gains(), 1);
    return Arrays.stream(
            new ConstrainedOptimizer(4, solver).optimize(problem).probabilities(rows)[0])
        .sum();
  }
}
