package org.pcal.io.internal.formats.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcal.core.internal.table.Columns;

/**
 * One record, held whole so that a format can reshape it. A value is null, a String, a Boolean,
 * {@link Digits}, {@link Unreadable}, an Item or a List of these. Asking for what is absent, or of
 * another kind, gives something empty.
 */
public final class Item {
  private final Map<String, @Nullable Object> fields;

  /**
   * A number as the file spells it.
   *
   * @param digits its spelling
   */
  public record Digits(String digits) {}

  /**
   * A cell that cannot be read.
   *
   * @param shown what stands for it
   * @param problem the cause and the remedy
   */
  public record Unreadable(String shown, String problem) {}

  /** Creates a record with no field. */
  public Item() {
    this(new LinkedHashMap<>());
  }

  Item(Map<String, @Nullable Object> fields) {
    this.fields = fields;
  }

  /** Returns a value if it is a record, and else an empty one. */
  public static Item of(@Nullable Object value) {
    return value instanceof Item item ? item : new Item();
  }

  /** Returns the only element of a list, null for an empty list, and any other value as it is. */
  public static @Nullable Object single(@Nullable Object value) {
    if (value instanceof List<?> list && list.size() <= 1) {
      return list.isEmpty() ? null : list.get(0);
    }
    return value;
  }

  public List<String> names() {
    return List.copyOf(fields.keySet());
  }

  public boolean has(String name) {
    return fields.containsKey(name);
  }

  public @Nullable Object get(String name) {
    return fields.get(name);
  }

  public Item item(String name) {
    return of(get(name));
  }

  /** Returns the records in a list. */
  public List<Item> items(String name) {
    return get(name) instanceof List<?> list ? list.stream().map(Item::of).toList() : List.of();
  }

  /** Returns the first record in a list. */
  public Item first(String name) {
    return get(name) instanceof List<?> list && !list.isEmpty() ? of(list.get(0)) : new Item();
  }

  /** Returns a text, a number, true or false as it is spelt. */
  public String text(String name) {
    Object value = get(name);
    return value instanceof Digits number
        ? number.digits
        : value instanceof String || value instanceof Boolean ? value.toString() : "";
  }

  /** Returns a number, or else NaN. */
  public double number(String name) {
    return toNumber(get(name));
  }

  /** Returns a value if it is a number, 1 or 0 for true or false, and else NaN. */
  static double toNumber(@Nullable Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    return value instanceof Digits number ? Columns.number(number.digits) : Double.NaN;
  }

  /** Sets a field, and returns this record. */
  public Item put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** Sets the fields of another record whose names are still free here, and returns this one. */
  public Item putNew(Item other) {
    other.fields.forEach(
        (name, value) -> {
          if (!has(name)) {
            put(name, value);
          }
        });
    return this;
  }

  /** Removes a field, and returns its value. */
  public @Nullable Object remove(String name) {
    return fields.remove(name);
  }

  Map<String, @Nullable Object> fields() {
    return fields;
  }
}
