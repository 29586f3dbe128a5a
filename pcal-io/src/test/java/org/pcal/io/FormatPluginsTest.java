package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pcal.io.Exports.bytes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pcal.api.Factory;
import org.pcal.api.InputException;
import org.pcal.api.Plugin;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;

/** How a plugin's format stands beside the built-in ones. */
class FormatPluginsTest extends ReadingDesk {
  @Test
  void comesBeforeAGenericFormatAndLevelWithATool() {
    TableReader extended = TableReader.create(PCAL.withPlugin(new Hungry()));
    assertThat(extended.format(save(bytes("y\n1\n")))).isEqualTo("hungry");
    Path batch = save(bytes(Exports.MTURK));
    assertThatThrownBy(() -> extended.read(batch))
        .hasMessageContainingAll("hungry or mturk", "--read-as");
    assertThat(extended.withFormat("mturk").read(batch).size()).isEqualTo(2);
  }

  @Test
  void blamesTheHeapAndNotTheQuotesWhenMemoryRunsOut() {
    Path file = save(bytes("y\n" + "1\n".repeat(100)));
    assertThatThrownBy(() -> TableReader.create(PCAL.withPlugin(new Hungry())).read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("heap", "-Xmx");
  }

  /** Claims every file, and reads it as CSV into a sink that has no room for a row. */
  private static final class Hungry implements Plugin, TableFormat {
    @Override
    public List<Factory<TableFormat>> formats() {
      return List.of(new Factory<>("hungry", "", (options, context) -> this));
    }

    @Override
    public boolean recognizes(TableSource source) {
      return true;
    }

    @Override
    public void read(TableSource source, TableSink sink) throws IOException {
      PCAL.format("csv")
          .read(
              source,
              new TableSink() {
                @Override
                public Cells column(String name) {
                  return sink.column(name);
                }

                @Override
                public void startRow(long position) {
                  throw new OutOfMemoryError();
                }

                @Override
                public void warn(String sentence) {}
              });
    }
  }
}
