package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.tck.Fixtures.assertClose;
import static org.pcal.tck.Fixtures.column;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Functional;
import org.pcal.api.Functional.Structure;
import org.pcal.api.Interval;
import org.pcal.api.Sample;

/** What every {@link Functional} must do, once it is {@linkplain Functional#adaptedTo adapted}. */
public abstract class FunctionalContract {
  /** Creates the suite. */
  protected FunctionalContract() {}

  /** Returns the functional under test. */
  protected abstract Functional functional();

  /**
   * Returns a few hundred noisy rows that determine every coefficient, the same on every call. The
   * suite varies their weights.
   */
  protected abstract Sample sample();

  /**
   * Returns whether ψ is continuous in θ: true unless overridden. If it is not, the suite allows
   * for the jumps, and the sample needs a few thousand rows with a continuous outcome.
   */
  protected boolean continuous() {
    return true;
  }

  @Test
  void namesItsCoefficientsAndAcceptsTheSample() {
    Functional functional = functional();
    assertThat(functional.coefficients()).as("coefficients").isNotEmpty().doesNotHaveDuplicates();
    functional.check(sample());
    Fixtures.assertFinite("the start", adapted().start(sample()), functional.coefficients().size());
  }

  @Test
  @SuppressWarnings("ReferenceEquality") // A functional that needs no adapting returns itself.
  void adaptsToWeightedLabelsAndThenScoresAnyRow() {
    Functional declared = functional();
    Sample all = sample();
    int size = all.size();
    Sample half = select(all, IntStream.range(0, size).filter(i -> i % 2 == 0).toArray());
    if (declared.adaptedTo(all) == declared) {
      return;
    }
    Functional adapted = declared.adaptedTo(half);
    assertThat(adapted.coefficients()).as("coefficients").isEqualTo(declared.coefficients());
    double[] theta = new Equation(adapted, half).solve();

    // PCAL tries each row with outcomes that it may have, and here those are its neighbour's.
    int[] next = IntStream.range(0, size).map(i -> (i + 1) % size).toArray();
    Sample unseen = new Sample(all.covariates(), select(all, next).outcomes(), all.weights());
    double[][] scores = adapted.scores(theta, unseen);
    Arrays.stream(scores).forEach(psi -> Fixtures.assertFinite("ψ of new rows", psi, size));

    Functional again = declared.adaptedTo(all).adaptedTo(half);
    assertClose("ψ when adapted a second time", again.scores(theta, unseen), scores, 1e-6);

    double[] twice = column(size, i -> all.weights()[i] * (i % 2 == 0 ? 2 : 1));
    int[] repeated =
        IntStream.range(0, size + half.size()).map(i -> i < size ? i : 2 * (i - size)).toArray();
    assertClose(
        "ψ when adapted to doubled weights, against repeated rows",
        declared
            .adaptedTo(new Sample(all.covariates(), all.outcomes(), twice))
            .scores(theta, unseen),
        declared.adaptedTo(select(all, repeated)).scores(theta, unseen),
        0.02);
  }

  @Test
  void isZeroAtTheSolution() {
    assertSolved(equation());
  }

  @Test
  void isZeroAtTheSolutionWithAnOffset() {
    Equation plain = equation();
    double[] spread = plain.spread(plain.solve());
    double size = continuous() ? 0.25 : 1;
    double[] offset = column(spread.length, a -> (a % 2 == 0 ? size : -size) * spread[a]);
    assertSolved(new Equation(plain.functional(), plain.sample(), offset));
  }

  @Test
  void hasTheJacobianOfFiniteDifferences() {
    Equation equation = equation();
    double[] theta = equation.solve();
    double[] units = equation.units(theta);
    double[] spread = equation.spread(theta);
    double[][] jacobian = equation.functional().jacobian(theta, equation.sample());
    for (int j = 0; j < theta.length; j++) {
      int b = j;
      double[] step = new double[theta.length];
      step[b] = (continuous() ? 1e-2 : 5) * units[b];
      double[] above = equation.value(Equation.moved(theta, 1, step));
      double[] below = equation.value(Equation.moved(theta, -1, step));
      assertClose(
          "the Jacobian's column " + b + " against finite differences",
          column(theta.length, a -> jacobian[a][b] * 2 * step[b] / spread[a]),
          column(theta.length, a -> (above[a] - below[a]) / spread[a]),
          continuous() ? 0.01 : 0.3);
    }
  }

  @Test
  void scoresABatchAsItScoresEachRow() {
    Functional functional = adapted();
    Sample sample = equation().sample();
    double[] theta = offSolution();
    double[][] single = new double[theta.length][sample.size()];
    for (int i = 0; i < sample.size(); i++) {
      double[] out = new double[theta.length];
      functional.score(theta, row(sample.covariates(), i), row(sample.outcomes(), i), out);
      for (int a = 0; a < out.length; a++) {
        single[a][i] = out[a];
      }
    }
    assertClose("scores of a batch", functional.scores(theta, sample), single, 1e-6);
    Sample none = select(sample, new int[0]);
    assertClose(
        "scores of no rows", functional.scores(theta, none), new double[theta.length][0], 0);
    Functional shipped = Fixtures.shipped(functional, Functional.class);
    assertClose("scores after serialization", shipped.scores(theta, sample), single, 1e-6);
  }

  @Test
  void leavesItsArgumentsUnchanged() {
    Sample sample = equation().sample();
    Sample copy = select(sample, IntStream.range(0, sample.size()).toArray());
    double[] theta = new Equation(adapted(), copy).solve();
    double[] given = theta.clone();
    adapted().scores(given, copy);
    adapted().jacobian(given, copy);
    adapted().jumps(copy);
    assertClose("θ", given, theta, 0);
    assertClose("the covariates", copy.covariates(), sample.covariates(), 0);
    assertClose("the outcomes", copy.outcomes(), sample.outcomes(), 0);
    assertClose("the weights", copy.weights(), sample.weights(), 0);
  }

