package org.pcal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.pcal.io.Exports.bytes;
import static org.pcal.io.Exports.json;
import static org.pcal.io.Tables.texts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.Factory;
import org.pcal.api.Functional;
import org.pcal.api.Plugin;
import org.pcal.api.Table;
import org.pcal.core.Model;

/** Ordinary files that invite a wrong number, or a refusal for the wrong cause. */
class MisreadingTest extends ReadingDesk {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "y\n1\n\"\"\n\n2\n\"\"\n",
        "y\n1\n\n2\n\n",
        "y\n1\nNA\n2\nNA\n\n",
        "{\"y\":1}\n{\"y\":null}\n{\"y\":2}\n{}\n"
      })
  void keepsRowsWithoutALabel(String content) {
    assertThat(read("y", content).numbers("y")).containsExactly(1, Double.NaN, 2, Double.NaN);
  }

  @Test
  void takesAnEmptyRowForAnItemOnlyAmongAnswersAlone() {
    assertThat(read("a + b ~ 1", "a,b\n1,2\n,\n3,4\n").size()).isEqualTo(3);
    assertThat(read("y", "id,y\na,2\n,\nb,4\n").size()).isEqualTo(2);
    assertThat(
            read("y", json("{'id': 1, 'y': 2}\n{'id': null}\n{'id': 2}\n")).column("y").origin(1))
        .get()
        .asString()
        .startsWith("line 3");
  }

  @Test
  void neverRepairsATypedNumberAsText() {
    TableReader commas = reader.withDecimalMark(',').withModel(Model.of("y"));
    assertThat(commas.read(save(bytes(json("{'y': 1.125}\n{'y': '1.125'}\n")))).numbers("y"))
        .containsExactly(1.125, 1125);
    assertThat(
            commas.read(save(Exports.workbook(Exports.rows("y", "1.125", "2,5"), ""))).numbers("y"))
        .containsExactly(1.125, 2.5);
    assertThat(commas.read(save(Exports.resource("awkward.parquet"))).numbers("y"))
        .startsWith(1.125, 2.125);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"t\"\t\"y\"\n\"1\"\t\"a\"\t1\n\"2\"\t\"b\"\t2\n",
        "\"t\"\t\"y\"\n\"1\"\t\"a\\\"b\"\t1\n\"2\"\t\"b\"\t2\n",
        "\"t\" \"y\"\n\"1\" \"a b\" 1\n\"2\" \"b\" 2\n",
        "t\ty\n\"it opens\t1\nof 24\"\t2\n",
        "t\ty\n\"Quoted\" first\t1\nb\t2\n",
        "t\ty\n\"two\nlines\"\t1\nb\t2\n",
        "t,y\na,1\nt,y\nb,2\n",
        ",y\n0,1\n\uFEFF,y\n1,2\n",
        "A report\ny\n1\n2\n",
        "t,t,y\na,b,1\nc,d,2\n",
        "{\"y\": {\"0\": 1, \"1\": 2}}",
        "{\"a\": {\"y\": 1}, \"b\": {\"y\": 2}}",
        "{\"y\": [1, 2], \"t\": [\"a\", \"b\"]}",
        "{\"columns\": [\"y\"], \"index\": [0, 1], \"data\": [[1], [2]]}",
        "{\"schema\": {}, \"data\": [{\"y\": 1}, {\"y\": 2}]}",
        "{\"y\": 1, \"t\": 1, \"t\": 2}\n{\"y\": 2}"
      })
  void findsTheTwoItems(String content) {
    assertThat(read("y", content).numbers("y")).containsExactly(1, 2);
  }

  @Test
  void warnsOfACellThatSwallowsRows() {
    String content = "t,y\n\"opens,1\n" + "a,2\n".repeat(5) + "24\",3\n";
    assertThat(read("y", content).size()).isEqualTo(1);
    assertThat(warnings).singleElement().asString().contains("line 2", "quotes=false");
    assertThat(reader.withFormat("csv(quotes=false)").read(save(bytes(content))).size())
        .isEqualTo(7);
  }

  @Test
  void findsAPaddedQuoteHoweverLateItComes() {
    Table table = read("y", "y, t\n" + "1, abcdefgh\n".repeat(10_000) + "2, \"a, b\" \n3, c\n");
    assertThat(texts(table, "t")).hasSize(10_002).endsWith("abcdefgh", "a, b", "c");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
  void takesOffCompression(String method) {
    byte[] packed = Exports.compress(method, bytes("y\n1\n2\n"));
    assertThat(read("y", packed).numbers("y")).containsExactly(1, 2);
    assertRefused("y", Arrays.copyOf(packed, packed.length - 6), "cut short");
  }

  @Test
  void spellsAPlayerAlikeInBothColumns() {
    Table table =
        TableReader.create(PCAL.withPlugin(new Players()))
            .withWarnings(warnings::add)
            .withModel(Model.of("y").withTarget("players"))
            .read(save(bytes("a,b,y\nm,n,1\nm,n,0\nn,M,1\n")));
    assertThat(texts(table, "b")).containsExactly("n", "n", "m");
    assertThat(warnings).singleElement().asString().contains("'M'", "'m'");
  }

  @Test
  void givesNestedFieldsDottedNames() {
    Table table =
        read(
            "s.a.v ~ l.1",
            json("{'s': {'a': {'v': 1}}, 'l': [5, 6]}\n{'s': {'a': {'v': 2}}, 'l': [7]}"));
    assertThat(Tables.cells(table))
        .containsExactly(
            List.of("s.a.v", "l", "l.1"),
            List.of("1", "2"),
            List.of("[5,6]", "[7]"),
            List.of("6", ""));
  }

  @Test
  void readsPastUnusedCellsAndColumnsBeyondTheLimits() {
    assertThat(read("y", "y,t\n1," + "a".repeat(1_000_001)).size()).isEqualTo(1);
    String keyed =
        IntStream.range(0, 10_100)
            .mapToObj(i -> json("'k%s': 1").formatted(i))
            .collect(Collectors.joining(","));
    TableReader narrow = reader.withModel(Model.of("y")).withUsedColumnsOnly();
    assertThat(narrow.read(save(bytes(json("{'m': {%s}, 'y': 2}").formatted(keyed)))).numbers("y"))
        .containsExactly(2);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("repeats its name", "y\n0\n1\ny\n0\n"),
        arguments("more cells on line 2", "id,y\n1,2,5\n2,3,5\n"),
        arguments("'(2)' on line 3", "y\n1\n(2)\n(3)\n"),
        arguments("given twice", json("{'y': 1, 'y': 2}\n{'y': 3}")),
        arguments("several lists", json("{'train': [{'y': 1}], 'test': [{'y': 2}]}")),
        arguments("equally long", json("{'y': [1, 2], 't': [1]}")),
        arguments("first 50 rows", "A note\n".repeat(60) + "id,y\n1,2\n"),
        arguments("500 levels", json("{'y': 1, 'a': ") + "[".repeat(100_000)),
        arguments("16,000,000 characters", "y,t\n1,\"" + "a".repeat(16_000_100)),
        arguments("JSON on line 1", json("{'y': ") + "z".repeat(10_000)),
        arguments("Feather", "ARROW1\0\0\377\377\377\377\0\1\0\0"),
        arguments("Stata", "<stata_dta><header>"),
        arguments("Stata", "r\2\1\0\2\0\7\0\0\0"),
        arguments("SPSS", "$FL2@(#) IBM SPSS\2\0\0\0\0"),
        arguments("encrypted Parquet", "PARE\34\0\0\0\2\0"),
        arguments("HTML", "<!DOCTYPE html><table>"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void namesTheTrueCause(String cause, String content) {
    assertRefused("y", content.getBytes(ISO_8859_1), cause);
  }

  @Test
  void readsTheMarkOfASignedNumberAsThatOfAnyOther() {
    String commas = "id\ty\na\t+1,234\nb\t−3,000\nc\t+700\n";
    assertRefused("y", bytes(commas), "'+1,234'", "--decimal");
    assertThat(reader.withDecimalMark('.').read(save(bytes(commas))).numbers("y"))
        .containsExactly(1234, -3000, 700);
    assertThat(reader.withDecimalMark(',').read(save(bytes(commas))).numbers("y"))
        .containsExactly(1.234, -3, 700);
    assertThat(reader.withDecimalMark(',').read(save(bytes(commas.replace(',', '.')))).numbers("y"))
        .containsExactly(1234, -3000, 700);
    assertThat(read("y", commas + "d\t+0,5\n").numbers("y")).containsExactly(1.234, -3, 700, 0.5);
  }

  @Test
  void refusesAnArchiveThatExpandsTooFar() {
    String spaces = " ".repeat(65 << 20);
    assertRefused("y", Exports.zip(true, "header.json", spaces, "b", ""), "64 MB", "200 times");
    assertRefused(
        "y", Exports.compress("zstd", bytes(json("{'y': 1}") + spaces)), "64 MB", "200 times");
  }

  /** A target that reads two columns of categories, which only the plugin knows. */
  private static final class Players implements Plugin, Functional {
    @Override
    public List<Factory<Functional>> functionals() {
      return List.of(new Factory<>("players", "", (options, context) -> this));
    }

    @Override
    public List<String> coefficients() {
      return List.of("mean");
    }

    @Override
    public List<String> factors() {
      return List.of("a", "b");
    }

    @Override
    public void score(double[] theta, double[] x, double[] y, double[] out) {
      out[0] = y[0] - theta[0];
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {",-,-", ",,kg", ",–,[kg]"})
  void skipsARowOfUnits(String units) {
    assertThat(read("y", "group,y,weight\n" + units + "\na,1,70\nb,,80\nc,3,75\n").numbers("y"))
        .containsExactly(1, Double.NaN, 3);
    assertThat(warnings).singleElement().asString().contains("line 2", "units");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,-,-\nb,1,70",
        ",-,60\nb,1,70",
        ",NA,\nb,1,70",
        ",-,\nb,-,70\nc,1,5",
        "a,,\nb,1,70"
      })
  void keepsAFirstItemThatHasNoAnswer(String rows) {
    assertThat(read("y", "group,y,weight\n" + rows).size()).isEqualTo(rows.lines().count());
  }

  @Test
  void neverTakesAnAnswerForAUnit() {
    assertRefused("y", bytes("y,weight\nseven,\n1,70\n2,80\n"), "'seven'", "line 2");
  }

  @Test
  void keepsTheRowsOfAStudyOfTheFirstRelease() {
    TableReader first = reader.withChoices(Map.of()).withModel(Model.of("y"));
    assertThat(first.read(save(bytes("y,weight\n-,kg\n1,70\n2,80\n"))).size()).isEqualTo(3);
  }

  @Test
  void refusesATotalThatLooksLikeTheFirstName() {
    assertRefused(
        "y", bytes("title,y\n" + "b,1\n".repeat(60) + "Total,60\n"), "'Total'", "line 62");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.234.567", "1.234,5", "1 234,5"})
  void doubtsAPointWhereAnotherNumberShowsThatItGroups(String other) {
    byte[] content = bytes("id\ty\na\t1.234\nb\t" + other + "\n");
    assertRefused("y", content, "'1.234'", "--decimal");
    assertThat(
            reader.withDecimalMark(',').withModel(Model.of("y")).read(save(content)).numbers("y"))
        .startsWith(1234);
  }

  @Test
  void takesTheDecimalMarkFromANumberInGroups() {
    assertThat(read("y", "id;y\na;2,125\nb;1.234,5\n").numbers("y")).containsExactly(2.125, 1234.5);
    assertThat(read("y", "id;y\na;2.125\nb;1,234.5\n").numbers("y")).containsExactly(2.125, 1234.5);
  }

  @Test
  void saysWhatItBlankedInALoneQualtricsResponse() {
    assertThat(read("y", "StartDate,ResponseId,y\n2024-05-03,R_1,-99\n").numbers("y"))
        .containsExactly(Double.NaN);
    assertThat(warnings).singleElement().asString().contains("-99");
  }
}
