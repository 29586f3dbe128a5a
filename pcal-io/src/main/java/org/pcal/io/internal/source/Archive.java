package org.pcal.io.internal.source;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.pcal.api.InputException;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.table.Limits;

/**
 * A zip archive whose entries may be compressed with zstd, which the JDK's reader refuses. Of two
 * entries with one name the later counts, as it does in Python. Nothing is written to disk.
 */
public final class Archive implements Closeable {
  /** How a zip archive starts. A constant, so that testing for it loads no class. */
  public static final String MAGIC = "PK\3\4";

  private static final int ZSTD = 93;

  /** Entries that are each within the limit may together expand freely up to this size. */
  private static final long FREE_TOTAL = 64 * Limits.FREE_BYTES;

  private final Path path;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();
  private final List<String> replaced = new ArrayList<>();
  private long expanded;

  private Archive(Path path, ZipFile zip) {
    this.path = path;
    this.zip = zip;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (!entry.isDirectory() && entries.put(entry.getName(), entry) != null) {
        replaced.add(entry.getName());
      }
    }
  }

  /** Opens an archive. */
  public static Archive open(Path path) {
    try {
      return new Archive(path, ZipFile.builder().setPath(path).get());
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          path + " is a zip archive or a workbook that is damaged or cut short. Save it again.", e);
    }
  }

  /** Returns the names in a source that starts with {@link #MAGIC}. */
  public static Set<String> names(TableSource source) throws IOException {
    try (Archive archive = open(source.path())) {
      return archive.names();
    }
  }

  /** Returns the files' names. */
  public Set<String> names() {
    return entries.keySet();
  }

  /** Returns the name of each entry that a later one replaces. */
  public List<String> replaced() {
    return replaced;
  }

  /** Opens a file. Its size is checked before, and its checksum at its end. */
  public InputStream read(String name) throws IOException {
    ZipArchiveEntry entry = entries.get(name);
    String what = Words.quote(name) + " in " + path;
    if (entry == null) {
      throw new InputException("There is no " + what + ". Save it again.");
    } else if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new InputException(path + " has a password. Save it without one.");
    } else if (entry.getMethod() != ZSTD && !zip.canReadEntryData(entry)) {
      throw new InputException(what + " is compressed in a way that PCAL lacks. Unpack it.");
    }
    long size = Math.min(entry.getCompressedSize(), path.toFile().length());
    Limits.checkExpansion(what, size, entry.getSize(), Limits.FREE_BYTES);
    expanded += entry.getSize();
    Limits.checkExpansion(path, path.toFile().length(), expanded, FREE_TOTAL);
    InputStream in;
    try {
      in =
          entry.getMethod() == ZSTD
              ? new ZstdInputStream(zip.getRawInputStream(entry))
              : zip.getInputStream(entry);
    } catch (IOException | RuntimeException e) {
      throw Expanding.damaged(what, e);
    }
    return checked(in, entry, what);
  }

  private static InputStream checked(InputStream in, ZipArchiveEntry entry, String what) {
    CRC32 crc = new CRC32();
    return new Expanding(
        in,
        what,
        count -> {
          if (count > entry.getSize()) {
            throw Expanding.damaged(what, new ZipException("longer than it says"));
          }
        }) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        if (read >= 0) {
          crc.update(buffer, offset, read);
        } else if (crc.getValue() != entry.getCrc()) {
          throw damaged(what, new ZipException("wrong checksum"));
        }
        return read;
      }
    };
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
