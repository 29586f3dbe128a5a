package org.pcal.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;
import static org.pcal.io.Exports.resource;
import static org.pcal.io.Tables.texts;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Model;

/**
 * One table in every form in which people save it. The Parquet files were written by DuckDB 2.0.0
 * and the workbook by openpyxl 3.0.9.
 */
class TableFormsTest {
  private static final String CLEAN =
      "id,name,price,y\n007,Zoë,1.5,1\n1e5,\"a, b\",-0.25,0\nx3,,1234.5,\n";

  private final List<String> warnings = new ArrayList<>();
  private final TableReader reader =
      TableReader.create().withWarnings(warnings::add).withModel(Model.of("y ~ price + name"));

  @TempDir Path folder;

  static Stream<Named<byte[]>> forms() throws IOException {
    return Stream.of(
        text("clean", CLEAN),
        text("byte-order mark", "\uFEFF" + CLEAN),
        named("UTF-16 from Excel", ("\uFEFF" + CLEAN).getBytes(UTF_16LE)),
        named("UTF-16 with no mark", CLEAN.getBytes(UTF_16BE)),
        named("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
        named("gzip", Exports.compress("gz", CLEAN.getBytes(UTF_8))),
        text("CRLF", CLEAN.replace("\n", "\r\n")),
        text("CR", CLEAN.replace('\n', '\r')),
        text("no last line break", CLEAN.strip()),
        text("empty rows", "\n" + CLEAN.replace("\n1e5", "\n\n,,,\n1e5") + ",,,\n\n"),
        text("title", "Export of May,,,\nby the desk\n\n" + CLEAN),
        text("letter case", CLEAN.replace("id,name,price,y", "ID, Name ,PRICE,Y")),
        text("trailing separators", CLEAN.replace("\n", ",\n")),
        text("padding", CLEAN.replace(",", " , ").replace("a ,  b", "a, b")),
        text("decomposed accent", CLEAN.replace("ë", "e\u0308")),
        text("NA spellings", CLEAN.replace("x3,,1234.5,", "x3,NA,1234.5,#N/A")),
        text("yes and no", CLEAN.replace(",1\n", ",Yes\n").replace(",0\n", ",FALSE\n")),
        text(
            "exponent and minus sign", CLEAN.replace("1.5", "15E-1").replace("-0.25", "\u2212.25")),
        text("grouped thousands", CLEAN.replace("1234.5", "\"1,234.5\"")),
        text("decimal commas", "id;name;price;y\n007;Zoë;1,5;1\n1e5;a, b;-0,25;0\nx3;;1.234,5;\n"),
        text(
            "Excel's hint",
            "sep=|\nid|name|price|y\n007|Zoë|1.5|1\n1e5|a, b|-0.25|0\nx3||1234.5|\n"),
        text("tabs", "id\tname\tprice\ty\n007\tZoë\t1.5\t1\n1e5\ta, b\t-0.25\t0\nx3\t\t1234.5\t\n"),
        text(
            "JSON Lines",
            """
            {"id": "007", "name": "Zo\\u00eb", "price": 1.5, "y": true}
            {"y": 0, "price": "-0.25", "id": "1e5", "name": "a, b"}

            {"id": "x3", "name": null, "price": 1234.5}
            """),
        text(
            "a JSON array",
            """
            // Export of May
            [{"id": "007", "name": "Zoë", "price": 1.5, "y": 1},
             {"id": "1e5", "name": "a, b", "price": -0.25, "y": 0},
             {"id": "x3", "price": 1234.5, "y": NaN}]
            """));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void readsTheCleanTableFromText(byte[] content) throws IOException {
    assertIsClean(reader.read(save(content)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "items.xlsx",
        "uncompressed.parquet",
        "snappy.parquet",
        "gzip.parquet",
        "zstd.parquet",
        "lz4_raw.parquet"
      })
  void readsTheCleanTableFromOtherToolsFiles(String name) throws IOException {
    assertIsClean(reader.read(save(resource(name))));
  }

  @Test
  void saysWhatItRepaired() throws IOException {
    reader.read(
        save(
            ("Title\n" + CLEAN + "x4,ZOË,1,1\nx5,Zoë,1,1\n")
                .getBytes(Charset.forName("windows-1252"))));
    assertThat(warnings)
        .hasSize(3)
        .anyMatch(w -> w.contains("Windows-1252"))
        .anyMatch(w -> w.contains("names are on line 2"))
        .anyMatch(w -> w.contains("'ZOË' on line 6") && w.contains("read as 'Zoë'"));
  }

  @Test
  void readsParquetTypesByTheirMeaning() throws IOException {
    Table table = reader.read(save(resource("types.parquet")));
    assertThat(table.names()).containsExactly("f", "d", "wide", "b", "day", "big", "u", "s.a");
    assertThat(table.names().stream().map(name -> table.column(name).text(0)))
        .containsExactly(
            "0.1",
            "12.34",
            "1234567890123456789.5",
            "true",
            "2024-05-03",
            "9007199254740993",
            "4000000000",
            "2");
    assertThat(warnings).singleElement().asString().contains("'l'", "lists");
  }

  @Test
  void namesAParquetCompressionThatItLacks() throws IOException {
    assertRefused(resource("brotli.parquet"), "BROTLI", "snappy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"items.xlsx", "snappy.parquet"})
  void refusesABinaryFileThatIsCutShort(String name) throws IOException {
    byte[] whole = resource(name);
    assertRefused(Arrays.copyOf(whole, whole.length / 2), "again");
  }

  @Test
  void neverTakesADateOrAnUncalculatedFormulaForANumber() throws IOException {
    assertRefused(
        workbook(
            sheet -> {
              sheet.value(1, 0, LocalDate.of(2024, 5, 3));
              sheet.style(1, 0).format("d-mmm").set();
            },
            "Data"),
        "'2024-05-03' on row 2");
    assertRefused(workbook(sheet -> sheet.formula(1, 0, "1+2"), "Data"), "'=1+2' on row 2");
  }

  @Test
  void asksWhichOfTwoAlikeSheetsIsMeant() throws IOException {
    byte[] book = workbook(sheet -> sheet.value(1, 0, sheet.getName().length()), "May", "June");
    assertRefused(book, "'May', 'June'", "--sheet");
    assertThat(reader.withSheet("june").read(save(book)).numbers("y")).containsExactly(4);
  }

  private static void assertIsClean(Table table) {
    assertThat(table.names()).containsExactly("id", "name", "price", "y");
    assertThat(texts(table, "id")).containsExactly("007", "1e5", "x3");
    assertThat(texts(table, "name")).containsExactly("Zoë", "a, b", "");
    assertThat(table.numbers("price")).containsExactly(1.5, -0.25, 1234.5);
    assertThat(texts(table, "y")).containsExactly("1", "0", "");
  }

  private void assertRefused(byte[] content, String... words) throws IOException {
    Path file = save(content);
    assertThatThrownBy(() -> reader.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  /** Saves under a name that says nothing of the format. */
  private Path save(byte[] content) throws IOException {
    return Files.write(folder.resolve("table"), content);
  }

  private static Named<byte[]> text(String name, String content) {
    return named(name, content.getBytes(UTF_8));
  }

  private static byte[] workbook(Consumer<Worksheet> filler, String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      for (String name : sheets) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "y");
        filler.accept(sheet);
      }
    }
    return bytes.toByteArray();
  }
}
