package org.pcal.io.internal.formats.sheet;

import java.io.IOException;
import java.nio.file.Files;
import org.pcal.api.InputException;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.source.Heads;

/** CSV, TSV and their kin. */
public final class CsvFormat implements TableFormat {
  private final boolean quotes;

  /** Takes whether a quote may enclose separators and line breaks. */
  public CsvFormat(boolean quotes) {
    this.quotes = quotes;
  }

  @Override
  public boolean generic() {
    return true;
  }

  @Override
  public boolean recognizes(TableSource source) {
    return Heads.isPlain(source) && !Files.isDirectory(source.path());
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    if (source.head().stripLeading().startsWith("```")) {
      throw new InputException(
          source.path() + " starts with a code fence (```). Remove that line and the closing one.");
    }
    new Delimited(source, source.schema(), sink, false).read(quotes);
  }
}
