package org.pcal.io.internal.formats.sheet;

import java.io.IOException;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.source.Archive;

/** One sheet of an xlsx workbook. */
public final class XlsxFormat implements TableFormat {
  @Override
  public boolean generic() {
    return true;
  }

  @Override
  public boolean recognizes(TableSource source) throws IOException {
    return source.head().startsWith(Archive.MAGIC)
        && Workbook.mainPart(Archive.names(source)).isPresent();
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    Workbook.read(source, source.schema(), sink);
  }
}
