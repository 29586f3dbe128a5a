package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pcal.io.Tables.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.pcal.api.Table;
import org.pcal.core.Model;

/** The files were written by PyArrow. */
class ParquetTest extends ReadingDesk {
  @Test
  void readsBinaryIdsTimesAndAnImageThatIsNotUsed() {
    Table table = read("y", Exports.resource("awkward.parquet"));
    assertThat(texts(table, "id")).hasSize(100).doesNotHaveDuplicates();
    assertThat(table.names().stream().map(name -> table.column(name).text(0)))
        .containsExactly(
            "0x00", "1.125", "2024-05-03T12:30", "01:02:03.000000", "(1,200,004 bytes)");
    assertRefused("y ~ image", Exports.resource("awkward.parquet"), "'image'", "row 1", "binary");
  }

  @Test
  void namesWhatItCannotRead() {
    assertRefused("z", Exports.resource("lists.parquet"), "'y'", "lists");
    assertRefused("y ~ g", Exports.resource("encrypted-column.parquet"), "'g'", "encrypted");
    assertThat(read("y", Exports.resource("encrypted-column.parquet")).size()).isEqualTo(50);
  }

  /** Polars wrote this file. */
  @Test
  void readsAListOfNumbersAsAFeature() {
    Path file = save(Exports.resource("vectors.parquet"));
    Table table = reader.withModel(Model.of("y").withFeatures("vector(e)")).read(file);
    assertThat(texts(table, "e")).containsExactly("[0.1,-2.0]", "", "[null,3.5]", "", "[4.0,5.0]");
    assertThat(texts(table, "y")).containsExactly("1", "2", "3", "4", "5");
  }

  @Test
  void neverOpensAColumnThatIsNotUsed() {
    Path file = save(Exports.resource("mixed.parquet"));
    assertThat(reader.withModel(Model.of("y")).withUsedColumnsOnly().read(file).names())
        .containsExactly("y");
    assertThat(read("y", Exports.resource("mixed.parquet")).size()).isEqualTo(50);
    assertRefused("y ~ g", Exports.resource("mixed.parquet"), "BROTLI");
  }

  @Test
  void readsAFolderOfPartsWithItsPartitions() throws IOException {
    for (String part :
        List.of("g=a%2Fb/part-0.parquet", "g=c/part-0.parquet", "_temporary/part-0.parquet")) {
      Files.createDirectories(folder.resolve(part).getParent());
      Files.write(folder.resolve(part), Exports.resource("blanks.parquet"));
    }
    Files.createFile(folder.resolve("_SUCCESS"));
    Table table = reader.read(folder);
    assertThat(texts(table, "g"))
        .isEqualTo(IntStream.range(0, 10).mapToObj(row -> row < 5 ? "a/b" : "c").toList());
    assertThat(texts(table, "y")).endsWith("1.5", "", "", "2.5", "");
    String before = DataFile.of(folder, reader).checksum();
    Files.move(folder.resolve("g=c"), folder.resolve("g=d"));
    assertThat(DataFile.of(folder, reader).checksum()).isNotEqualTo(before);
    Files.createFile(folder.resolve("g=d/part-1.parquet"));
    assertThatThrownBy(() -> reader.read(folder)).hasMessageContainingAll("part-1", "cut short");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void losesNoPartBehindALink() throws IOException {
    Path table = folder.resolve("table");
    for (Path home : List.of(table.resolve("g=a"), folder.resolve("elsewhere"))) {
      Files.write(
          Files.createDirectories(home).resolve("part.parquet"),
          Exports.resource("blanks.parquet"));
    }
    Files.createSymbolicLink(table.resolve("g=b"), folder.resolve("elsewhere"));
    assertThat(reader.read(table).size()).isEqualTo(10);
    Files.move(folder.resolve("elsewhere"), folder.resolve("moved"));
    assertThatThrownBy(() -> reader.read(table)).hasMessageContainingAll("g=b", "gone");
    Files.createSymbolicLink(folder.resolve("elsewhere"), table);
    assertThatThrownBy(() -> reader.read(table)).hasMessageContainingAll("g=b", "holds it");
  }

  @Test
  void warnsThatADeltaTableHoldsOldRows() throws IOException {
    Files.write(folder.resolve("part.parquet"), Exports.resource("blanks.parquet"));
    Files.createDirectory(folder.resolve("_delta_log"));
    assertThat(reader.read(folder).size()).isEqualTo(5);
    assertThat(warnings).singleElement().asString().contains("Delta", "deleted");
  }
}