  @Test
  void hasTheStructureThatItDeclares() {
    Functional functional = adapted();
    if (functional.structure() == Structure.GENERAL) {
      return;
    }
    Sample sample = equation().sample();

    double[] theta = equation().solve();
    double[] other = offSolution();
    for (int q = 0; q < sample.outcomes().length; q++) {
      assertClose(
          "the factor at another θ and y", slope(other, q, -70, 130), slope(theta, q, 0, 1), 1e-6);
    }
    // The means behind reported quantities need only be affine in the outcomes.
    boolean single = sample.outcomes().length == 1 && functional.reported().isEmpty();
    double[][] factor = slope(theta, 0, 0, 1);
    double[][] scores = functional.scores(other, sample);
    for (int i = 0; single && i < sample.size(); i++) {
      double[] a = row(factor, i);
      double[] psi = row(scores, i);
      double residual = dot(a, a) == 0 ? 0 : dot(a, psi) / dot(a, a);
      assertClose("ψ as factor × residual", psi, column(a.length, j -> a[j] * residual), 1e-6);
    }
    if (functional.structure() == Structure.LINEAR) {
      double[][] jacobian = functional.jacobian(theta, sample);
      assertClose("the Jacobian at another θ", functional.jacobian(other, sample), jacobian, 1e-6);
    }
  }

  @Test
  void fallsAtItsJumpsAndNowhereElse() {
    Equation equation = equation();
    double[] jumps = equation.functional().jumps(equation.sample());
    for (int j = 1; j < jumps.length; j += 1 + jumps.length / 50) {
      assertThat(equation.offset()).as("coefficients of a functional with jumps").hasSize(1);
      assertThat(jumps[j]).as("jump %s", j).isGreaterThan(jumps[j - 1]);
      double[] before = equation.value(new double[] {Math.nextDown(jumps[j])});
      assertClose("ψ between jumps", before, equation.value(new double[] {jumps[j - 1]}), 1e-9);
      assertThat(equation.value(new double[] {jumps[j]})[0])
          .as("ψ at a jump")
          .isLessThan(before[0]);
    }
  }

  @Test
  void givesNestedIntervalsAroundTheEstimate() {
    Equation equation = equation();
    double[] theta = equation.solve();
    double error = equation.units(theta)[0];
    Interval narrow = adapted().interval(0, theta[0], error, 1, sample().size());
    Interval wide = adapted().interval(0, theta[0], error, 2, sample().size());
    assertThat(theta[0]).as("the estimate").isBetween(narrow.lower(), narrow.upper());
    assertThat(wide.lower()).as("the lower end at a higher level").isLessThan(narrow.lower());
    assertThat(wide.upper()).as("the upper end at a higher level").isGreaterThan(narrow.upper());
  }

  private void assertSolved(Equation equation) {
    double[] theta = equation.solve();
    Fixtures.assertFinite("the solution", theta, equation.offset().length);
    double[] value = equation.value(theta);
    for (int a = 0; a < theta.length; a++) {
      // With jumps, one row for each coefficient may sit on the solution.
      double tolerance =
          continuous()
              ? 1e-4 * equation.spread(theta)[a]
              : 2 * theta.length * Fixtures.largest(equation.terms(theta)[a]);
      assertThat(Math.abs(value[a]))
          .as("equation %s at the solution %s", a, Arrays.toString(theta))
          .isLessThanOrEqualTo(tolerance);
    }
  }

  /** Returns the equation under weights that rise with the outcome, so that they matter. */
  private Equation equation() {
    Sample sample = sample();
    double[] y = sample.outcomes()[0];
    double mean = Arrays.stream(y).average().orElseThrow();
    double[] weights = column(y.length, i -> sample.weights()[i] * (i % 3 + (y[i] > mean ? 2 : 1)));
    Sample weighted = new Sample(sample.covariates(), sample.outcomes(), weights);
    return new Equation(functional().adaptedTo(weighted), weighted);
  }

  private Functional adapted() {
    return equation().functional();
  }

  private double[] offSolution() {
    double[] theta = equation().solve();
    return Equation.moved(theta, 1, equation().units(theta));
  }

  /** Returns the slope of ψ in one outcome, between two shifts of it. */
  private double[][] slope(double[] theta, int outcome, double from, double to) {
    double[][] low = adapted().scores(theta, shifted(outcome, from));
    double[][] high = adapted().scores(theta, shifted(outcome, to));
    return IntStream.range(0, low.length)
        .mapToObj(a -> column(low[a].length, i -> (high[a][i] - low[a][i]) / (to - from)))
        .toArray(double[][]::new);
  }

  private Sample shifted(int outcome, double shift) {
    Sample sample = sample();
    double[][] y = sample.outcomes().clone();
    y[outcome] = column(sample.size(), i -> sample.outcomes()[outcome][i] + shift);
    return new Sample(sample.covariates(), y, sample.weights());
  }

  private static Sample select(Sample sample, int[] rows) {
    return new Sample(
        Fixtures.select(sample.covariates(), rows),
        Fixtures.select(sample.outcomes(), rows),
        Fixtures.select(sample.weights(), rows));
  }

  private static double[] row(double[][] columns, int row) {
    return column(columns.length, j -> columns[j][row]);
  }

  private static double dot(double[] left, double[] right) {
    return Arrays.stream(column(left.length, j -> left[j] * right[j])).sum();
  }
}
