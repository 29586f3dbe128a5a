package org.pcal.eif.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Some rows' further clusters, their frequency weights, their strata and their shared answers.
 *
 * @param crossed the hashes of each further cluster column
 * @param counts how many observations each row stands for, or empty if each stands for one
 * @param strata each row's stratum from 0, or empty if there are none
 */
public record Dependence(long[][] crossed, double[] counts, int[] strata, Sharing sharing)
    implements Serializable {
  /** Single observations with no further cluster. */
  public static final Dependence NONE = new Dependence(new long[0][], new double[0], new int[0]);

  /** Takes rows that have answers of their own. */
  public Dependence(long[][] crossed, double[] counts, int[] strata) {
    this(crossed, counts, strata, Sharing.NONE);
  }

  public Dependence with(Sharing other) {
    return new Dependence(crossed, counts, strata, other);
  }

  Dependence select(int[] rows) {
    return new Dependence(
        Arrays.stream(crossed).map(keys -> Vectors.select(keys, rows)).toArray(long[][]::new),
        counts.length == 0 ? counts : Vectors.select(counts, rows),
        strata.length == 0 ? strata : Vectors.select(strata, rows),
        sharing.select(rows));
  }

  static Dependence concat(List<Dependence> parts) {
    long[][] crossed = new long[parts.get(0).crossed.length][];
    Arrays.setAll(
        crossed,
        j -> parts.stream().flatMapToLong(part -> Arrays.stream(part.crossed[j])).toArray());
    return new Dependence(
        crossed,
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.counts)).toArray(),
        parts.stream().flatMapToInt(part -> Arrays.stream(part.strata)).toArray(),
        Sharing.concat(parts.stream().map(Dependence::sharing).toList()));
  }
}
