package org.pcal.io.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.pcal.io.internal.table.Limits;
import org.tukaani.xz.XZInputStream;

/**
 * A file's bytes with any compression taken off.
 *
 * @param path the file
 * @param packing what is around the content
 */
record Content(Path path, Packing packing) {
  private static final int BUFFER = 1 << 16;

  /** Twice what xz's strongest preset needs, in KiB. */
  private static final int XZ_MEMORY = 130 << 10;

  enum Packing {
    FOLDER,
    NONE,
    GZIP,
    BZIP2,
    XZ,
    ZSTD,
    /** A zip archive of one file, as survey tools send. */
    ZIP
  }

  static Content of(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return new Content(path, Packing.FOLDER);
    }
    String magic;
    try (InputStream in = Files.newInputStream(path)) {
      magic = new String(in.readNBytes(10), ISO_8859_1);
    }
    Packing packing = Packing.NONE;
    if (magic.startsWith("\37\213")) {
      packing = Packing.GZIP;
    } else if (magic.startsWith("BZh") && magic.startsWith("1AY&SY", 4)) {
      packing = Packing.BZIP2;
    } else if (magic.startsWith("\3757zXZ\0")) {
      packing = Packing.XZ;
    } else if (magic.startsWith("(\265/\375")) {
      packing = Packing.ZSTD;
    } else if (magic.startsWith(Archive.MAGIC)) {
      try (Archive archive = Archive.open(path)) {
        packing = visible(archive).size() == 1 ? Packing.ZIP : Packing.NONE;
      }
    }
    return new Content(path, packing);
  }

  InputStream open() throws IOException {
    if (packing == Packing.FOLDER) {
      return InputStream.nullInputStream();
    } else if (packing == Packing.ZIP) {
      return Unpacker.onlyEntry(path);
    }
    InputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER);
    if (packing == Packing.NONE) {
      return in;
    }
    long size = Files.size(path);
    try {
      return new Expanding(
          packing == Packing.GZIP ? new GZIPInputStream(in, BUFFER) : Unpacker.of(packing, in),
          path,
          count -> Limits.checkExpansion(path, size, count, Limits.FREE_BYTES));
    } catch (IOException e) {
      in.close();
      throw Expanding.damaged(path, e);
    }
  }

  /** Leaves out what macOS adds to an archive. */
  private static List<String> visible(Archive archive) {
    return archive.names().stream()
        .filter(name -> !name.startsWith("__MACOSX/") && !name.endsWith(".DS_Store"))
        .toList();
  }

  /** Apart, so that the libraries load only for a file that needs them. */
  private static final class Unpacker {
    static InputStream of(Packing packing, InputStream in) throws IOException {
      return switch (packing) {
        case BZIP2 -> new BZip2CompressorInputStream(in, true);
        case XZ -> new XZInputStream(in, XZ_MEMORY);
        default -> new ZstdInputStream(in);
      };
    }

    static InputStream onlyEntry(Path path) throws IOException {
      Archive archive = Archive.open(path);
      try {
        return new BufferedInputStream(archive.read(visible(archive).get(0)), BUFFER) {
          @Override
          public void close() throws IOException {
            try (archive) {
              super.close();
            }
          }
        };
      } catch (IOException | RuntimeException e) {
        archive.close();
        throw e;
      }
    }
  }
}
