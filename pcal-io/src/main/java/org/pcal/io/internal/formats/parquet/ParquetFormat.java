package org.pcal.io.internal.formats.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pcal.api.InputException;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.source.Folders;
import org.pcal.io.internal.source.Heads;

/** A Parquet file, or a folder of parts whose subfolders may be named as in year=2024. */
public final class ParquetFormat implements TableFormat {
  private static final String MAGIC = "PAR1";

  /** How Hive, Spark and Arrow name the partition of blanks. */
  private static final String BLANK_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  @Override
  public boolean generic() {
    return true;
  }

  @Override
  public boolean recognizes(TableSource source) throws IOException {
    if (!Files.isDirectory(source.path())) {
      return source.head().startsWith(MAGIC) && Heads.isBinary(source) && isParquet(source.path());
    }
    for (Path part : Folders.parts(source.path())) {
      if (isParquet(part)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    sink.countIn("row");
    ParquetReader reader = new ParquetReader(source, sink);
    if (!Files.isDirectory(source.path())) {
      reader.read(source.path(), Map.of());
      return;
    }
    if (Files.isDirectory(source.path().resolve("_delta_log"))) {
      sink.warn(
          source.path()
              + " is a Delta table, whose log PCAL does not read, so rows that were deleted or replaced count too. If there are any, export it as Parquet.");
    }
    for (Path part : Folders.parts(source.path())) {
      if (isParquet(part)) {
        reader.read(part, partition(source.path().relativize(part)));
      } else if (part.toString().endsWith(".parquet")) {
        throw new InputException(part + " is damaged or cut short. Export it again.");
      } else {
        sink.warn(part + " is no Parquet file, and was left out.");
      }
    }
  }

  private static boolean isParquet(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAGIC.length()), ISO_8859_1).equals(MAGIC);
    }
  }

  private static Map<String, String> partition(Path relative) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < relative.getNameCount() - 1; i++) {
      String[] pair = relative.getName(i).toString().split("=", 2);
      if (pair.length == 2) {
        values.put(decode(pair[0]), pair[1].equals(BLANK_PARTITION) ? "" : decode(pair[1]));
      }
    }
    return values;
  }

  /** Undoes the likes of %2F. A plus, or a percent sign without a code, is itself. */
  private static String decode(String name) {
    return URLDecoder.decode(
        name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }
}
