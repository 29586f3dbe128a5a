package org.pcal.io.internal.formats.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.temporal.JulianFields;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.pcal.api.TableSink;
import org.pcal.io.internal.table.Limits;

/** Reads Parquet's values by what they mean. A date or a time is text, and never a number. */
final class ParquetCells {
  /** Longer bytes that are no text are an image or the like, and no id. */
  private static final int LONGEST_BYTES = 256;

  /** No decimal type has more digits, in Arrow or any database. */
  private static final int LARGEST_SCALE = 1_000;

  private ParquetCells() {}

  /** Sends the reader's current value, and moves on. */
  static void send(ColumnReader reader, TableSink.Cells cell) {
    ColumnDescriptor descriptor = reader.getDescriptor();
    if (reader.getCurrentDefinitionLevel() == descriptor.getMaxDefinitionLevel()) {
      PrimitiveType type = descriptor.getPrimitiveType();
      switch (type.getPrimitiveTypeName()) {
        case DOUBLE -> cell.number(reader.getDouble());
        // By way of its text, so that the float 0.1 is 0.1 as it is in a CSV export.
        case FLOAT -> cell.number(Double.parseDouble(Float.toString(reader.getFloat())));
        case BOOLEAN -> cell.truth(reader.getBoolean());
        case INT32 -> integer(reader.getInteger(), type, cell);
        case INT64 -> integer(reader.getLong(), type, cell);
        case INT96 -> cell.text(timestamp(reader.getBinary()));
        default -> binary(reader.getBinary(), type, cell);
      }
    }
    reader.consume();
  }

  private static void integer(long value, PrimitiveType type, TableSink.Cells cell) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      cell.number(decimal(BigInteger.valueOf(value), decimal));
    } else if (meaning == null || (meaning instanceof IntLogicalTypeAnnotation i && i.isSigned())) {
      cell.number(Long.toString(value));
    } else if (type.getPrimitiveTypeName() == PrimitiveTypeName.INT32) {
      cell.text(type.stringifier().stringify((int) value));
    } else {
      cell.text(type.stringifier().stringify(value));
    }
  }

  private static String decimal(BigInteger digits, DecimalLogicalTypeAnnotation type) {
    BigDecimal number = new BigDecimal(digits, type.getScale());
    return type.getScale() > LARGEST_SCALE ? number.toString() : number.toPlainString();
  }

  /** Reads the nanoseconds and the Julian day that Spark and Impala write. */
  private static String timestamp(Binary value) {
    ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
    long nanoseconds = bytes.getLong();
    return LocalDate.EPOCH
        .with(JulianFields.JULIAN_DAY, bytes.getInt())
        .atStartOfDay()
        .plusNanos(nanoseconds)
        .toString();
  }

  private static void binary(Binary value, PrimitiveType type, TableSink.Cells cell) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean varying = type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY;
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      cell.number(decimal(new BigInteger(value.getBytes()), decimal));
    } else if (meaning instanceof Float16LogicalTypeAnnotation) {
      cell.number(Double.parseDouble(type.stringifier().stringify(value)));
    } else if (meaning != null && !varying) {
      cell.text(type.stringifier().stringify(value));
    } else {
      String text = varying ? value.toStringUsingUTF8() : "";
      if (varying && isText(text, value, meaning != null)) {
        cell.text(text);
      } else if (value.length() <= LONGEST_BYTES) {
        cell.text("0x" + HexFormat.of().formatHex(value.getBytes()));
      } else {
        cell.unreadable(
            "(%s bytes)".formatted(Limits.spell(value.length())),
            "it is binary data. Use another column");
      }
    }
  }

  /** Returns whether bytes lose nothing as text. Old writers do not declare their strings. */
  private static boolean isText(String text, Binary value, boolean declared) {
    if (text.indexOf(0xfffd) >= 0 && !Arrays.equals(text.getBytes(UTF_8), value.getBytes())) {
      return false;
    }
    return declared
        || (text.trim().length() == text.length()
            && text.chars().allMatch(c -> c >= ' ' || c == '\t' || c == '\n' || c == '\r'));
  }
}
