package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.Set;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Outline;
import org.pcal.io.internal.source.Archive;
import org.pcal.io.internal.source.Heads;

/** An Inspect log, as JSON or as an eval archive: one row for each sample and epoch. */
public final class InspectFormat implements TableFormat {
  @Override
  public boolean recognizes(TableSource source) throws IOException {
    if (source.head().startsWith(Archive.MAGIC)) {
      Set<String> names = Archive.names(source);
      return names.contains(InspectLog.HEADER) || names.contains(InspectLog.START);
    } else if (!Heads.isJson(source)) {
      return false;
    }
    Outline outline = Outline.of(source);
    return outline.has("version", "eval.task")
        || outline.has("status", "eval.task", "eval.model")
        || outline.has("samples.id", "samples.epoch", "samples.scores");
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    new InspectLog(source, sink).read();
  }
}
