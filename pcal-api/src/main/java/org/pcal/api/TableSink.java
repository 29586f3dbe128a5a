package org.pcal.api;

/**
 * Takes the cells that a {@link TableFormat} finds. A cell that is not set is blank, and a row with
 * no cell is still a row.
 *
 * <pre>{@code
 * sink.startRow(line);
 * sink.column("id").text("007");
 * sink.column("score").number(0.5);
 * }</pre>
 */
public interface TableSink {
  /** Returns the column of a name. A new one is added at the right, blank in the rows so far. */
  Cells column(String name);

  /**
   * Starts the next row.
   *
   * @param position where it stands in the file, from 1, for messages
   */
  void startRow(long position);

  /** Names what the rows' positions count, such as "row" or "sample", if it is not lines. */
  default void countIn(String unit) {}

  /** Tells the user, in a sentence, of something that was left out or assumed. */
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
