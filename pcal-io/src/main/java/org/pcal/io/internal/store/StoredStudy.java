package org.pcal.io.internal.store;

import java.util.List;
import java.util.Map;
import org.pcal.core.Ledger;

/**
 * All that a folder knows of a study.
 *
 * @param model the model's settings
 * @param source where the table is
 */
public record StoredStudy(
    Map<String, List<String>> model, Ledger ledger, Map<String, String> source) {
  /** The format that is written. Every earlier one is read. */
  static final int FORMAT = 3;
}
