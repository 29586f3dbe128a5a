package org.pcal.io.internal.formats.tools;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcal.io.internal.formats.json.Item;

/** Takes the values of Label Studio's controls out of their wrappers. */
final class LabelStudioControls {
  /** The controls whose result is one value, under a field of this name. */
  private static final Set<String> VALUES =
      Set.of("choices", "rating", "number", "selected", "text", "taxonomy", "datetime");

  private LabelStudioControls() {}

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
