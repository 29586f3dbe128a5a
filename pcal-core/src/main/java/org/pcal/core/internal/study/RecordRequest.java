package org.pcal.core.internal.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Table;
import org.pcal.core.Combine;

/**
 * Answers to record.
 *
 * @param rater who gave them all, or empty
 * @param raterColumn the column that names each row's rater, or empty
 * @param combine how several answers to one question become one, if that was said
 * @param correcting whether an answer may replace a different one of its rater
 */
public record RecordRequest(
    List<Sheet> sheets,
    String rater,
    String raterColumn,
    @Nullable Combine combine,
    boolean correcting) {
  /** A table of answers, and where it came from. */
  public record Sheet(Table table, String source) {}

  boolean namesRaters() {
    return !rater.isEmpty() || !raterColumn.isEmpty();
  }
}
