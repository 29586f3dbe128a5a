package org.pcal.eif.internal.estimate;

import java.io.Serializable;
import org.pcal.eif.internal.data.Rows;

/**
 * A block with one vector for each row.
 *
 * @param values the vectors, as columns
 */
public record Scored(Rows rows, double[][] values) implements Serializable {}
