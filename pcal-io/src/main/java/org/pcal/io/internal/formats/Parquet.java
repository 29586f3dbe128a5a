package org.pcal.io.internal.formats;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.TableBuilder;

/** Reads a Parquet file without Hadoop. The fields of a struct are named as in a.b. */
final class Parquet {
  private Parquet() {}

  static Table read(Path path, Settings settings) {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetCodecs())
            .usePageChecksumVerification()
            .build();
    TableBuilder table = new TableBuilder(path.toString(), "row", settings);
    try (ParquetFileReader file = ParquetFileReader.open(new LocalInputFile(path), options)) {
      MessageType schema = file.getFileMetaData().getSchema();
      List<ColumnDescriptor> columns = new ArrayList<>();
      for (ColumnDescriptor column : schema.getColumns()) {
        if (column.getMaxRepetitionLevel() == 0) {
          columns.add(column);
          table.addColumn(String.join(".", column.getPath()));
        } else {
          settings
              .warnings()
              .accept(
                  "Column '%s' of %s holds lists and was left out."
                      .formatted(column.getPath()[0], path));
        }
      }
      long row = 0;
      for (PageReadStore group; (group = file.readNextRowGroup()) != null; group.close()) {
        ColumnReadStoreImpl store =
            new ColumnReadStoreImpl(
                group,
                new DummyRecordConverter(schema).getRootConverter(),
                schema,
                file.getFileMetaData().getCreatedBy());
        List<ColumnReader> readers = columns.stream().map(store::getColumnReader).toList();
        for (long end = row + group.getRowCount(); row < end; table.endRow(row)) {
          row++;
          for (int c = 0; c < readers.size(); c++) {
            cell(readers.get(c), table, c, row);
          }
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      if (e.getCause() instanceof InputException refusal) {
        throw refusal;
      }
      throw new InputException(
          path + " is damaged or cut short as a Parquet file. Export it again.", e);
    }
    return table.build(false);
  }

  private static void cell(ColumnReader reader, TableBuilder table, int column, long row) {
    ColumnDescriptor descriptor = reader.getDescriptor();
    if (reader.getCurrentDefinitionLevel() == descriptor.getMaxDefinitionLevel()) {
      PrimitiveType type = descriptor.getPrimitiveType();
      switch (type.getPrimitiveTypeName()) {
        case DOUBLE -> table.set(column, reader.getDouble(), row);
        // By way of its text, so that the float 0.1 is 0.1 as it is in a CSV export.
        case FLOAT -> table.set(column, Double.parseDouble(Float.toString(reader.getFloat())), row);
        case BOOLEAN -> table.set(column, String.valueOf(reader.getBoolean()), row);
        case INT32 -> table.set(column, integer(reader.getInteger(), type), row);
        case INT64 -> table.set(column, integer(reader.getLong(), type), row);
        default -> table.set(column, binary(reader.getBinary(), type), row);
      }
    }
    reader.consume();
  }

  private static String integer(long value, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(value, decimal.getScale()).toPlainString();
    }
    boolean spelledOut =
        meaning instanceof DateLogicalTypeAnnotation
            || meaning instanceof TimestampLogicalTypeAnnotation
            || (meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned());
    if (!spelledOut) {
      return Long.toString(value);
    }
    return type.getPrimitiveTypeName() == PrimitiveTypeName.INT32
        ? type.stringifier().stringify((int) value)
        : type.stringifier().stringify(value);
  }

  private static String binary(Binary value, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()).toPlainString();
    }
    if (type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY) {
      return value.toStringUsingUTF8();
    }
    return meaning != null
        ? type.stringifier().stringify(value)
        : "0x" + HexFormat.of().formatHex(value.getBytes());
  }
}
