package org.pcal.spark;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.CompositeKey;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.LocalBlocks;
import org.pcal.io.internal.table.Spellings;

/**
 * Turns a partition's rows into blocks of columns. What a cell means depends on that cell alone, or
 * the partitioning could change it.
 *
 * @param names the columns' names
 * @param numeric which columns arrive as doubles; the others arrive as text
 * @param keys the id and then the clusters, whose hashes are kept
 */
record BlockReader(List<String> names, List<Boolean> numeric, List<String> keys)
    implements Serializable {
  /** A block ends early at about this many characters, so that long texts leave it small. */
  private static final int CHARACTERS = 1 << 24;

  /** The types that a double holds exactly. A float goes by its text, so that 0.1f is 0.1. */
  private static final Set<DataType> EXACT =
      Set.of(DataTypes.DoubleType, DataTypes.IntegerType, DataTypes.ShortType, DataTypes.ByteType);

  static JavaRDD<Parcel<Table>> read(Dataset<Row> rows, String id, List<String> clusters) {
    List<String> names = Arrays.stream(rows.columns()).map(Spellings::clean).toList();
    List<Boolean> numeric =
        Arrays.stream(rows.schema().fields())
            .map(StructField::dataType)
            .map(EXACT::contains)
            .toList();
    Table header = CompositeKey.add(header(names), id);
    if (Columns.find(header, id).isEmpty()) {
      throw new InputException(
          "On Spark rows have no order to number them by, so they need an id column (--id). "
              + Columns.absence(header, id));
    }
    List<String> keys = new ArrayList<>(List.of(id));
    for (String cluster : clusters) {
      boolean single = Columns.find(header, cluster).isPresent();
      keys.addAll(single ? List.of(cluster) : CompositeKey.names(cluster));
    }
    keys.forEach(key -> Columns.require(header, key));
    BlockReader reader = new BlockReader(names, numeric, keys);
    return reader.cast(rows).javaRDD().mapPartitions(reader::blocks);
  }

  private static Table header(List<String> names) {
    Table header = Table.empty();
    for (String name : names) {
      if (header.has(name)) {
        throw new InputException("Two columns are named '%s'. Rename or drop one.".formatted(name));
      }
      header = header.with(name, new double[0]);
    }
    return header;
  }

  /** Selects by position, because Spark would take a dot in a name for a struct's. */
  private Dataset<Row> cast(Dataset<Row> rows) {
    return rows.toDF(IntStream.range(0, names.size()).mapToObj(j -> "c" + j).toArray(String[]::new))
        .select(
            IntStream.range(0, names.size())
                .mapToObj(j -> col("c" + j).cast(numeric.get(j) ? "double" : "string"))
                .toArray(org.apache.spark.sql.Column[]::new));
  }

  private Iterator<Parcel<Table>> blocks(Iterator<Row> rows) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public Parcel<Table> next() {
        return Parcel.of(() -> block(rows));
      }
    };
  }

  private Table block(Iterator<Row> rows) {
    List<Cells> columns = new ArrayList<>();
    numeric.forEach(numbers -> columns.add(numbers ? new Numbers() : new Texts()));
    long characters = 0;
    for (int size = 0;
        size < LocalBlocks.ROWS && characters < CHARACTERS && rows.hasNext();
        size++) {
      Row row = rows.next();
      for (int j = 0; j < columns.size(); j++) {
        characters += columns.get(j).add(row, j);
      }
    }
    Table block = Table.empty();
    for (int j = 0; j < columns.size(); j++) {
      block = block.with(names.get(j), columns.get(j).build());
    }
    block = CompositeKey.add(block, keys.get(0));
    for (String key : keys) {
      block = Keys.remember(block, key, 1);
    }
    return block;
  }

  /** One column of a block that is being read. */
  private interface Cells {
    /** Takes a row's cell, and returns its size in characters. */
    int add(Row row, int position);

    Column build();
  }

  private static final class Numbers implements Cells {
    private final DoubleStream.Builder numbers = DoubleStream.builder();

    @Override
    public int add(Row row, int position) {
      numbers.add(row.isNullAt(position) ? Double.NaN : row.getDouble(position));
      return Double.BYTES;
    }

    @Override
    public Column build() {
      return Column.of(numbers.build().toArray());
    }
  }

  private static final class Texts implements Cells {
    private final List<String> texts = new ArrayList<>();

    @Override
    public int add(Row row, int position) {
      String text = row.isNullAt(position) ? "" : Spellings.clean(row.getString(position));
      texts.add(text);
      return text.length();
    }

    @Override
    public Column build() {
      return PackedText.of(texts.toArray(String[]::new));
    }
  }
}
