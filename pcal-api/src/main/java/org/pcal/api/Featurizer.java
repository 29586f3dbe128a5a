package org.pcal.api;

import java.io.Serializable;
import java.util.List;

/**
 * Turns free columns into features, as {@code text(reply)} does in {@code --features}. It sees no
 * label, so a poor one costs time but never coverage.
 */
public interface Featurizer {
  /** Returns the columns that it reads. The tables that it is given hold just these. */
  List<String> inputs();

  /** Returns how a file's cells in those columns are read: exactly as written, by default. */
  default Schema.Type inputType() {
    return Schema.Type.TEXT;
  }

  /**
   * Learns what it needs of the columns, such as a vocabulary or a scale.
   *
   * @param sample all the rows, or about 10,000 of them at random. Neither the seed nor the table's
   *     order changes them
   * @throws InputException if the columns cannot be used
   */
  Encoding fit(Table sample);

  /** A fitted featurizer: immutable, safe for several threads, and able to travel to a cluster. */
  @FunctionalInterface
  interface Encoding extends Serializable {
    /**
     * Returns the same groups for any rows, even for none. A row's features depend on that row
     * alone, whose cells may be blank or unlike any in the sample.
     *
     * @throws InputException naming a cell that cannot be read
     */
    List<FeatureGroup> encode(Table rows);
  }
}
