package org.pcal.io.internal.formats.parquet;

import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.pcal.api.TableSink;
import org.pcal.io.internal.table.Limits;

/** Reads a list of numbers, such as an embedding, as one cell of JSON. */
final class ParquetLists {
  private ParquetLists() {}

  /** Returns whether a column holds one flat list of numbers for each row. */
  static boolean holdsNumbers(ColumnDescriptor column) {
    LogicalTypeAnnotation meaning = column.getPrimitiveType().getLogicalTypeAnnotation();
    return column.getMaxRepetitionLevel() == 1
        && switch (column.getPrimitiveType().getPrimitiveTypeName()) {
          case FLOAT, DOUBLE -> true;
          case INT32, INT64 -> meaning == null || meaning instanceof IntLogicalTypeAnnotation;
          default -> meaning instanceof Float16LogicalTypeAnnotation;
        };
  }

  /** Sends the reader's current list, and moves on. One that has no number is a blank. */
  static void send(ColumnReader reader, TableSink.Cells cell) {
    StringBuilder json = new StringBuilder();
    boolean any = false;
    // A repetition level of 0 starts the next row, or follows the last.
    do {
      boolean present =
          reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel();
      String number = present ? number(reader) : "null";
      any |= present;
      // Past the limit the sink refuses the cell, so the rest need not be held.
      if (json.length() <= Limits.CELL_CHARACTERS) {
        json.append(json.isEmpty() ? '[' : ',').append(number);
      }
      reader.consume();
    } while (reader.getCurrentRepetitionLevel() > 0);
    if (any) {
      cell.text(json.append(']').toString());
    }
  }

  private static String number(ColumnReader reader) {
    PrimitiveType type = reader.getDescriptor().getPrimitiveType();
    return switch (type.getPrimitiveTypeName()) {
      case FLOAT -> Float.toString(reader.getFloat());
      case DOUBLE -> Double.toString(reader.getDouble());
      case INT32 -> type.stringifier().stringify(reader.getInteger());
      case INT64 -> type.stringifier().stringify(reader.getLong());
      default -> type.stringifier().stringify(reader.getBinary());
    };
  }
}
