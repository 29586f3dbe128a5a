package org.pcal.io.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.pcal.api.InputException;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;

/** Says what a file is that no format recognises. */
final class Unread {
  private static final String EXPORT = "Export it as CSV or Parquet.";

  /** Enough for tar, whose mark comes after a file's name. */
  private static final int SIGNATURE_BYTES = 512;

  private record Signature(String start, String kind, String remedy) {}

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature(
              "\\xd0\\xcf\\x11\\xe0",
              "an old xls workbook, or one with a password",
              "Save it as xlsx or CSV."),
          new Signature("PARE", "an encrypted Parquet file", "Export it without encryption."),
          new Signature("PAR1|PK\\x03\\x04", "an archive around a binary file", "Unpack it."),
          new Signature("ARROW1|FEA1|\\xff{4}", "a Feather or Arrow file", EXPORT),
          new Signature("<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01", "a Stata file", EXPORT),
          new Signature("\\$FL[23]", "an SPSS file", EXPORT),
          new Signature("\\x00{12}\\xc2\\xea|HEADER RECORD\\*{7}", "a SAS file", EXPORT),
          new Signature("RD[XAB][23]\\n|X\\n\\x00", "an R data file", EXPORT),
          new Signature("\\x80[\\x02-\\x05]", "a Python pickle", EXPORT),
          new Signature("\\x93NUMPY", "a NumPy array", EXPORT),
          new Signature("\\x89HDF", "an HDF5 file", EXPORT),
          new Signature("SQLite format 3|.{8}DUCK", "a database", EXPORT),
          new Signature("ORC", "an ORC file", EXPORT),
          new Signature("Obj\\x01", "an Avro file", EXPORT),
          new Signature("%PDF", "a PDF document", "Export the table as CSV."),
          new Signature("\\s*<", "HTML or XML", "Save the table as xlsx or CSV."),
          new Signature("7z\\xbc|Rar!|.{257}ustar", "an archive", "Unpack it."));

  private Unread() {}

  static InputException refusal(TableSource source) throws IOException {
    return new InputException(source.path() + " is " + describe(source));
  }

  private static String describe(TableSource source) throws IOException {
    if (Files.isDirectory(source.path())) {
      return "a folder with no Parquet parts. Name a file in it.";
    }
    if (source.head().startsWith(Archive.MAGIC)) {
      Set<String> names = Archive.names(source);
      if (names.contains("content.xml") || names.contains("xl/workbook.bin")) {
        return "an OpenDocument or xlsb workbook. Save it as xlsx or CSV.";
      } else if (names.size() != 1) {
        return "a zip archive of %s, and no whole workbook or log. Unpack it, and name one file."
            .formatted(Words.list(List.copyOf(names)));
      }
    }
    String start;
    try (InputStream in = source.bytes()) {
      start = new String(in.readNBytes(SIGNATURE_BYTES), ISO_8859_1);
    }
    for (Signature signature : SIGNATURES) {
      if (Pattern.compile(signature.start, Pattern.DOTALL).matcher(start).lookingAt()) {
        return "%s, which PCAL does not read. %s".formatted(signature.kind, signature.remedy);
      }
    }
    return "binary, and in no format that `pcal plugins` lists. " + EXPORT;
  }
}
