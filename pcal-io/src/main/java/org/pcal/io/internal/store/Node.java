package org.pcal.io.internal.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A JSON value and its key. Each method throws IllegalStateException if the type is another. */
record Node(String key, Object value) {
  <T> T as(Class<T> type) {
    if (!type.isInstance(value)) {
      throw new IllegalStateException(key + " holds the wrong kind of value");
    }
    return type.cast(value);
  }

  String text() {
    return as(String.class);
  }

  /** Returns the text under a key, which is left out where it is empty. */
  String textOrEmpty(String name) {
    return as(Map.class).containsKey(name) ? get(name).text() : "";
  }

  double number() {
    return as(Number.class).doubleValue();
  }

  int whole() {
    return Math.toIntExact(as(Long.class));
  }

  Node get(String name) {
    Map<?, ?> object = as(Map.class);
    Object child = object.get(name);
    if (child == null) {
      throw new IllegalStateException("'" + name + "' is missing");
    }
    return new Node("'" + name + "'", child);
  }

  <T> List<T> list(Function<Node, T> reader) {
    // A stream for each short list of each entry would slow every command down.
    List<T> read = new ArrayList<>();
    for (Object item : as(List.class)) {
      read.add(reader.apply(new Node(key, item)));
    }
    return read;
  }

  <T> Map<String, T> map(Function<Node, T> reader) {
    Map<?, ?> object = as(Map.class);
    Map<String, T> read = new LinkedHashMap<>();
    object.forEach((name, item) -> read.put(name.toString(), reader.apply(new Node(key, item))));
    return read;
  }
}
