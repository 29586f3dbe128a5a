package org.pcal.io.internal.formats.parquet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.Spellings;

/** Reads the needed columns of Parquet files, without Hadoop. A struct's field is named a.b. */
final class ParquetReader {
  private final TableSource source;
  private final TableSink sink;
  private final List<String> wanted;
  private final Set<String> warnings = new LinkedHashSet<>();
  private long row;
  private long rowsBeforeFile;
  private @Nullable RangeIndex index;

  ParquetReader(TableSource source, TableSink sink) {
    this.source = source;
    this.sink = sink;
    this.wanted = source.schema().names().stream().map(Spellings::nameKey).toList();
  }

  /** Reads a file, whose every row also has the values of its partition. */
  void read(Path path, Map<String, String> partition) {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetCodecs())
            .usePageChecksumVerification()
            .build();
    try (ParquetFileReader file = ParquetFileReader.open(new LocalInputFile(path), options)) {
      Map<ColumnDescriptor, TableSink.Cells> columns = columns(file);
      Map<String, String> constants = new LinkedHashMap<>(partition);
      columns.keySet().forEach(column -> constants.remove(name(column)));
      rowsBeforeFile = row;
      index =
          RangeIndex.of(file.getFileMetaData().getKeyValueMetaData(), file.getRecordCount())
              .filter(range -> !file.getFileMetaData().getSchema().containsField(range.name()))
              .filter(
                  range -> !constants.containsKey(range.name()) && !Settings.isUncounted(source))
              .orElse(null);
      for (int group = 0; group < file.getRowGroups().size(); group++) {
        columns.values().removeIf(cells -> !cells.needed());
        readGroup(file, group, columns, constants);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      if (e.getCause() instanceof InputException refusal) {
        throw refusal;
      }
      throw new InputException(
          e.getClass().getSimpleName().contains("Crypto")
              ? path + " is an encrypted Parquet file. Export it without encryption."
              : path + " is damaged or cut short as a Parquet file. Export it again.",
          e);
    }
  }

  private Map<ColumnDescriptor, TableSink.Cells> columns(ParquetFileReader file) {
    Map<String, String> closed = new LinkedHashMap<>();
    for (BlockMetaData group : file.getRowGroups()) {
      for (ColumnChunkMetaData chunk : group.getColumns()) {
        if (chunk.isEncrypted()) {
          closed.put(chunk.getPath().toDotString(), "is encrypted");
        } else if (!ParquetCodecs.READ.contains(chunk.getCodec())) {
          closed.put(chunk.getPath().toDotString(), "is compressed with " + chunk.getCodec());
        }
      }
    }
    Map<ColumnDescriptor, TableSink.Cells> columns = new LinkedHashMap<>();
    Map<String, String> leftOut = new LinkedHashMap<>();
    MessageType schema = file.getFileMetaData().getSchema();
    for (ColumnDescriptor column : schema.getColumns()) {
      boolean list = column.getMaxRepetitionLevel() > 0;
      String name = list ? listName(column, schema) : name(column);
      if (list && !isVector(column, name, schema)) {
        leftOut.put(name, "holds lists");
      } else if (closed.containsKey(name(column))) {
        leftOut.put(name, closed.get(name(column)));
      } else {
        columns.put(column, sink.column(name));
      }
    }
    leftOut.forEach(
        (name, reason) -> {
          String fact = "Column %s of %s %s".formatted(Words.quote(name), source.path(), reason);
          if (columns.isEmpty() || wanted.contains(Spellings.nameKey(name))) {
            throw new InputException(
                fact
                    + ", which PCAL does not read. Export it with one value in each cell, no encryption, and snappy, gzip or zstd.");
          } else if (warnings.add(fact)) {
            sink.warn(fact + " and was left out.");
          }
        });
    return columns;
  }

  /** Returns whether a column of lists holds plain numbers, and is wanted as a feature. */
  private boolean isVector(ColumnDescriptor column, String name, MessageType schema) {
    return ParquetLists.holdsNumbers(column)
        && source.schema().names(Schema.Role.FEATURE).stream()
            .anyMatch(feature -> Spellings.nameKey(feature).equals(Spellings.nameKey(name)))
        && schema.getColumns().stream().filter(c -> name(c).startsWith(name + ".")).count() <= 1;
  }

  private void readGroup(
      ParquetFileReader file,
      int position,
      Map<ColumnDescriptor, TableSink.Cells> columns,
      Map<String, String> constants)
      throws IOException {
    long count = file.getRowGroups().get(position).getRowCount();
    if (count == 0) {
      return;
    }
    MessageType schema = file.getFileMetaData().getSchema();
    file.setRequestedSchema(List.copyOf(columns.keySet()));
    try (PageReadStore group = file.readRowGroup(position)) {
      ColumnReadStoreImpl store =
          new ColumnReadStoreImpl(
              group,
              new DummyRecordConverter(schema).getRootConverter(),
              schema,
              file.getFileMetaData().getCreatedBy());
      List<ColumnReader> readers = columns.keySet().stream().map(store::getColumnReader).toList();
      List<TableSink.Cells> targets = new ArrayList<>(columns.values());
      for (long end = row + count; row < end; ) {
        sink.startRow(++row);
        for (int c = 0; c < readers.size(); c++) {
          if (readers.get(c).getDescriptor().getMaxRepetitionLevel() > 0) {
            ParquetLists.send(readers.get(c), targets.get(c));
          } else {
            ParquetCells.send(readers.get(c), targets.get(c));
          }
        }
        if (index != null) {
          sink.column(index.name()).number(index.at(row - rowsBeforeFile - 1));
        }
        if (!constants.isEmpty()) {
          constants.forEach((name, value) -> sink.column(name).text(value));
        }
      }
    }
  }

  private static String name(ColumnDescriptor column) {
    return String.join(".", column.getPath());
  }

  /** Returns the name of the field that holds the list, without the levels that Parquet adds. */
  private static String listName(ColumnDescriptor column, MessageType schema) {
    List<String> path = List.of(column.getPath());
    int length = 1;
    while (schema.getMaxRepetitionLevel(path.subList(0, length).toArray(String[]::new)) == 0) {
      length++;
    }
    return String.join(".", path.subList(0, Math.max(1, length - 1)));
  }
}
