package org.pcal.io.internal.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;

/** Finds the rows in JSON of no known tool. A file of one object may hold them in several ways. */
final class JsonTable {
  private enum Shape {
    VALUE,
    OBJECT,
    OBJECTS,
    VALUES,
    LISTS
  }

  private final TableSource source;
  private final TableSink sink;
  private final Flattener flat;

  /** The fields of the file's only object; none if it has several, or an array. */
  private final Map<String, Shape> fields = new LinkedHashMap<>();

  JsonTable(TableSource source, TableSink sink) {
    this.source = source;
    this.sink = sink;
    this.flat = new Flattener(source.schema(), sink);
  }

  void read(@Nullable String rows) throws IOException {
    JsonInput.read(source.text(), source.path(), this::survey);
    List<String> lists =
        fields.keySet().stream().filter(f -> fields.get(f) == Shape.OBJECTS).toList();
    if (rows != null && !lists.contains(rows)) {
      throw new InputException(
          "%s is not one object with a list of rows named '%s'.".formatted(source.path(), rows));
    } else if (rows != null) {
      readList(rows);
    } else if (fields.get("columns") == Shape.VALUES && fields.get("data") == Shape.LISTS) {
      readWhole(this::sendSplit);
    } else if (isAll(Shape.VALUES) || isAll(Shape.OBJECT)) {
      readWhole(this::sendKeyed);
    } else if (lists.isEmpty() || lists.stream().anyMatch(flat::wants) || wantsAValue()) {
      JsonInput.read(source, sink, json -> json.eachRecord(flat::row));
    } else if (lists.size() == 1) {
      readList(lists.get(0));
    } else {
      throw new InputException(
          "%s has several lists that may be its rows: %s. Name one, as in --read-as 'json(rows=%s)'."
              .formatted(source.path(), Words.list(lists), lists.get(0)));
    }
  }

  private void survey(JsonInput json) throws IOException {
    JsonParser parser = json.parser;
    for (String name;
        parser.currentToken() != JsonToken.START_ARRAY
            && (name = parser.nextFieldName()) != null; ) {
      Shape shape = parser.nextToken() == JsonToken.START_OBJECT ? Shape.OBJECT : Shape.VALUE;
      if (parser.isExpectedStartArrayToken()) {
        JsonToken first = parser.nextToken();
        shape = first == JsonToken.START_ARRAY ? Shape.LISTS : Shape.VALUES;
        shape = first == JsonToken.START_OBJECT ? Shape.OBJECTS : shape;
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
          parser.skipChildren();
        }
      }
      parser.skipChildren();
      fields.put(name, shape);
    }
    if (parser.nextToken() != null) {
      fields.clear();
    }
  }

  private boolean isAll(Shape shape) {
    return !fields.isEmpty() && fields.values().stream().allMatch(shape::equals);
  }

  /** Returns whether the object is itself a row. An id alone may be the whole file's. */
  private boolean wantsAValue() {
    return fields.keySet().stream().anyMatch(name -> !name.equals("id") && flat.wants(name));
  }

  private void readList(String name) throws IOException {
    JsonInput.read(
        source, sink, json -> json.eachField(Map.of(name, list -> list.eachElement(flat::row))));
  }

  private void readWhole(Consumer<Item> sender) throws IOException {
    sink.countIn("row");
    JsonInput.read(source.text(), source.path(), json -> sender.accept(json.item()));
  }

  /** Sends a list of names and a list of rows: pandas' orient "split". */
  private void sendSplit(Item table) {
    List<?> names = list(table.get("columns"));
    long position = 0;
    for (Object cells : list(table.get("data"))) {
      position++;
      if (list(cells).size() != names.size()) {
        throw new InputException(
            "Row %s of %s has %s, but there are %s. Export it again."
                .formatted(
                    position,
                    source.path(),
                    Words.count(list(cells).size(), "cell"),
                    Words.count(names.size(), "column")));
      }
      Item row = new Item();
      for (int c = 0; c < names.size(); c++) {
        String name = new Item().put("", names.get(c)).text("");
        Object twice = new Item.Unreadable("", "two columns have its name. Rename one");
        row.put(name, row.has(name) ? twice : list(cells).get(c));
      }
      flat.row(position, row);
    }
  }

  /** Sends columns of cells or, as under pandas' orient "index", rows of them. */
  private void sendKeyed(Item table) {
    Map<String, Item> rows = new LinkedHashMap<>();
    if (isKeyedByRow(table)) {
      table.names().forEach(key -> rows.put(key, table.item(key)));
    } else {
      table.fields().forEach((name, column) -> addColumn(name, column, rows));
    }
    List<String> keys = new ArrayList<>(rows.keySet());
    boolean counted = IntStream.range(0, keys.size()).allMatch(i -> keys.get(i).equals("" + i));
    long position = 0;
    for (Map.Entry<String, Item> row : rows.entrySet()) {
      Item cells = row.getValue();
      flat.row(++position, counted ? cells : cells.putNew(new Item().put("index", row.getKey())));
    }
  }

  private void addColumn(String name, @Nullable Object column, Map<String, Item> rows) {
    if (column instanceof Item.Unreadable) {
      throw new InputException(
          "Two columns of %s are named %s. Rename one."
              .formatted(source.path(), Words.quote(name)));
    }
    List<?> cells = list(column);
    if (column instanceof List<?> && !rows.isEmpty() && cells.size() != rows.size()) {
      throw new InputException(
          "The list %s of %s has %s, but the one before it has %s. Columns must be equally long."
              .formatted(
                  Words.quote(name),
                  source.path(),
                  Words.count(cells.size(), "cell"),
                  rows.size()));
    }
    for (int i = 0; i < cells.size(); i++) {
      rows.computeIfAbsent("" + i, any -> new Item()).put(name, cells.get(i));
    }
    Item.of(column)
        .fields()
        .forEach((key, cell) -> rows.computeIfAbsent(key, any -> new Item()).put(name, cell));
  }

  /** Judges by the wanted names, else by which keys are numbers, else by which are more. */
  private boolean isKeyedByRow(Item table) {
    List<String> outer = table.names();
    List<String> inner = table.item(outer.get(0)).names();
    if (inner.isEmpty() || outer.stream().anyMatch(flat::wants)) {
      return false;
    }
    return inner.stream().anyMatch(flat::wants)
        || (!areNumbers(inner) && (areNumbers(outer) || outer.size() > inner.size()));
  }

  private static boolean areNumbers(Collection<String> keys) {
    return keys.stream().allMatch(key -> key.chars().allMatch(Character::isDigit));
  }

  private static List<?> list(@Nullable Object value) {
    return value instanceof List<?> list ? list : List.of();
  }
}
