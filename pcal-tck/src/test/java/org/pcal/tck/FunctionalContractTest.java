package org.pcal.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pcal.api.Functional;
import org.pcal.api.Sample;

class FunctionalContractTest {
  static class LogMean implements Functional {
    @Override
    public List<String> coefficients() {
      return List.of("log mean");
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      out[0] = y[0] - Math.exp(theta[0]);
    }

    @Override
    public Structure structure() {
      return Structure.RESIDUAL;
    }
  }

  @Test
  void aSoundFunctionalPasses() {
    assertThat(failures(new LogMean())).isEmpty();
  }

  @Test
  void aSolverThatIgnoresWeightsFails() {
    class Broken extends LogMean {
      @Override
      public Optional<double[]> solve(Sample sample, double[] offset) {
        double mean = Arrays.stream(sample.outcomes()[0]).average().orElseThrow();
        return Optional.of(new double[] {Math.log(mean)});
      }
    }
    assertThat(failures(new Broken())).contains("isZeroAtTheSolution");
  }

  @Test
  void aSolverThatIgnoresTheOffsetFails() {
    class Broken extends LogMean {
      @Override
      public Optional<double[]> solve(Sample sample, double[] offset) {
        return Optional.of(new Equation(new LogMean(), sample).solve());
      }
    }
    assertThat(failures(new Broken())).contains("isZeroAtTheSolutionWithAnOffset");
  }

  @Test
  void aJacobianThatIsOffByAFewPercentFails() {
    class Broken extends LogMean {
      @Override
      public double[][] jacobian(double[] theta, Sample sample) {
        return new double[][] {{1.03 * super.jacobian(theta, sample)[0][0]}};
      }
    }
    assertThat(failures(new Broken())).contains("hasTheJacobianOfFiniteDifferences");
  }

  @Test
  void aBatchThatDisagreesFails() {
    class Broken extends LogMean {
      @Override
      public double[][] scores(double[] theta, Sample sample) {
        return super.scores(new double[] {theta[0] + 0.1}, sample);
      }
    }
    assertThat(failures(new Broken())).contains("scoresABatchAsItScoresEachRow");
  }

  @Test
  void aFalseClaimToBeLinearFails() {
    class Broken extends LogMean {
      @Override
      public Structure structure() {
        return Structure.LINEAR;
      }
    }
    assertThat(failures(new Broken())).contains("hasTheStructureThatItDeclares");
  }

  @Test
  void aFalseClaimToBeAResidualFails() {
    class Broken extends LogMean {
      @Override
      public void score(double[] theta, double[] x, double[] y, double[] out) {
        out[0] = Math.tanh(y[0] - theta[0]);
      }
    }
    assertThat(failures(new Broken())).contains("hasTheStructureThatItDeclares");
  }

  @Test
  void falseJumpsFail() {
    class Broken extends LogMean {
      @Override
      public double[] jumps(Sample sample) {
        return new double[] {0, 1};
      }
    }
    assertThat(failures(new Broken())).contains("fallsAtItsJumpsAndNowhereElse");
  }

  /** The mean's distance above the labels' mean, which is learnt by some rule. */
  static class Centred extends LogMean {
    private final Learning learning;
    private final double centre;

    interface Learning extends Serializable {
      double centre(double before, Sample labelled);
    }

    Centred(Learning learning, double centre) {
      this.learning = learning;
      this.centre = centre;
    }

    static double mean(Sample rows) {
      double[] y = rows.outcomes()[0];
      return Arrays.stream(Fixtures.column(y.length, i -> rows.weights()[i] * y[i])).sum()
          / Arrays.stream(rows.weights()).sum();
    }

    @Override
    public Functional adaptedTo(Sample labelled) {
      return new Centred(learning, learning.centre(centre, labelled));
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      out[0] = y[0] - centre - theta[0];
    }
  }

  @Test
  void aFunctionalIsTriedAsItIsAdapted() {
    assertThat(failures(new Centred((before, rows) -> Centred.mean(rows), Double.NaN))).isEmpty();
    assertThat(failures(new Centred((before, rows) -> Double.NaN, 0)))
        .contains("isZeroAtTheSolution");
  }

  @Test
  void anAdaptationThatAddsUpOrIgnoresWeightsFails() {
    assertThat(failures(new Centred((before, rows) -> before + Centred.mean(rows), 0)))
        .containsExactly("adaptsToWeightedLabelsAndThenScoresAnyRow");
    assertThat(failures(new Centred((before, rows) -> Arrays.stream(rows.outcomes()[0]).sum(), 0)))
        .contains("adaptsToWeightedLabelsAndThenScoresAnyRow");
  }

  private static List<String> failures(Functional functional) {
    return Suites.failures(
        new FunctionalContract() {
          @Override
          protected Functional functional() {
            return functional;
          }

          @Override
          protected Sample sample() {
            double[] ones = Fixtures.column(200, i -> 1);
            double[] y = new Random(1).doubles(200, 0, 5).toArray();
            return new Sample(new double[][] {ones}, new double[][] {y}, ones);
          }
        });
  }
}
