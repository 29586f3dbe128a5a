package org.pcal.io.internal.formats.sheet;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.table.Limits;

/**
 * Reads one file of separated cells. It starts with the fastest parser. If a quote turns up that
 * needs another, that one starts again and passes over the cells that were already sent.
 */
public final class Delimited {
  /** A cell with so many lines that each look like a whole row has probably swallowed them. */
  private static final int SWALLOWED_LINES = 4;

  /** Stands for the quote where there is none: Unicode keeps it out of all text. */
  private static final char NO_QUOTE = 0xffff;

  private enum Quoting {
    STRICT,
    /** Spaces may stand between a separator and a quote. */
    PADDED,
    /** Every separator and line break counts, as in a TSV that was written without quoting. */
    NONE
  }

  private final TableSource source;
  private final TableSink sink;
  private final char separator;
  private final Grid grid;
  private Quoting quoting = Quoting.STRICT;
  private boolean tabsChecked;
  private boolean swallowed;

  /** The cells and row ends that the grid had from earlier parsers. */
  private long sent;

  private long line = 1;

  /**
   * Prepares to read.
   *
   * @param schema the names by which the header is found
   * @param shortRows whether rows may lack their last cells
   */
  public Delimited(TableSource source, Schema schema, TableSink sink, boolean shortRows) {
    this.source = source;
    this.sink = sink;
    this.separator = Separators.of(source, schema.names());
    Grid.Layout whole = separator == ',' ? Grid.Layout.COMMAS : Grid.Layout.SEPARATED;
    this.grid = new Grid(sink, source, schema, shortRows ? Grid.Layout.SHORT_ROWS : whole);
  }

  /** Reads the file, given whether a quote may enclose separators and line breaks. */
  public void read(boolean quotes) throws IOException {
    if (separator == ';') {
      sink.suspectDecimalCommas();
    }
    quoting = quotes ? Quoting.STRICT : Quoting.NONE;
    boolean done = false;
    while (!done) {
      done = parse();
    }
    grid.end();
  }

  /** Returns whether it reached the end, and did not have to change the quoting. */
  private boolean parse() throws IOException {
    Handler handler = new Handler(sent);
    try (Reader text = source.text()) {
      if (Separators.isHinted(source.head())) {
        text.skip(Separators.HINT.length() + 1);
      }
      Separators.parser(separator)
          .skipEmptyLines(false)
          .allowUnclosedQuote(false)
          .trimWhitespacesAroundQuotes(quoting == Quoting.PADDED)
          .quoteCharacter(quoting == Quoting.NONE ? NO_QUOTE : '"')
          .build(handler, text)
          .forEach(row -> {});
      return true;
    } catch (CsvParseException e) {
      sent = Math.max(sent, handler.seen);
      recover(e);
      return false;
    }
  }

  /** Chooses another quoting, or throws what really went wrong: the parser wraps everything. */
  private void recover(CsvParseException failure) throws IOException {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    if (cause instanceof Error error) {
      throw error;
    } else if (cause instanceof Restart) {
      return;
    } else if (cause instanceof RuntimeException other && !(cause instanceof CsvParseException)) {
      throw other;
    } else if (linesAreRows()) {
      return;
    } else if (String.valueOf(cause.getMessage()).contains("buffer size")) {
      throw new InputException(
          "A cell on %s has more than %s characters, which is the limit. Shorten it, or close the quote that opens it."
              .formatted(grid.place(line), Limits.spell(Limits.VALUE_CHARACTERS)),
          failure);
    } else if (quoting == Quoting.STRICT && separator > ' ') {
      quoting = Quoting.PADDED;
      return;
    }
    throw new InputException(
        "The quotes in the row that starts on %s do not pair up. Put quotes around the whole cell, and double each quote inside it. If the file quotes nothing, add --read-as 'csv(quotes=false)'."
            .formatted(grid.place(line)),
        failure);
  }

