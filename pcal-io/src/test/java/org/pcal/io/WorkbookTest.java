package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.io.Tables.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Table;

class WorkbookTest extends ReadingDesk {
  @Test
  void readsStrictWorkbooksWithNoStylesAndDecodesTheirText() {
    Table table =
        read(
            "y",
            book(
                "id|y|when", "a_x000D_b_x005F_x0041_|1.5|<c t='d'><v>2024-01-01T12:00:00</v></c>"));
    assertThat(Tables.cells(table))
        .endsWith(List.of("a\rb_x0041_"), List.of("1.5"), List.of("2024-01-01T12:00:00"));
  }

  @ParameterizedTest
  @ValueSource(ints = {14, 22, 27, 36, 45, 50, 58, 71})
  void neverReadsADateAsANumber(int format) {
    String styles = "<cellXfs><xf numFmtId='0'/><xf numFmtId='%s'/></cellXfs>".formatted(format);
    assertRefused(
        "y",
        Exports.workbook(Exports.rows("y", "1", "<c s='1'><v>45415</v></c>"), styles),
        "'2024-05-03' on row 3");
  }

  @Test
  void ignoresTheNumberFormatsOfConditions() {
    String styles =
        "<numFmts><numFmt numFmtId='164' formatCode='0.0'/></numFmts><cellXfs><xf numFmtId='164'/></cellXfs>"
            + "<dxfs><dxf><numFmt numFmtId='164' formatCode='yyyy'/></dxf></dxfs>";
    assertThat(read("y", Exports.workbook(Exports.rows("y", "2.5"), styles)).numbers("y"))
        .containsExactly(2.5);
  }

  @Test
  void refusesACellThatCannotBeReadOnlyIfItIsUsed() {
    byte[] book = book("x|y|g", "1|2|a", "3|<c><f>A3</f><v></v></c>|<c t='e'><v>#REF!</v></c>");
    assertRefused("y", book, "B3", "no saved value");
    assertRefused("x ~ g", book, "C3", "#REF!");
    assertThat(texts(read("x", book), "y")).containsExactly("2", "=A3");
  }

  @Test
  void distrustsTheZerosOfAWorkbookThatWasNeverCalculated() {
    String sheet = Exports.rows("y", "<c><f>1+2</f><v>0</v></c>");
    String main = "<workbook><sheet name='S' id='a'/><calcPr fullCalcOnLoad='1'/></workbook>";
    assertRefused(
        "y", Exports.workbook(sheet, "", "xl/workbook.xml", main), "A2", "no saved value");
    assertThat(read("y", Exports.workbook(sheet, "")).numbers("y")).containsExactly(0);
  }

  @Test
  void givesAMergedValueToEachRowButToNoOtherColumn() {
    String rows = Exports.rows("Title", "id|y|z", "a|5|1", "b||2", "c|3|");
    String merges =
        "<mergeCells><mergeCell ref='A1:C1'/><mergeCell ref='B3:B4'/><mergeCell ref='B5:C5'/></mergeCells>";
    byte[] book = Exports.workbook(rows + merges, "");
    assertThat(read("y", book).numbers("y")).containsExactly(5, 5, 3);
    assertThat(warnings).anyMatch(warning -> warning.contains("B3:B4"));
    assertRefused("z", book, "row 5", "B5:C5");
  }

  @Test
  void keepsTheGapsOfALoneColumn() {
    assertThat(read("y", book("y", "1", "", "", "2", "")).numbers("y"))
        .containsExactly(1, Double.NaN, Double.NaN, 2);
  }

  @Test
  void resolvesNoEntity() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "7");
    String strings =
        "<!DOCTYPE sst [<!ENTITY x SYSTEM '%s'>]><sst><si><t>&x;</t></si></sst>"
            .formatted(secret.toUri());
    assertRefused(
        "y",
        Exports.workbook(
            Exports.rows("y", "<c t='s'><v>0</v></c>"), "", "xl/sharedStrings.xml", strings),
        "damaged");
  }

  private static byte[] book(String... rows) {
    return Exports.workbook(Exports.rows(rows), "");
  }
}
