package org.pcal.api;

import java.util.Map;

/**
 * Takes the cells that a {@link TableFormat} finds. A cell that is not set is blank, and a row with
 * no cell is still a row.
 *
 * <pre>{@code
 * sink.startRow(line);
 * sink.column("id").text("007");
 * sink.column("score").number(0.5);
 * }</pre>
 *
 * <p>Every record of the file must reach the sink, through {@link #startRow} or {@link #leaveOut}.
 * A format only reports what happened to a record. PCAL counts the reports by cause, and words the
 * warnings and errors. A cause is a clause about one record that can follow "because", such as "the
 * call failed". It holds nothing that differs from record to record.
 */
public interface TableSink {
  /** What a record that gives no row was. */
  enum Omission {
    /** A record that the user's options exclude, such as one under another filter. */
    UNCHOSEN,
    /** No item at all, such as a total, spam or an attempt that a later one replaces. */
    NO_ITEM,
    /** An item whose answer was skipped or rejected, which may not have happened at random. */
    VOID_ANSWER
  }

  /** Returns the column of a name. A new one is added at the right, blank in the rows so far. */
  Cells column(String name);

  /**
   * Starts the next row.
   *
   * @param position where it stands in the file, from 1, for messages
   */
  void startRow(long position);

  /**
   * Reports a record that gives no row.
   *
   * @param position where it stands in the file, as for {@link #startRow}
   */
  default void leaveOut(long position, Omission kind, String cause) {
    warn("A record was left out because " + cause + ".");
  }

  /**
   * Reports that the current row lacks a value that someone tried to give, so that its blank does
   * not mean "not labelled". It counts wherever a column that is used is blank in this row.
   *
   * @param columns the columns concerned, each with those nested in it, such as {@code a.b} in
   *     {@code a}. With none, any column is
   */
  default void failed(String cause, String... columns) {
    warn("A record lacks a value because " + cause + ".");
  }

  /**
   * Names the column that tells which item a row is about, before the first row. Rows that share
   * its value, such as several raters', are then treated as rows that share an id are.
   */
  default void identifyBy(String column) {}

  /**
   * Gives the numbers that a column's words stand for. They apply only if every word in the column
   * is among them, since a letter may mean something else beside other letters.
   */
  default void recode(String column, Map<String, Double> numbers) {}

  /**
   * Reports the mean that the file itself gives for a column. PCAL warns if its rows give another.
   *
   * @param difference how the file's own mean is computed, if not as the plain mean of the rows: a
   *     clause that can follow "because", or else empty
   */
  default void statedMean(String column, double mean, String difference) {}

  /** Names what the rows' positions count, such as "row" or "sample", if it is not lines. */
  default void countIn(String unit) {}

  /** Tells the user, in a sentence, of something that was assumed. */
  void warn(String sentence);

  /**
   * Says that the file comes from where 1.234 may be a thousand, as semicolons between cells
   * suggest. Such text is then refused unless other cells show the decimal mark.
   */
  default void suspectDecimalCommas() {}

  /** One column. Each method but {@link #needed} sets its cell in the current row. */
  interface Cells {
    /**
     * Returns whether the column is still kept. If not, its cells are ignored, and a format may
     * save the work of decoding them.
     */
    boolean needed();

    /** Sets text, in which PCAL finds numbers and blanks as people write them. */
    void text(String text);

    /** Sets text from a buffer that the format goes on to reuse. */
    default void text(char[] buffer, int offset, int length) {
      text(new String(buffer, offset, length));
    }

    /** Sets a number that the file holds as one. No repair of text touches it. NaN is a blank. */
    void number(double number);

    /** Sets such a number by its digits, as JSON writes them, so that a long id loses none. */
    void number(String digits);

    /** Sets true or false. */
    default void truth(boolean truth) {
      text(String.valueOf(truth));
    }

    /**
     * Marks a cell that cannot be read. It stops the file if its column is used, and is never a
     * blank.
     *
     * @param shown what stands for it in a column that is not used, such as a formula's text
     * @param problem the cause and the remedy, as in "B2 is a formula with no saved value. Save the
     *     workbook from a spreadsheet"
     */
    void unreadable(String shown, String problem);
  }
}
