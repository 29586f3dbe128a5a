package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.pcal.io.Tables.texts;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Model;

class TableReaderTest {
  private static final Model MODEL = Model.of("y ~ x");

  private final TableReader reader =
      TableReader.create().withWarnings(warning -> {}).withModel(MODEL);

  @TempDir Path folder;

  static Stream<Arguments> refusals() {
    String wide =
        IntStream.rangeClosed(0, 10_000).mapToObj(c -> "c" + c).collect(Collectors.joining(","));
    return Stream.of(
        arguments("is empty", ""),
        arguments("column names but no rows", "x,y\n"),
        arguments("Put a row of column names", "1,2\n3,4\n"),
        arguments("both named 'x'", "x,x,y\n1,2,3\n"),
        arguments("any of the columns Id, ID", "Id,ID,x,y\n1,2,3,4\n"),
        arguments("'high' on line 4", "x,y\n1,2\n\n3,high\n"),
        arguments("'2 kg' on line 3", "x,y\n1,2\n2 kg,3\n3,4\n"),
        arguments("'Infinity' on line 2", "x,y\n1,Infinity\n"),
        arguments("'1e999' on line 2", "x,y\n1,1e999\n"),
        arguments("'12%' on line 2", "x,y\n1,12%\n"),
        arguments(
            "Remove the units",
            "x,y\n"
                + IntStream.range(0, 30)
                    .mapToObj(i -> "$" + i + ",1\n")
                    .collect(Collectors.joining())),
        arguments("may mean 1.234 or 1234", "x,y\n1,\"1,234\"\n"),
        arguments("may mean 1.234 or 1234", "x;y\n0,5;1.234\n"),
        arguments("more cells on line 3", "x,y\n1,2\n3,4,5\n"),
        arguments("has only 1", "x,y\n1,2\n3\n"),
        arguments("do not pair up", "x,y\n1,2\n\"3,4\n5,6\n"),
        arguments("looks like a summary", "id,x,y\na,1,2\nb,1,2\nTotal,2,4\n"),
        arguments("JSON on line 2", "{\"x\": 1, \"y\": 2}\n{\"x\": 1, \"y\": }\n"),
        arguments("10,000 columns", wide + "\n"),
        arguments("1,000,000 characters", "x,y\n" + "a".repeat(1_000_001) + ",1\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void refusesWithTheCause(String cause, String content) throws IOException {
    Path file = save(content);
    assertThatThrownBy(() -> reader.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void takesTheDecimalMarkThatItIsGiven() throws IOException {
    Path file = save("x;y\n1.234;1,234\n");
    assertThat(Tables.cells(reader.withDecimalMark(',').read(file)))
        .endsWith(List.of("1234"), List.of("1.234"));
    assertThat(Tables.cells(reader.withDecimalMark('.').read(file)))
        .endsWith(List.of("1.234"), List.of("1234"));
  }

  @Test
  void asksForAnEncodingThatItCannotTell() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    Path file = Files.writeString(folder.resolve("table"), "x,y\nвино,1\n", cyrillic);
    assertThatThrownBy(() -> reader.read(file)).hasMessageContainingAll("Line 2", "--encoding");
    assertThat(texts(reader.withEncoding(cyrillic).read(file), "x")).containsExactly("вино");
  }

  @Test
  void keepsTextColumnsAsWritten() throws IOException {
    Table table = reader.withText(List.of("x")).read(save("x,y\nNA,1\nna,2\n01,3\n"));
    assertThat(texts(table, "x")).containsExactly("NA", "na", "01");
  }

  @Test
  void findsTheColumnsThatPluginsName() throws IOException {
    Model model = Model.of("y").withTarget("mean(by=group)").withTiers("column(crowd, cost=price)");
    Table table = reader.withModel(model).read(save("Y,Group,CROWD,Price\n1,a,2,3\n"));
    assertThat(table.names()).containsExactly("y", "group", "crowd", "price");
  }

  @Test
  void readsEveryNumberAsJavaDoesAndKeepsItsSpelling() throws IOException {
    Random random = new Random(1);
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < 70_000; row++) {
      long digits = random.nextLong() >> random.nextInt(64);
      cells.add(
          row % 5 == 0
              ? Double.toString(random.nextGaussian())
              : BigDecimal.valueOf(digits, random.nextInt(25)).toPlainString());
    }
    Table table =
        reader.read(
            save(
                "id,y\n" + cells.stream().map(c -> c + "," + c).collect(Collectors.joining("\n"))));
    double[] expected = cells.stream().mapToDouble(Double::parseDouble).toArray();
    assertThat(table.numbers("y")).isEqualTo(expected);
    assertThat(texts(table, "id")).isEqualTo(cells);
    // A column is kept in chunks of 32,768 rows.
    Table slice = table.slice(30_000, 69_000).slice(2_000, 38_000);
    assertThat(slice.numbers("y"))
        .isEqualTo(IntStream.range(32_000, 68_000).mapToDouble(row -> expected[row]).toArray());
    assertThat(texts(slice.select(new int[] {35_999, 0, 768}), "id"))
        .containsExactly(cells.get(67_999), cells.get(32_000), cells.get(32_768));
  }

  @Test
  void writesNoFormulaAndReadsEachCellBack() throws IOException {
    String[] ids = {
      "=1+1", "+a", "-b", "@c", "'=d", "-1.5", "e;=1", "two\nlines, \"quoted\"", "Zoë"
    };
    Path file = folder.resolve("worklist.csv");
    TableWriter.write(Table.empty().with("id", ids).with("=y", new String[ids.length]), file);
    assertThat(Files.readString(file))
        .isEqualTo(
            "\uFEFFid,'=y\n'=1+1,\n'+a,\n'-b,\n'@c,\n''=d,\n-1.5,\n\"e;=1\",\n\"two\nlines, \"\"quoted\"\"\",\nZoë,\n");
    Table read = reader.readAnswers(file, MODEL);
    assertThat(read.names()).containsExactly("id", "=y");
    assertThat(texts(read, "id")).containsExactly(ids);
  }

  private Path save(String content) throws IOException {
    return Files.writeString(folder.resolve("table"), content);
  }
}
