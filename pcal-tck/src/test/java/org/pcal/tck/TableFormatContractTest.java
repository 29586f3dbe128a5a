package org.pcal.tck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;

class TableFormatContractTest {
  enum Fault {
    NONE(""),
    GOES_BY_THE_NAME("recognizesItsSampleByContent"),
    CLAIMS_EVERY_FILE("leavesOtherFilesAlone"),
    DROPS_ROWS_WITHOUT_A_VALUE("sendsEveryRowAndCell"),
    DROPS_A_RECORD_IN_SILENCE("accountsForEveryRecord"),
    NAMES_NO_ITEM("namesTheColumnThatIdentifiesAnItem"),
    SENDS_NUMBERS_AS_TEXT("sendsNumbersAsNumbers"),
    DROPS_THE_ROW_WITH_A_COLUMN("readsTheSameWhenOtherColumnsAreSkipped"),
    COUNTS_ON("keepsNothingFromOneFileToTheNext"),
    LEAKS("closesWhatItOpens"),
    CRASHES("refusesDamageWithAnInputException");

    final String test;

    Fault(String test) {
      this.test = test;
    }
  }

  @Test
  void aSoundFormatPasses() {
    assertThat(failures(Fault.NONE)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aBrokenFormatFails(Fault fault) {
    assertThat(failures(fault)).contains(fault.test);
  }

  private static List<String> failures(Fault fault) {
    return Suites.failures(
        new TableFormatContract() {
          @Override
          protected TableFormat format() {
            return new Pairs(fault);
          }

          @Override
          protected byte[] sample() {
            return "PAIRS\na 1.5\nb\nx skipped\nc 3\n".getBytes(UTF_8);
          }

          @Override
          protected Table expected() {
            return Table.empty()
                .with("id", new String[] {"a", "b", "c"})
                .with("y", new double[] {1.5, Double.NaN, 3});
          }

          @Override
          protected int recordsLeftOut() {
            return 1;
          }

          @Override
          protected Optional<String> itemColumn() {
            return Optional.of("id");
          }

          @Override
          protected List<String> numberColumns() {
            return List.of("y");
          }
        });
  }

  private static final class Pairs implements TableFormat {
    private final Fault fault;
    private long line;

    Pairs(Fault fault) {
      this.fault = fault;
    }

    @Override
    public boolean recognizes(TableSource source) {
      return fault == Fault.GOES_BY_THE_NAME
          ? source.path().toString().endsWith(".pairs")
          : fault == Fault.CLAIMS_EVERY_FILE || source.head().startsWith("PAIRS\n");
    }

    @Override
    public void read(TableSource source, TableSink sink) throws IOException {
      line = fault == Fault.COUNTS_ON ? line : 1;
      if (fault != Fault.NAMES_NO_ITEM) {
        sink.identifyBy("id");
      }
      BufferedReader text = new BufferedReader(source.text());
      try {
        text.lines().skip(1).forEach(row -> send(row.split(" ", 2), sink));
      } catch (NumberFormatException e) {
        throw fault == Fault.CRASHES ? e : new InputException("Line " + line + " is damaged.", e);
      } finally {
        if (fault != Fault.LEAKS) {
          text.close();
        }
      }
    }

    private void send(String[] cells, TableSink sink) {
      if ((fault == Fault.DROPS_ROWS_WITHOUT_A_VALUE && cells.length == 1)
          || (fault == Fault.DROPS_THE_ROW_WITH_A_COLUMN && !sink.column("y").needed())) {
        return;
      }
      if (cells.length > 1 && cells[1].equals("skipped")) {
        if (fault != Fault.DROPS_A_RECORD_IN_SILENCE) {
          sink.leaveOut(++line, TableSink.Omission.VOID_ANSWER, "it was skipped");
        }
        return;
      }
      sink.startRow(++line);
      sink.column("id").text(cells[0]);
      if (cells.length > 1 && fault == Fault.SENDS_NUMBERS_AS_TEXT) {
        sink.column("y").text(cells[1]);
      } else if (cells.length > 1) {
        sink.column("y").number(Double.parseDouble(cells[1]));
      }
    }
  }
}
