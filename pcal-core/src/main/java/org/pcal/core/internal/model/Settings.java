package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.pcal.api.Context;
import org.pcal.api.Table;

/**
 * What a model says, before it meets a table.
 *
 * @param values the settings that were given
 * @param instances the extensions that were given as objects, by their text in {@code values}
 * @param history the tables of the history, by their text in {@code values}
 */
public record Settings(
    Map<Setting, List<String>> values,
    Map<String, Function<Context, ?>> instances,
    Map<String, Table> history) {
  /** No setting at all. */
  public static final Settings NONE = new Settings(Map.of(), Map.of(), Map.of());

  private static final long DEFAULT_SEED = 1;

  /** Returns a copy with a setting replaced, or back at its default if there are no values. */
  public Settings with(Setting setting, List<String> given) {
    setting.check(given);
    Map<Setting, List<String>> changed = new EnumMap<>(Setting.class);
    changed.putAll(values);
    changed.put(setting, List.copyOf(given));
    changed.values().removeIf(List::isEmpty);
    return new Settings(changed, instances, history);
  }

  /** Returns a copy with a setting replaced. */
  public Settings with(Setting setting, String value) {
    return with(setting, List.of(value));
  }

  /** Returns a copy with a value for a setting that was not given. */
  public Settings orElse(Setting setting, String value) {
    return values.containsKey(setting) ? this : with(setting, value);
  }

  /** Returns a copy with other settings in the place of those that were not given. */
  public Settings orElse(Settings defaults) {
    Map<Setting, List<String>> merged = new EnumMap<>(Setting.class);
    merged.putAll(defaults.values);
    merged.putAll(values);
    Map<String, Function<Context, ?>> known = new HashMap<>(defaults.instances);
    known.putAll(instances);
    return new Settings(merged, known, history);
  }

  /** Returns a copy with one more value of a setting. */
  public Settings plus(Setting setting, String value) {
    List<String> grown = new ArrayList<>(all(setting));
    grown.add(value);
    return with(setting, grown);
  }

  /** Returns a copy with an extension as an object. A tier joins the ladder; others replace. */
  public Settings withInstance(Setting setting, String name, Function<Context, ?> instance) {
    String text = "<" + setting.key() + " " + name + ">";
    Map<String, Function<Context, ?>> grown = new HashMap<>(instances);
    grown.put(text, instance);
    Settings known = new Settings(values, grown, history);
    return setting == Setting.TIER ? known.plus(setting, text) : known.with(setting, text);
  }

  /** Returns a copy with a table of the history, in the place of any that has the same name. */
  public Settings withHistory(String name, Table rows) {
    Map<String, Table> grown = new HashMap<>(history);
    grown.put(name, rows);
    Settings known = new Settings(values, instances, grown);
    return all(Setting.HISTORY).contains(name) ? known : known.plus(Setting.HISTORY, name);
  }

  /** Returns a setting's values, none if it was not given. */
  public List<String> all(Setting setting) {
    return values.getOrDefault(setting, List.of());
  }

  /** Returns a setting's value, if it was given. */
  public Optional<String> get(Setting setting) {
    return all(setting).stream().findFirst();
  }

  /** Returns the value of a setting that is known to have one. */
  public String require(Setting setting) {
    return get(setting).orElseThrow();
  }

  /** Returns the source of every random choice. */
  public long seed() {
    return get(Setting.SEED).map(Long::parseLong).orElse(DEFAULT_SEED);
  }

  /** Returns the given settings by their keys, in a fixed order. */
  public Map<String, List<String>> byKey() {
    Map<String, List<String>> map = new LinkedHashMap<>();
    values.forEach((setting, given) -> map.put(setting.key(), given));
    return map;
  }
}
