package org.pcal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.io.Exports.bytes;
import static org.pcal.io.Exports.json;
import static org.pcal.io.Tables.texts;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Model;

/**
 * Seeded properties of the readers. benchmarks/fuzz.sh runs the damage for longer, with the system
 * properties fuzz.cases and fuzz.seed.
 */
class ReaderPropertiesTest extends ReadingDesk {
  private static final String[] PIECES = {
    "\"",
    ",",
    ";",
    "\t",
    "\n",
    "\r\n",
    "\\",
    "|",
    "{",
    "}",
    "[",
    "]",
    ":",
    "<",
    "&",
    "'",
    "=",
    "#",
    "é",
    "語",
    "😀",
    "a b",
    "_x0041_",
    "0",
    "007",
    "-1.5",
    "1e999",
    "NA",
    "null",
    "true",
    "y",
    "Total",
    "99999999999"
  };

  @Test
  void readsBackAnyTextThatWasWritten() {
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      List<List<String>> rows = new ArrayList<>(List.of(List.of("a", "b", "c")));
      for (int row = random.nextInt(70); row >= 0; row--) {
        rows.add(List.of("r" + text(random), text(random), text(random)));
      }
      for (byte[] file :
          List.of(
              delimited(rows, ","),
              delimited(rows, "\t"),
              delimited(rows, ";"),
              lines(rows),
              sheet(rows))) {
        Table table = reader.withText(rows.get(0)).read(save(file));
        for (int c = 0; c < 3; c++) {
          int at = c;
          assertThat(texts(table, rows.get(0).get(c)))
              .as("case %s in %s", i, reader.withText(rows.get(0)).format(save(file)))
              .isEqualTo(rows.stream().skip(1).map(row -> row.get(at).strip()).toList());
        }
      }
    }
  }

  @Test
  void anyDamageGivesATableOrAShortRefusal() throws IOException {
    List<byte[]> seeds = seeds();
    Random random = new Random(Long.getLong("fuzz.seed", 1));
    List<TableReader> readers =
        List.of(
            reader,
            reader.withModel(Model.of("y ~ name")),
            reader.withModel(Model.of("stars")).withUsedColumnsOnly());
    Map<String, String> crashes = new LinkedHashMap<>();
    int cases = Integer.getInteger("fuzz.cases", 1_500);
    int tables = 0;
    for (int i = 0; i < cases; i++) {
      byte[] seed = seeds.get(i % seeds.size());
      byte[] file =
          seed[0] == 'P' && seed[1] == 'K' && random.nextBoolean()
              ? damageInside(seed, random)
              : damage(seed, random);
      try {
        Tables.cells(readers.get(random.nextInt(readers.size())).read(save(file)));
        tables++;
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).hasSizeBetween(10, 1_000);
      } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError crash) {
        crashes.putIfAbsent(
            crash.getClass() + " " + Stream.of(crash.getStackTrace()).limit(4).toList(),
            "case " + i);
      }
      warnings.clear();
    }
    if (Integer.getInteger("fuzz.cases") != null) {
      System.out.printf(
          "%d damaged files: %d tables, %d kinds of crash%n", cases, tables, crashes.size());
    }
    assertThat(crashes).isEmpty();
    assertThat(tables)
        .as("damaged files that still gave a table")
        .isBetween(cases / 20, cases - cases / 20);
  }

  private static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    String csv = "Title\nid,name,y\n1,\"a, b\",1.5\n2,c,\n";
    Stream.of(
            csv,
            csv.replace(',', '\t'),
            csv.replace(',', ';'),
            Exports.INSPECT,
            Exports.LM_EVAL,
            Exports.PROMPTFOO,
            Exports.OPENAI,
            Exports.LABEL_STUDIO,
            Exports.LABEL_STUDIO_MIN,
            Exports.LABEL_STUDIO_CSV,
            Exports.PRODIGY,
            Exports.MTURK,
            Exports.QUALTRICS,
            json("{'y': {'0': 1}, 'name': {'0': 'a'}}"),
            json("{'columns': ['y'], 'data': [[1], [2]]}"))
        .forEach(text -> seeds.add(bytes(text)));
    Stream.of("gz", "bzip2", "xz", "zstd")
        .forEach(method -> seeds.add(Exports.compress(method, bytes(csv))));
    Stream.of("items.xlsx", "uncompressed.parquet", "snappy.parquet", "types.parquet")
        .forEach(name -> seeds.add(Exports.resource(name)));
    seeds.add(Exports.inspectArchive(false));
    seeds.add(Exports.inspectArchive(true));
    seeds.add(
        Exports.workbook(
            Exports.rows("id|y", "a|1", "b|") + "<mergeCell ref='B2:B3'/>",
            "<cellXfs><xf numFmtId='1'/></cellXfs>"));
    return seeds;
  }

  /** Cuts, repeats, overwrites or inserts, up to three times. */
  private static byte[] damage(byte[] whole, Random random) {
    StringBuilder text = new StringBuilder(new String(whole, ISO_8859_1));
    for (int n = random.nextInt(3); n >= 0 && !text.isEmpty(); n--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + 1 + random.nextInt(20));
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(from);
        case 1 -> text.delete(from, to);
        case 2 -> text.insert(from, text.substring(from, to));
        case 3, 4 -> text.insert(from, PIECES[random.nextInt(PIECES.length)]);
        default -> text.setCharAt(from, (char) random.nextInt(256));
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  /** Damages one file of an archive, whose checksums then hide nothing from the parsers. */
  private static byte[] damageInside(byte[] archive, Random random) throws IOException {
    List<String> entries = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
      for (ZipEntry entry;
          (entry = zip.getNextEntry()) != null && entry.getMethod() == ZipEntry.DEFLATED; ) {
        entries.addAll(List.of(entry.getName(), new String(zip.readAllBytes(), UTF_8)));
      }
    }
    if (entries.isEmpty()) {
      return damage(archive, random);
    }
    int at = 1 + 2 * random.nextInt(entries.size() / 2);
    entries.set(at, new String(damage(bytes(entries.get(at)), random), UTF_8));
    return Exports.zip(false, entries.toArray(String[]::new));
  }

  private static String text(Random random) {
    return random
        .ints(random.nextInt(5), 0, PIECES.length)
        .mapToObj(i -> PIECES[i])
        .collect(Collectors.joining());
  }

  private static byte[] delimited(List<List<String>> rows, String separator) {
    UnaryOperator<String> quote =
        cell -> cell.matches("\\w*") ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    return bytes(
        rows.stream()
            .map(row -> String.join(separator, row.stream().map(quote).toList()))
            .collect(Collectors.joining("\n")));
  }

  private static byte[] lines(List<List<String>> rows) {
    return bytes(
        rows.stream()
            .skip(1)
            .map(
                row ->
                    json("{'a': '%s', 'b': '%s', 'c': '%s'}\n")
                        .formatted(row.stream().map(cell -> escape(cell, "\\u", "")).toArray()))
            .collect(Collectors.joining()));
  }

  private static byte[] sheet(List<List<String>> rows) {
    return Exports.workbook(
        Exports.rows(
            rows.stream()
                .map(
                    row ->
                        String.join(
                            "|", row.stream().map(cell -> escape(cell, "_x", "_")).toList()))
                .toArray(String[]::new)),
        "");
  }

  private static String escape(String cell, String before, String after) {
    return cell.chars()
        .mapToObj(c -> before + HexFormat.of().toHexDigits((char) c) + after)
        .collect(Collectors.joining());
  }
}
