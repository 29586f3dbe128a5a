package org.pcal.eif.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.pcal.api.Sample;

/** Selection and sums over primitive columns. */
public final class Vectors {
  private Vectors() {}

  /** Returns the indices below {@code size} that pass a test. */
  public static int[] where(int size, IntPredicate test) {
    int[] found = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      found[count] = i;
      count += test.test(i) ? 1 : 0;
    }
    return count == size ? found : Arrays.copyOf(found, count);
  }

  /** Returns the indices that hold a value. */
  public static int[] indicesOf(int[] values, int value) {
    int[] found = new int[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      found[count] = i;
      count += values[i] == value ? 1 : 0;
    }
    return Arrays.copyOf(found, count);
  }

  /** Returns all indices below a size. */
  public static int[] indices(int size) {
    int[] all = new int[size];
    for (int i = 0; i < size; i++) {
      all[i] = i;
    }
    return all;
  }

  /** Returns the indices that hold each of the values 0 to {@code count} − 1. */
  public static int[][] partition(int[] values, int count) {
    int[] sizes = new int[count];
    for (int value : values) {
      sizes[value]++;
    }
    int[][] parts = new int[count][];
    Arrays.setAll(parts, part -> new int[sizes[part]]);
    Arrays.fill(sizes, 0);
    for (int i = 0; i < values.length; i++) {
      parts[values[i]][sizes[values[i]]++] = i;
    }
    return parts;
  }

  /** Returns the indices that put hashes in increasing order. Equal ones keep their order. */
  public static int[] order(long[] values) {
    // Each index replaces its value's last bits, so that one primitive sort carries it along. An
    // insertion sort then puts right the few values that differ only in those bits.
    long mask = -1L >>> Long.numberOfLeadingZeros(values.length | 1);
    long[] packed = new long[values.length];
    Arrays.setAll(packed, i -> (values[i] & ~mask) | i);
    Arrays.sort(packed);
    int[] order = new int[values.length];
    for (int i = 0; i < order.length; i++) {
      int moving = (int) (packed[i] & mask);
      int at = i;
      for (; at > 0 && values[order[at - 1]] > values[moving]; at--) {
        order[at] = order[at - 1];
      }
      order[at] = moving;
    }
    return order;
  }

  /** Returns the same for values that are not negative, whose bits sort as they do. */
  public static int[] order(double[] values) {
    return order(Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
  }

  /** Returns whether some indices are all those below a size, in order. */
  public static boolean isAll(int[] rows, int size) {
    int at = 0;
    while (rows.length == size && at < size && rows[at] == at) {
      at++;
    }
    return rows.length == size && at == size;
  }

  public static double[] select(double[] values, int[] rows) {
    double[] selected = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = values[rows[i]];
    }
    return selected;
  }

  public static long[] select(long[] values, int[] rows) {
    long[] selected = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = values[rows[i]];
    }
    return selected;
  }

  public static int[] select(int[] values, int[] rows) {
    int[] selected = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = values[rows[i]];
    }
    return selected;
  }

  public static double[][] select(double[][] columns, int[] rows) {
    double[][] selected = new double[columns.length][];
    Arrays.setAll(selected, j -> select(columns[j], rows));
    return selected;
  }

  public static double[][][] select(double[][][] matrices, int[] rows) {
    double[][][] selected = new double[matrices.length][][];
    Arrays.setAll(selected, k -> select(matrices[k], rows));
    return selected;
  }

  /** Writes values into the given rows of a column. */
  public static void scatter(double[] values, int[] rows, double[] into) {
    for (int i = 0; i < rows.length; i++) {
      into[rows[i]] = values[i];
    }
  }

  /** Writes columns into the given rows of as many others. */
  public static void scatter(double[][] columns, int[] rows, double[][] into) {
    for (int j = 0; j < columns.length; j++) {
      scatter(columns[j], rows, into[j]);
    }
  }

  /** Returns the rows of matrices of equal width, one matrix after another. */
  public static double[][] concat(List<double[][]> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double[][] whole = new double[parts.get(0).length][];
    for (int j = 0; j < whole.length; j++) {
      whole[j] = new double[parts.stream().mapToInt(part -> part[0].length).sum()];
      int at = 0;
      for (double[][] part : parts) {
        System.arraycopy(part[j], 0, whole[j], at, part[j].length);
        at += part[j].length;
      }
    }
    return whole;
  }

  /** Returns the columns of one matrix followed by those of another. */
  public static double[][] beside(double[][] left, double[][] right) {
    double[][] both = Arrays.copyOf(left, left.length + right.length);
    System.arraycopy(right, 0, both, left.length, right.length);
    return both;
  }

  public static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  public static double[] abs(double[] values) {
    return Arrays.stream(values).map(Math::abs).toArray();
  }

  /** Returns the sum, from two partial sums so that the additions overlap. */
  public static double sum(double[] values) {
    double even = 0;
    double odd = 0;
    int whole = values.length & ~1;
    for (int i = 0; i < whole; i += 2) {
      even += values[i];
      odd += values[i + 1];
    }
    return even + odd + (whole < values.length ? values[whole] : 0);
  }

  /** Returns a column's sum in each of some groups, given each row's group. */
  public static double[] sums(double[] column, int[] groups, int count) {
    double[] sums = new double[count];
    for (int i = 0; i < groups.length; i++) {
      sums[groups[i]] += column[i];
    }
    return sums;
  }

  /** Returns Σ aᵢbᵢ, in four partial sums so that the additions overlap. */
  public static double dot(double[] a, double[] b) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int whole = a.length & ~3;
    for (int i = 0; i < whole; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (int i = whole; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }

  /** Returns each column's weighted sum. */
  public static double[] totals(double[][] columns, double[] weights) {
    double[] totals = new double[columns.length];
    Arrays.setAll(totals, j -> dot(columns[j], weights));
    return totals;
  }

  /** Returns the elementwise product. */
  public static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  /** Returns scale × a. */
  public static double[] scaled(double scale, double[] a) {
    return addTo(new double[a.length], scale, a);
  }

  /** Returns a + scale × b. */
  public static double[] plus(double[] a, double scale, double[] b) {
    return addTo(a.clone(), scale, b);
  }

  /** Returns a + scale × b. */
  public static double[][] plus(double[][] a, double scale, double[][] b) {
    double[][] sum = new double[a.length][];
    Arrays.setAll(sum, j -> plus(a[j], scale, b[j]));
    return sum;
  }

  /** Adds scale × b to a, and returns a. */
  public static double[] addTo(double[] a, double scale, double[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] += scale * b[i];
    }
    return a;
  }

  /** Multiplies a by b elementwise, and returns a. */
  public static double[] multiply(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] *= b[i];
    }
    return a;
  }

  /** Multiplies a by a number, and returns a. */
  public static double[] scale(double[] a, double factor) {
    for (int i = 0; i < a.length; i++) {
      a[i] *= factor;
    }
    return a;
  }

  /** Returns the given rows of a sample, in the given order. */
  public static Sample select(Sample sample, int[] rows) {
    return new Sample(
        select(sample.covariates(), rows),
        select(sample.outcomes(), rows),
        select(sample.weights(), rows));
  }
}
