package org.pcal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.google.inject.Key;
import com.google.inject.Module;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.pcal.api.Factory;
import org.pcal.api.InputException;
import org.pcal.api.Plugin;
import org.pcal.api.Schema;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.table.Spellings;

/**
 * A data frame as the Python package's {@code _transfer.py} writes it for one call. No study keeps
 * such a file, so the layout may change in any release.
 *
 * <p>After {@link #MAGIC} come the number of columns, and each one's name and encoding. Blocks of
 * rows follow, up to one of no rows. A block is its number of rows and then the cells of each
 * column that is sent: little-endian doubles, or a JSON array.
 *
 * <p>Python cannot know which columns a model and its plugins use, so at first it withholds them
 * all. Reading then stops with a list of those that are needed, and Python runs the command again.
 */
final class FrameFormat implements TableFormat, Plugin {
  static final String EXTENSION = ".frame";

  private static final String MAGIC = "\1PCAL frame\n";
  private static final byte WITHHELD = '?';
  private static final byte DECLINED = '-';
  private static final byte DOUBLES = 'd';

  private record Column(TableSink.Cells cells, byte encoding) {}

  /** Moves a column's next cell to the current row. */
  @FunctionalInterface
  private interface Cursor {
    void advance() throws IOException;
  }

  private final Consumer<String> wants;

  /**
   * Creates the format of one command.
   *
   * @param wants takes three lines: the positions from 0 of the columns that the model uses, those
   *     of others that the command would look at, which Python may decline, and the file's name
   */
  FrameFormat(Consumer<String> wants) {
    this.wants = wants;
  }

  /** Returns the module that adds this format to a command's plugins. */
  Module binding() {
    return binder -> binder.bind(new Key<Set<Plugin>>() {}).toInstance(Set.of(this));
  }

  @Override
  public List<Factory<TableFormat>> formats() {
    return List.of(new Factory<>("frame", "A Python data frame", (options, context) -> this));
  }

  @Override
  public boolean recognizes(TableSource source) {
    return source.head().startsWith(MAGIC);
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(source.bytes()))) {
      in.skipNBytes(MAGIC.length());
      List<Column> columns = readHeader(in, source, sink);
      sink.countIn("row");
      long position = 0;
      for (int rows; (rows = in.readInt()) > 0; ) {
        List<Cursor> cursors = new ArrayList<>();
        for (Column column : columns) {
          byte[] block = readSized(in);
          cursors.add(
              column.encoding == DOUBLES
                  ? doubles(block, column.cells)
                  : json(block, column.cells));
        }
        for (int row = 0; row < rows; row++) {
          sink.startRow(++position);
          for (Cursor cursor : cursors) {
            cursor.advance();
          }
        }
      }
    }
  }

  /** Reads a length, and that many bytes. */
  static byte[] readSized(DataInputStream in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  /** Names every column to the sink, and returns those whose cells follow. */
  private List<Column> readHeader(DataInputStream in, TableSource source, TableSink sink)
      throws IOException {
    List<Column> sent = new ArrayList<>();
    StringJoiner needed = new StringJoiner(" ");
    StringJoiner optional = new StringJoiner(" ");
    Schema schema = source.schema();
    Set<String> used = schema.names().stream().map(Spellings::nameKey).collect(toSet());
    for (int position = 0, count = in.readInt(); position < count; position++) {
      String name = new String(readSized(in), UTF_8);
      Column column = new Column(sink.column(name.isBlank() ? "unnamed" : name), in.readByte());
      if (column.encoding != WITHHELD && column.encoding != DECLINED) {
        sent.add(column);
      } else if (column.cells.needed()) {
        if (!schema.complete()
            || used.contains(Spellings.nameKey(Spellings.clean(name)))
            || schema.type(name).isPresent()) {
          needed.add(String.valueOf(position));
        } else if (column.encoding == WITHHELD) {
          optional.add(String.valueOf(position));
        }
      }
    }
    if (needed.length() + optional.length() > 0) {
      wants.accept(needed + "\n" + optional + "\n" + source.path().getFileName());
      throw new InputException(source.path() + " lacks columns that are needed.");
    }
    return sent;
  }

  private static Cursor doubles(byte[] block, TableSink.Cells cells) {
    DoubleBuffer numbers = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    return () -> cells.number(numbers.get());
  }

  private static Cursor json(byte[] block, TableSink.Cells cells) throws IOException {
    JsonParser parser =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build()
            .createParser(block);
    parser.nextToken();
    return () -> {
      switch (parser.nextToken()) {
        case VALUE_STRING ->
            cells.text(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
        case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> cells.number(parser.getText());
        case VALUE_TRUE, VALUE_FALSE -> cells.truth(parser.getBooleanValue());
        default -> {}
      }
    };
  }
}
