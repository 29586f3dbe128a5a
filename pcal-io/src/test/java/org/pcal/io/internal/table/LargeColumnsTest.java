package org.pcal.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcal.api.Column;
import org.pcal.api.Schema;
import org.pcal.api.Table;

class LargeColumnsTest {
  private static final int ROWS = 3000;

  private static String text(int row) {
    return row % 7 == 0 ? "" : row + "é".repeat(1000);
  }

  @Test
  void aColumnThatIsShownOutlivesTheMemoryForUnusedOnes() {
    List<String> warnings = new ArrayList<>();
    Settings settings = new Settings();
    settings.schema =
        new Schema(
            List.of(new Schema.Field("y", Schema.Type.NUMBER, Schema.Role.OUTCOME, 1)), true);
    settings.bytesForUnused = 1000;
    settings.shown = List.of("shown");
    settings.warnings = warnings::add;
    TableBuilder builder = new TableBuilder("log", settings);
    for (int row = 0; row < ROWS; row++) {
      builder.startRow(row + 1);
      builder.column("y").number(row);
      builder.column("shown").text(text(row));
      builder.column("other").text(text(row));
    }
    Table table = builder.build().table();

    assertThat(table.names()).containsExactly("y", "shown");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("other", "--show")
        .doesNotContain("shown");
    Column shown = table.column("shown");
    assertThat(shown).isInstanceOf(DiskColumn.class);
    assertThat(IntStream.range(0, ROWS)).allMatch(row -> shown.text(row).equals(text(row)));
    assertThat(shown.slice(100, ROWS).select(new int[] {2899, 1}).text(0)).isEqualTo(text(2999));
  }
}
