package org.pcal.tck;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.api.TableFormat;

/** What every {@link TableFormat} must do. */
public abstract class TableFormatContract {
  /** Enough damaged copies to reach most of a small sample's fields. */
  private static final int DAMAGED = 200;

  /** Creates the suite. */
  protected TableFormatContract() {}

  /** Returns the format under test. */
  protected abstract TableFormat format();

  /**
   * Returns the bytes of a small file in the format. Text must be UTF-8.
   *
   * @throws IOException if they cannot be made
   */
  protected abstract byte[] sample() throws IOException;

  /** Returns the sample's rows, with cells as the file spells them. It may leave columns out. */
  protected abstract Table expected();

  /** Returns the columns whose cells the file holds as numbers: none unless overridden. */
  protected List<String> numberColumns() {
    return List.of();
  }

  /**
   * Returns how many of the sample's records give no row, such as skipped answers: none unless
   * overridden. The format must report each of them.
   */
  protected int recordsLeftOut() {
    return 0;
  }

  /** Returns the column that tells which item a row is about, if the format names one. */
  protected Optional<String> itemColumn() {
    return Optional.empty();
  }

  @Test
  void accountsForEveryRecord() throws IOException {
    for (boolean needed : List.of(true, false)) {
      RecordingSink sink = read(format(), sample(), name -> needed);
      assertThat(sink.positions()).as("the rows").hasSize(expected().size());
      assertThat(sink.omissions()).as("the records left out").hasSize(recordsLeftOut());
      assertThat(Stream.concat(sink.omissions().stream(), sink.failures().stream()))
          .as("the causes, each a clause that can follow 'because'")
          .noneMatch(cause -> cause.isBlank() || cause.endsWith("."));
    }
  }

  @Test
  void namesTheColumnThatIdentifiesAnItem() throws IOException {
    RecordingSink sink = read(format(), sample(), name -> true);
    assertThat(sink.itemColumns())
        .as("the item's column")
        .isEqualTo(itemColumn().stream().toList());
    for (String name : sink.itemColumns()) {
      assertThat(sink.cells(name)).as("column '%s'", name).doesNotContain("");
    }
  }

  @Test
  void recognizesItsSampleByContent() throws IOException {
    assertThat(recognizes(sample())).as("the sample, under a name that says nothing").isTrue();
  }

  @Test
  void leavesOtherFilesAlone() throws IOException {
    byte[] noise = new byte[4096];
    new Random(1).nextBytes(noise);
    Arrays.fill(noise, 0, 8, (byte) 0);
    assertThat(recognizes(noise)).as("random bytes").isFalse();
    for (String plain : List.of("", "id,y\n1,2\n", "{\"id\": 1, \"y\": 2}\n")) {
      boolean recognized = recognizes(plain.getBytes(UTF_8));
      assertThat(recognized && !format().generic()).as("recognising '%s'", plain).isFalse();
    }
  }

  @Test
  void sendsEveryRowAndCell() throws IOException {
    RecordingSink sink = read(format(), sample(), name -> true);
    expected().names().forEach(name -> assertColumn(sink, name));
  }

  @Test
  void sendsNumbersAsNumbers() throws IOException {
    assertThat(read(format(), sample(), name -> true).textColumns())
        .as("columns sent as text, which --decimal may change")
        .noneMatch(numberColumns()::contains);
  }

  @Test
  void readsTheSameWhenOtherColumnsAreSkipped() throws IOException {
    for (String name : expected().names()) {
      assertColumn(read(format(), sample(), name::equals), name);
    }
  }

  @Test
  void keepsNothingFromOneFileToTheNext() throws IOException {
    TableFormat format = format();
    RecordingSink first = read(format, sample(), name -> true);
    RecordingSink second = read(format, sample(), name -> true);
    assertThat(second.positions()).as("the rows' positions").isEqualTo(first.positions());
    for (String name : expected().names()) {
      assertThat(second.cells(name)).as("column '%s'", name).isEqualTo(first.cells(name));
    }
  }

  @Test
  void closesWhatItOpens() throws IOException {
    try (SampleSource source = new SampleSource(sample())) {
      format().recognizes(source);
      format().read(source, new RecordingSink(name -> true));
      assertThat(source.openStreams()).as("streams left open").isZero();
    }
  }

  @Test
  void refusesDamageWithAnInputException() throws IOException {
    byte[] whole = sample();
    Random random = new Random(1);
    List<RuntimeException> crashes = new ArrayList<>();
    for (int i = 0; i < DAMAGED; i++) {
      int at = random.nextInt(whole.length);
      byte[] damaged = Arrays.copyOf(whole, i % 2 == 0 ? at + 1 : whole.length);
      damaged[at] = i % 2 == 0 ? whole[at] : (byte) random.nextInt(128);
      try {
        if (recognizes(damaged)) {
          read(format(), damaged, name -> true);
        }
      } catch (InputException | IOException | UncheckedIOException refusal) {
        assertThat(refusal.getMessage()).as("the cause of a refusal").isNotBlank();
      } catch (RuntimeException crash) {
        crashes.add(crash);
      }
    }
    assertThat(crashes).as("failures on damaged copies of the sample").isEmpty();
  }

  private void assertColumn(RecordingSink sink, String name) {
    Table expected = expected();
    assertThat(sink.cells(name))
        .as("column '%s'", name)
        .isEqualTo(
            IntStream.range(0, expected.size()).mapToObj(expected.column(name)::text).toList());
    assertThat(sink.positions()).as("the rows' positions").isSorted().allMatch(at -> at >= 1);
  }

  private boolean recognizes(byte[] content) throws IOException {
    try (SampleSource source = new SampleSource(content)) {
      return format().recognizes(source);
    }
  }

  private static RecordingSink read(TableFormat format, byte[] content, Predicate<String> needed)
      throws IOException {
    RecordingSink sink = new RecordingSink(needed);
    try (SampleSource source = new SampleSource(content)) {
      format.read(source, sink);
    }
    return sink;
  }
}
