package org.pcal.core;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.study.RecordRequest;
import org.pcal.core.internal.study.RecordRequest.Sheet;

/**
 * Answers for {@link Study#record(Submission)}, with who gave them. It returns changed copies.
 *
 * <pre>{@code
 * study.record(Submission.of(answers).withRater("ann"));
 * }</pre>
 */
public final class Submission {
  private final List<Sheet> sheets;
  private final String rater;
  private final String raterColumn;
  private final @Nullable Combine combine;
  private final boolean correcting;

  private Submission(
      List<Sheet> sheets,
      String rater,
      String raterColumn,
      @Nullable Combine combine,
      boolean correcting) {
    if (!rater.isEmpty() && !raterColumn.isEmpty()) {
      throw new InputException(
          "Name the rater of all answers (--rater) or the column of raters (--rater-column), not both.");
    }
    this.sheets = sheets;
    this.rater = rater;
    this.raterColumn = raterColumn;
    this.combine = combine;
    this.correcting = correcting;
  }

  /** Takes tables with the id and some answer columns. A column {@code note} is kept too. */
  public static Submission of(Table... answers) {
    Submission all = new Submission(List.of(), "", "", null, false);
    for (Table table : answers) {
      all = all.plus(table, "");
    }
    return all;
  }

  /** Adds a table, and where it came from, such as a file's name. */
  public Submission plus(Table answers, String source) {
    List<Sheet> more = new ArrayList<>(sheets);
    more.add(new Sheet(answers, source));
    return new Submission(more, rater, raterColumn, combine, correcting);
  }

  /** Names who gave all these answers. They stand beside those of other raters. */
  public Submission withRater(String name) {
    return new Submission(sheets, filled(name, "rater"), raterColumn, combine, correcting);
  }

  /** Names the column that says who gave each row's answers. */
  public Submission withRaterColumn(String column) {
    return new Submission(sheets, rater, filled(column, "column of raters"), combine, correcting);
  }

  /**
   * Sets how several answers to one question become one. Named raters' answers are all kept, and
   * the study goes on {@linkplain Study#combining combining} them so. Of unnamed answers, only the
   * result is kept.
   */
  public Submission withCombine(Combine how) {
    return new Submission(sheets, rater, raterColumn, how, correcting);
  }

  /** Sets whether an answer replaces a different one of the same rater, which is else refused. */
  public Submission withCorrections(boolean allowed) {
    return new Submission(sheets, rater, raterColumn, combine, allowed);
  }

  private static String filled(String name, String what) {
    if (name.isBlank()) {
      throw new InputException("The name of the " + what + " is blank. Give one, or leave it out.");
    }
    return name.strip();
  }

  RecordRequest unwrap() {
    return new RecordRequest(sheets, rater, raterColumn, combine, correcting);
  }
}
