package org.pcal.spark.internal;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.pcal.api.Blocks;
import org.pcal.api.Column;
import org.pcal.api.Table;
import org.pcal.eif.internal.data.Hashes;
import org.pcal.io.internal.table.Spellings;

/** A hash of every cell of a pool, which neither the rows' order nor their files change. */
final class Fingerprint {
  private Fingerprint() {}

  static String of(Blocks<Table> pool, StructType schema) {
    List<String> doubles =
        Arrays.stream(schema.fields())
            .filter(field -> field.dataType().equals(DataTypes.DoubleType))
            .map(field -> Spellings.clean(field.name()))
            .toList();
    return HexFormat.of().toHexDigits((long) pool.reduce(block -> of(block, doubles), Long::sum));
  }

  /** Doubles go by their bits, because their text is slow and differs among Java's versions. */
  private static long of(Table block, List<String> doubles) {
    long[] rows = new long[block.size()];
    for (String name : block.names()) {
      Column column = block.column(name);
      double[] numbers = doubles.contains(name) ? column.numbers() : null;
      long salt = Hashes.key(name);
      for (int i = 0; i < rows.length; i++) {
        long cell =
            numbers == null ? Hashes.key(column.text(i)) : Double.doubleToLongBits(numbers[i]);
        rows[i] += Hashes.combine(salt, cell);
      }
    }
    // Without this last mix, cells could change rows unnoticed.
    return Arrays.stream(rows).map(row -> Hashes.combine(0, row)).sum();
  }
}