  /**
   * Stops quoting, and says so, if this is a TSV in which every line from here on has the tabs of
   * the one before. A cell that really spans lines leaves them short of tabs.
   */
  private boolean linesAreRows() throws IOException {
    if (separator != '\t' || tabsChecked || quoting == Quoting.NONE) {
      return false;
    }
    tabsChecked = true;
    long tabs = 0;
    try (BufferedReader lines = new BufferedReader(source.text())) {
      long number = 1;
      for (String text; (text = lines.readLine()) != null; number++) {
        long count = number + 1 < line ? 0 : text.chars().filter(c -> c == '\t').count();
        if (number >= line && !text.isEmpty() && (count == 0 || (tabs > 0 && count != tabs))) {
          return false;
        }
        // A header may be one cell short, as R writes it.
        tabs = number == 1 && line == 2 && text.startsWith("\"") ? 0 : Math.max(tabs, count);
      }
    }
    quoting = Quoting.NONE;
    sink.warn(
        "A quote on %s does not close in its cell. Every line has all its tabs, so each was read as a row, and the quote as a character."
            .formatted(grid.place(line)));
    return true;
  }

  /** Looks into a quoted cell that spans lines. */
  private void checkSpan(char[] buffer, int offset, int length, int column) throws IOException {
    if (linesAreRows()) {
      throw new Restart();
    }
    if (swallowed) {
      return;
    }
    int lines = 0;
    int separators = column;
    int perRow = -1;
    for (int i = offset; i < offset + length; i++) {
      if (buffer[i] == separator) {
        separators++;
      } else if (buffer[i] == '\n') {
        if (separators == 0 || (perRow >= 0 && separators != perRow)) {
          return;
        }
        perRow = separators;
        separators = 0;
        lines++;
      }
    }
    if (lines >= SWALLOWED_LINES && separators == column) {
      swallowed = true;
      sink.warn(
          "A quoted cell on %s spans %s lines that look like rows. It was read as one cell. If they are rows, add --read-as 'csv(quotes=false)'."
              .formatted(grid.place(line), lines + 1));
    }
  }

  /** Leaves a parser for another. */
  private static final class Restart extends RuntimeException {}

  /** Hands cells on straight from the parser's buffer. */
  private final class Handler extends AbstractBaseCsvCallbackHandler<Grid> {
    private final long skipped;
    private long seen;

    Handler(long skipped) {
      this.skipped = skipped;
    }

    @Override
    protected void handleBegin(long startingLine) {
      line = startingLine;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      if (seen < skipped) {
        seen++;
        return;
      }
      // Neither a space nor a quote starts most cells, and then nothing needs a closer look.
      if (!quoted && (length == 0 || buffer[offset] > '"')) {
        grid.add(buffer, offset, length, false, line);
      } else {
        inspect(index, buffer, offset, length, quoted);
      }
      seen++;
    }

    private void inspect(int index, char[] buffer, int offset, int length, boolean quoted) {
      if (quoted) {
        inspectQuoted(index, buffer, offset, length);
      } else if (length > 1 && buffer[offset] == ' ' && quoting == Quoting.STRICT) {
        inspectPadded(buffer, offset, length);
      }
      if (quoting == Quoting.NONE
          && length > 1
          && buffer[offset] == '"'
          && buffer[offset + length - 1] == '"') {
        String inner = new String(buffer, offset + 1, length - 2).replace("\"\"", "\"");
        grid.add(inner.toCharArray(), 0, inner.length(), true, line);
      } else {
        grid.add(buffer, offset, length, quoted, line);
      }
    }

    private void inspectQuoted(int index, char[] buffer, int offset, int length) {
      for (int i = offset; i < offset + length; i++) {
        if (buffer[i] == '\n' || buffer[i] == '\r') {
          try {
            checkSpan(buffer, offset, length, index);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return;
        }
      }
    }

    private void inspectPadded(char[] buffer, int offset, int length) {
      int at = offset;
      while (at < offset + length - 1 && buffer[at] == ' ') {
        at++;
      }
      if (buffer[at] == '"' && separator > ' ') {
        quoting = Quoting.PADDED;
        throw new Restart();
      }
    }

    @Override
    protected Grid buildRecord() {
      if (seen++ >= skipped) {
        grid.endRow(line);
      }
      return grid;
    }
  }
}
