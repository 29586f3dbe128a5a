package org.pcal.io.internal.formats.tools;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Schema.Role;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.table.Spellings;

/** Reads the values of Label Studio's controls, and accounts for those that were left empty. */
final class LabelStudioAnswers {
  /** The controls whose result is one value, under a field of this name. */
  private static final Set<String> VALUES =
      Set.of("choices", "rating", "number", "selected", "text", "taxonomy", "datetime");

  /** The tool writes nothing for a box that is not ticked, so this blank may well mean no. */
  private static final String LEFT_EMPTY =
      "the annotator ticked or entered nothing, which --read-as 'label-studio(empty=no)' reads as no";

  private final TableSink sink;
  private final ToolRows rows;
  private final List<String> outcomes;
  private final @Nullable String empty;

  /** Takes the answer that an empty control stands for, if any. */
  LabelStudioAnswers(TableSource source, TableSink sink, ToolRows rows, @Nullable String empty) {
    this.sink = sink;
    this.rows = rows;
    this.outcomes = source.schema().names(Role.OUTCOME).stream().map(Spellings::nameKey).toList();
    this.empty = empty;
  }

  /** Sends the row of an annotation that could have filled some controls. */
  void send(long position, Item row, Collection<String> controls) {
    List<String> blanks = new ArrayList<>();
    for (String name : controls) {
      if (row.get(name) == null || "".equals(row.get(name))) {
        if (empty != null && (outcomes.isEmpty() || outcomes.contains(Spellings.nameKey(name)))) {
          row.put(name, empty);
        } else {
          blanks.add(name);
        }
      }
    }
    rows.send(position, row);
    blanks.forEach(name -> sink.failed(LEFT_EMPTY, name));
  }

  /** Returns each control's value by its name. One with several regions gives their list. */
  static Item of(Item annotation) {
    Map<String, List<Item>> values = new LinkedHashMap<>();
    for (Item result : annotation.items("result")) {
      if (result.has("from_name")) {
        values
            .computeIfAbsent(result.text("from_name"), any -> new ArrayList<>())
            .add(result.item("value"));
      }
    }
    Item controls = new Item();
    values.forEach((name, regions) -> controls.put(name, unwrap(regions)));
    return controls;
  }

  static boolean isWrapped(@Nullable Object value) {
    List<String> names = Item.of(Item.single(value)).names();
    return names.size() == 1 && VALUES.contains(names.get(0));
  }

  /** Takes 3 out of [{"rating": 3}], and likewise for the other controls of one value. */
  static @Nullable Object unwrap(@Nullable Object regions) {
    if (!isWrapped(regions)) {
      return regions;
    }
    Item value = Item.of(Item.single(regions));
    return Item.single(Item.single(value.get(value.names().get(0))));
  }
}
