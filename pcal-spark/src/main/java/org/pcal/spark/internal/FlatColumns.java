package org.pcal.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.get;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.to_json;
import static org.apache.spark.sql.functions.when;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.pcal.api.Schema;

/**
 * Gives a Dataset the columns that one machine would read. A nested field has a dotted name. A list
 * is one cell of JSON, and its elements are columns too, numbered from 0, where the model names
 * one.
 */
final class FlatColumns {
  private final Schema used;
  private final boolean csv;
  private final List<Column> columns = new ArrayList<>();

  private FlatColumns(Schema used, boolean csv) {
    this.used = used;
    this.csv = csv;
  }

  /**
   * Takes whether the rows are from CSV, in which NA is a blank unless a column is a key or text.
   */
  static Dataset<Row> of(Dataset<Row> rows, Schema used, boolean csv) {
    FlatColumns flat = new FlatColumns(used, csv);
    StructField[] fields = rows.schema().fields();
    String[] positions = new String[fields.length];
    for (int j = 0; j < fields.length; j++) {
      // By position, because Spark would take a dot in a name for a struct's.
      positions[j] = "c" + j;
      flat.add(fields[j].name(), col(positions[j]), fields[j].dataType());
    }
    return rows.toDF(positions).select(flat.columns.toArray(Column[]::new));
  }

  private void add(String name, Column cells, DataType type) {
    if (type instanceof StructType struct) {
      if (!uses(name).isEmpty()) {
        columns.add(to_json(cells).alias(name));
      }
      for (StructField field : struct.fields()) {
        add(name + "." + field.name(), cells.getField(field.name()), field.dataType());
      }
    } else if (type instanceof ArrayType list) {
      columns.add(to_json(cells).alias(name));
      for (String index : namedWithin(name)) {
        if (index.matches("\\d{1,9}")) {
          add(name + "." + index, get(cells, lit(Integer.parseInt(index))), list.elementType());
        }
      }
    } else if (type instanceof MapType map) {
      columns.add(to_json(cells).alias(name));
      namedWithin(name).forEach(key -> add(name + "." + key, cells.getItem(key), map.valueType()));
    } else {
      columns.add(plain(name, cells, type).alias(name));
    }
  }

  private Column plain(String name, Column cells, DataType type) {
    List<Schema.Field> uses = uses(name);
    boolean text = type.equals(DataTypes.StringType) || type.equals(DataTypes.BooleanType);
    if (!text || uses.isEmpty() || uses.stream().anyMatch(use -> use.type() == Schema.Type.TEXT)) {
      return cells;
    }
    Column read = cells.cast("string");
    if (csv) {
      read = when(read.notEqual("NA"), read);
    }
    return uses.stream().anyMatch(FlatColumns::wantsNumbers)
        ? when(lower(read).equalTo("true"), "1")
            .when(lower(read).equalTo("false"), "0")
            .otherwise(read)
        : read;
  }

  private static boolean wantsNumbers(Schema.Field use) {
    return use.type() == Schema.Type.NUMBER || use.type() == Schema.Type.NUMBER_OR_CATEGORY;
  }

  private List<Schema.Field> uses(String name) {
    return used.fields().stream().filter(use -> use.name().equalsIgnoreCase(name.strip())).toList();
  }

  private List<String> namedWithin(String name) {
    return used.names().stream()
        .filter(wanted -> wanted.startsWith(name + "."))
        .map(wanted -> wanted.substring(name.length() + 1).replaceFirst("\\..*", ""))
        .distinct()
        .toList();
  }
}
