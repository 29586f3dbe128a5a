package org.pcal.io.internal.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Schema;
import org.pcal.api.TableSink;
import org.pcal.io.internal.table.Limits;
import org.pcal.io.internal.table.Spellings;

/**
 * Sends nested records to a sink, each field as a column with a dotted name. A list is one cell of
 * JSON. Where the schema names them, so are its elements, numbered from 0, its mean and its count.
 */
public final class Flattener {
  /** Records whose names are all different must not fill the memory with them. */
  private static final int REMEMBERED_NAMES = 4 * Limits.COLUMNS;

  private final TableSink sink;
  private final List<String> wanted;
  private final Node root;
  private int nodes;

  /** Takes the schema, which says which lists to enter and which objects to give whole. */
  public Flattener(Schema schema, TableSink sink) {
    this.sink = sink;
    this.wanted = schema.names().stream().map(Spellings::nameKey).toList();
    this.root = new Node("");
  }

  /** Returns whether the schema names a top-level field, or something inside it. */
  public boolean wants(String name) {
    Node node = root.child(name);
    return node.named || node.entered;
  }

  /** Sends a record as a row. */
  public void row(long position, Item item) {
    sink.startRow(position);
    putFields(root, item);
  }

  /** Sends the current object as a row, without holding it. */
  void row(JsonInput json) throws IOException {
    sink.startRow(json.position());
    stream(root, json);
  }

  private void stream(Node parent, JsonInput json) throws IOException {
    JsonParser parser = json.parser;
    for (String name; (name = parser.nextFieldName()) != null; ) {
      Node node = parent.child(name);
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_OBJECT && !node.named) {
        stream(node, json);
      } else if (!node.entered && !node.cells().needed()) {
        parser.skipChildren();
      } else if (token == JsonToken.VALUE_STRING) {
        node.cells()
            .text(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
      } else {
        put(node, json.value());
      }
    }
  }

  private void putFields(Node parent, Item item) {
    item.fields().forEach((name, value) -> put(parent.child(name), value));
  }

  private void put(Node node, @Nullable Object value) {
    if (value instanceof Item item) {
      if (node.named) {
        node.cells().text(JsonInput.text(item));
      }
      putFields(node, item);
      return;
    }
    TableSink.Cells cells = node.cells();
    if (value instanceof Item.Digits number) {
      cells.number(number.digits());
    } else if (value instanceof String text) {
      cells.text(text);
    } else if (value instanceof Boolean truth) {
      cells.truth(truth);
    } else if (value instanceof Item.Unreadable cell) {
      cells.unreadable(cell.shown(), cell.problem());
    } else if (value instanceof List<?> list) {
      if (cells.needed()) {
        cells.text(JsonInput.text(list));
      }
      for (int i = 0; node.entered && i < list.size(); i++) {
        Node element = node.child(Integer.toString(i));
        if (element.named || element.entered) {
          put(element, list.get(i));
        }
      }
      if (node.entered) {
        summarise(node, list);
      }
    }
  }

  private static void summarise(Node node, List<?> list) {
    if (node.child("count").named) {
      node.child("count").cells().number(list.size());
    }
    if (node.child("mean").named && !list.isEmpty()) {
      double mean = list.stream().mapToDouble(Item::toNumber).sum() / list.size();
      TableSink.Cells cells = node.child("mean").cells();
      if (Double.isNaN(mean)) {
        cells.unreadable(
            JsonInput.text(list), "only a list of numbers has a mean. Name an element");
      } else {
        cells.number(mean);
      }
    }
  }

  /** A field at some depth. */
  private final class Node {
    final String path;

    /** Whether the schema names this field. */
    final boolean named;

    /** Whether the schema names something inside it. */
    final boolean entered;

    private final Map<String, Node> children = new HashMap<>();
    private TableSink.@Nullable Cells cells;

    Node(String path) {
      String key = Spellings.nameKey(path);
      this.path = path;
      this.named = wanted.contains(key);
      this.entered = wanted.stream().anyMatch(name -> name.startsWith(key + "."));
    }

    Node child(String name) {
      Node child = children.get(name);
      if (child == null) {
        child = new Node(path.isEmpty() ? (name.isBlank() ? "unnamed" : name) : path + "." + name);
        if (nodes < REMEMBERED_NAMES) {
          nodes++;
          children.put(name, child);
        }
      }
      return child;
    }

    TableSink.Cells cells() {
      if (cells == null) {
        cells = sink.column(path);
      }
      return cells;
    }
  }
}
