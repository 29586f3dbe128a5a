package org.pcal.io.internal.formats.json;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.source.Heads;

/** JSON Lines, an array of objects, or a table in one object. */
public final class JsonFormat implements TableFormat {
  private final @Nullable String rows;

  /** Takes the field that lists the rows, if the file is one object that has several lists. */
  public JsonFormat(@Nullable String rows) {
    this.rows = rows;
  }

  @Override
  public boolean generic() {
    return true;
  }

  @Override
  public boolean recognizes(TableSource source) {
    return Heads.isJson(source);
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    new JsonTable(source, sink).read(rows);
  }
}
