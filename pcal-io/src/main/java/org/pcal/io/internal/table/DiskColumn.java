package org.pcal.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.InputException;

/**
 * A column of text that is too large for the heap. It lies in a temporary file, from which only the
 * cells that someone asks for are read. The file goes when no column refers to it any more.
 */
final class DiskColumn implements Column {
  private final transient Store store;
  private final int[] rows;

  private DiskColumn(Store store, int[] rows) {
    this.store = store;
    this.rows = rows;
  }

  /** The file, which takes a column's cells in order. */
  static final class Store {
    private final FileChannel file;

    /** Where each cell starts, and after the last, where it ends. */
    private long[] starts = new long[1];

    private int size;

    Store() {
      try {
        file = FileChannel.open(Files.createTempFile("pcal", null), READ, WRITE, DELETE_ON_CLOSE);
      } catch (IOException e) {
        throw failure(e);
      }
    }

    int size() {
      return size;
    }

    void append(Written cells) {
      if (size + cells.size() >= starts.length) {
        starts = Arrays.copyOf(starts, Math.max(2 * starts.length, size + cells.size() + 1));
      }
      try {
        // Closing this stream would close the file.
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
        for (int row = 0; row < cells.size(); row++, size++) {
          byte[] cell = cells.text(row).getBytes(UTF_8);
          out.write(cell);
          starts[size + 1] = starts[size] + cell.length;
        }
        out.flush();
      } catch (IOException e) {
        throw failure(e);
      }
    }

    Column column() {
      return new DiskColumn(this, IntStream.range(0, size).toArray());
    }

    private String text(int row) {
      ByteBuffer cell = ByteBuffer.allocate((int) (starts[row + 1] - starts[row]));
      try {
        while (cell.hasRemaining()) {
          if (file.read(cell, starts[row] + cell.position()) < 0) {
            throw new EOFException();
          }
        }
      } catch (IOException e) {
        throw failure(e);
      }
      return new String(cell.array(), UTF_8);
    }

    private static InputException failure(IOException cause) {
      return new InputException(
          "A column that is too large for memory could not be kept in the temporary folder: %s. Free some space there, or give Java a larger heap, as in JAVA_OPTS=-Xmx8g."
              .formatted(cause),
          cause);
    }
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  public boolean isNumeric() {
    return IntStream.range(0, size()).allMatch(row -> slice(row, row + 1).inMemory().isNumeric());
  }

  @Override
  public String text(int row) {
    return store.text(rows[row]);
  }

  @Override
  public double[] numbers() {
    return inMemory().numbers();
  }

  @Override
  public DiskColumn select(int[] chosen) {
    return new DiskColumn(store, Arrays.stream(chosen).map(row -> rows[row]).toArray());
  }

  @Override
  public DiskColumn slice(int from, int to) {
    return new DiskColumn(store, Arrays.copyOfRange(rows, from, to));
  }

  private Column inMemory() {
    return Column.of(IntStream.range(0, size()).mapToObj(this::text).toArray(String[]::new));
  }

  /** The file is of no use to another process, so serializing sends the cells. */
  private Object writeReplace() {
    return inMemory();
  }
}
