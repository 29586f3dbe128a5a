package org.pcal.eif.internal.data;

import org.pcal.api.Sample;

/** A block of rows that all have their label. */
public record LabelledRows(Rows rows, double[][] outcomes) {
  public Sample sample() {
    return new Sample(rows.covariates(), outcomes, rows.weights());
  }
}
