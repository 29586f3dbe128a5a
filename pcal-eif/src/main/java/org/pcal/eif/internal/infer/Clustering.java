package org.pcal.eif.internal.infer;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcal.api.Blocks;
import org.pcal.api.InputException;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/**
 * One way in which rows are dependent. Crossed clusters give one for each column, and one for each
 * intersection, whose variance the others count twice (Cameron, Gelbach and Miller).
 */
final class Clustering implements Serializable {
  /**
   * The columns that are intersected, as bits: the first cluster column, then those crossed with
   * it.
   */
  private final int columns;

  private final KeyIndex places;
  private final int count;

  /** Each cluster's stratum, or none. */
  private final int[] strata;

  private Clustering(int columns, long[] keys, int[] strata) {
    this.strata = strata;
    this.columns = columns;
    this.places = new KeyIndex(keys);
    this.count = keys.length;
  }

  /** Returns the clusterings of some rows by a number of their cluster columns, from the first. */
  static List<Clustering> of(Blocks<Rows> rows, int columns) {
    List<Clustering> all = new ArrayList<>();
    for (int set = 1; set < 1 << columns; set++) {
      int own = set;
      Found found = Found.merged(Passes.collect(rows, block -> Found.in(block, own)));
      if (found.keys.length < 2) {
        throw new InputException(
            "A clustered variance needs two clusters or more, but there is one.");
      }
      all.add(new Clustering(set, found.keys, found.strata));
    }
    return all;
  }

  /** Distinct clusters in the order of their keys, with their strata if there are any. */
  private record Found(long[] keys, int[] strata) implements Serializable {
    static Found in(Rows rows, int columns) {
      return distinct(Clustering.keys(rows, columns), rows.dependence().strata());
    }

    static Found merged(List<Found> parts) {
      return distinct(
          parts.stream().flatMapToLong(part -> Arrays.stream(part.keys)).toArray(),
          parts.stream().flatMapToInt(part -> Arrays.stream(part.strata)).toArray());
    }

    private static Found distinct(long[] keys, int[] strata) {
      int[] order = Vectors.order(keys);
      int[] first =
          Vectors.select(
              order,
              Vectors.where(keys.length, i -> i == 0 || keys[order[i]] != keys[order[i - 1]]));
      return new Found(
          Vectors.select(keys, first), strata.length == 0 ? strata : Vectors.select(strata, first));
    }
  }

  private static long[] keys(Rows rows, int columns) {
    long[] keys = new long[rows.size()];
    for (int column = 0; 1 << column <= columns; column++) {
      if ((columns >> column & 1) == 1) {
        long[] own = column == 0 ? rows.clusters() : rows.dependence().crossed()[column - 1];
        Arrays.setAll(keys, i -> Hashes.combine(keys[i], own[i]));
      }
    }
    return keys;
  }

  int count() {
    return count;
  }

  int[] strata() {
    return strata;
  }

  /** Returns whether this is a column's own clustering, and no intersection. */
  boolean isColumn() {
    return Integer.bitCount(columns) == 1;
  }

  /** Returns the sign with which its variance enters. */
  int sign() {
    return Integer.bitCount(columns) % 2 == 1 ? 1 : -1;
  }

  /** Returns each row's cluster, from 0. */
  int[] places(Rows rows) {
    return Arrays.stream(keys(rows, columns)).mapToInt(places::find).toArray();
  }
}
