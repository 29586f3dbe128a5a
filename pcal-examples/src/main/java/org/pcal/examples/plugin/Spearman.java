package org.pcal.examples.plugin;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.api.Sample;

/**
 * An estimand whose ψ must be fitted to the labels: Spearman's rank correlation of the outcome with
 * the formula's last column, as in {@code y ~ judge}.
 *
 * <p>With u and v a row's mid-ranks in x and y, centred, it is ρ = E[uv] / √(E[u²] E[v²]). Each row
 * also moves the ranks of all others, so ψ is the labels' ρ plus the row's whole influence on that,
 * less θ.
 */
public class Spearman implements Functional {
  @Override
  public List<String> coefficients() {
    return List.of("spearman");
  }

  @Override
  public Functional adaptedTo(Sample labelled) {
    return new Adapted(labelled);
  }

  @Override
  public void score(double[] theta, double[] x, double[] y, double[] out) {
    throw new IllegalStateException("There are no ranks before adaptedTo.");
  }

  @Override
  public Interval range(int coefficient, Interval outcomes) {
    return new Interval(-1, 1);
  }

  private static final class Adapted extends Spearman {
    private final Margin first;
    private final Margin second;
    private final double scale;
    private final double rho;

    Adapted(Sample labelled) {
      double[] x = labelled.covariates()[labelled.covariates().length - 1];
      double[] y = labelled.outcomes()[0];
      double total = Arrays.stream(labelled.weights()).sum();
      double[] shares = Arrays.stream(labelled.weights()).map(w -> w / total).toArray();
      double[] u = Margin.ranks(x, shares);
      double[] v = Margin.ranks(y, shares);
      first = Margin.of(x, shares, u, v);
      second = Margin.of(y, shares, v, u);
      scale = Math.sqrt(first.variance * second.variance);
      rho = IntStream.range(0, u.length).mapToDouble(i -> shares[i] * u[i] * v[i]).sum() / scale;
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      double a = x[x.length - 1];
      double b = y[0];
      double product = first.rank(a) * second.rank(b) + first.other.at(a) + second.other.at(b);
      double influence = product / scale - rho / 2 * (first.square(a) + second.square(b));
      out[0] = rho + influence - theta[0];
    }
  }

  /**
   * One of the two variables.
   *
   * @param share the share of the rows above a value
   * @param own the same sum of those rows' ranks in this variable
   * @param other the same of their ranks in the other variable
   * @param variance the mean squared rank
   */
  private record Margin(Above share, Above own, Above other, double variance)
      implements Serializable {
    /** Ranks that vary less than this differ by rounding alone. */
    private static final double CONSTANT = 1e-20;

    static double[] ranks(double[] values, double[] shares) {
      Above share = Above.of(values, i -> shares[i]);
      return Arrays.stream(values).map(value -> 0.5 - share.at(value)).toArray();
    }

    static Margin of(double[] values, double[] shares, double[] own, double[] other) {
      double variance =
          IntStream.range(0, own.length).mapToDouble(i -> shares[i] * own[i] * own[i]).sum();
      if (!(variance > CONSTANT)) {
        throw new InputException(
            "A rank correlation needs an outcome and a column that both vary among the labelled rows. Write the formula as 'y ~ judge', or label more rows.");
      }
      return new Margin(
          Above.of(values, i -> shares[i]),
          Above.of(values, i -> shares[i] * own[i]),
          Above.of(values, i -> shares[i] * other[i]),
          variance);
    }

    double rank(double value) {
      return 0.5 - share.at(value);
    }

    /** Returns a row's part in the mean squared rank, as a share of that. */
    double square(double value) {
      return (rank(value) * rank(value) + 2 * own.at(value)) / variance;
    }
  }

  /** The sum of some terms over the rows above a value, with half for those at it. */
  private record Above(double[] values, double[] sumsFrom) implements Serializable {
    static Above of(double[] values, IntToDoubleFunction term) {
      Map<Double, Double> byValue = new TreeMap<>();
      for (int i = 0; i < values.length; i++) {
        // Adding zero makes −0 the same key as 0.
        byValue.merge(values[i] + 0.0, term.applyAsDouble(i), Double::sum);
      }
      double[] sumsFrom = new double[byValue.size() + 1];
      List<Double> terms = List.copyOf(byValue.values());
      for (int k = terms.size() - 1; k >= 0; k--) {
        sumsFrom[k] = sumsFrom[k + 1] + terms.get(k);
      }
      return new Above(byValue.keySet().stream().mapToDouble(key -> key).toArray(), sumsFrom);
    }

    double at(double value) {
      int found = Arrays.binarySearch(values, value + 0.0);
      return found < 0 ? sumsFrom[-found - 1] : (sumsFrom[found] + sumsFrom[found + 1]) / 2;
    }
  }
}
