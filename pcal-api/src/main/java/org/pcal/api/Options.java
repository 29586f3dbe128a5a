package org.pcal.api;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The arguments of {@code name(value, key=value)}. It remembers which were read, so that a misspelt
 * one is reported and never ignored.
 */
public final class Options {
  private List<String> values;
  private final Map<String, String> named;
  private final Set<String> known = new LinkedHashSet<>();
  private boolean valuesRead;

  private Options(List<String> values, Map<String, String> named) {
    this.values = List.copyOf(values);
    this.named = new LinkedHashMap<>(named);
  }

  /** Returns options with the given unnamed and named arguments. */
  public static Options of(List<String> values, Map<String, String> named) {
    return new Options(values, named);
  }

  /** Returns options with no arguments. */
  public static Options none() {
    return of(List.of(), Map.of());
  }

  /**
   * Lets the first unnamed arguments stand for these keys, in order, so that {@code quantile(0.9)}
   * reads as {@code quantile(q=0.9)}. Call it before reading any.
   *
   * @return these options
   * @throws InputException if a key is given both ways
   */
  public Options positional(String... keys) {
    int count = Math.min(keys.length, values.size());
    for (int i = 0; i < count; i++) {
      if (named.put(keys[i], values.get(i)) != null) {
        throw new InputException("Option " + keys[i] + " is given more than once.");
      }
    }
    values = values.subList(count, values.size());
    return this;
  }

  /** Returns the unnamed arguments, in order. */
  public List<String> values() {
    valuesRead = true;
    return values;
  }

  /** Returns a named argument as it was written, if it was given. */
  public Optional<String> text(String key) {
    known.add(key);
    return Optional.ofNullable(named.get(key));
  }

  /** Returns a named finite number, or the fallback if it was not given. */
  public double number(String key, double fallback) {
    String text = text(key).orElse(null);
    if (text == null) {
      return fallback;
    }
    return Decimals.parse(text).orElseThrow(() -> invalid(key, "a number", text));
  }

  /** Returns a named whole number of at least 1, or the fallback if it was not given. */
  public int count(String key, int fallback) {
    double value = number(key, fallback);
    if (!(value >= 1 && value <= Integer.MAX_VALUE && value == Math.rint(value))) {
      throw invalid(key, "a whole number of at least 1", text(key).orElse(""));
    }
    return (int) value;
  }

  /** Returns a named {@code true} or {@code false}, or the fallback if it was not given. */
  public boolean flag(String key, boolean fallback) {
    return Boolean.parseBoolean(choice(key, String.valueOf(fallback), String.valueOf(!fallback)));
  }

  /** Returns a named choice among lower-case words, or the fallback if it was not given. */
  public String choice(String key, String fallback, String... others) {
    String text = text(key).orElse(fallback);
    String word = text.toLowerCase(Locale.ROOT);
    if (!word.equals(fallback) && !List.of(others).contains(word)) {
      throw invalid(key, fallback + " or " + String.join(" or ", others), text);
    }
    return word;
  }

  /**
   * Checks that every argument has been read. PCAL calls this after a factory returns.
   *
   * @throws InputException naming the first argument that nothing read
   */
  public void requireAllRead() {
    String offered =
        known.isEmpty()
            ? "There are no named options."
            : "The options are " + String.join(", ", known) + ".";
    if (!valuesRead && !values.isEmpty()) {
      throw new InputException("The value '" + values.get(0) + "' needs a name. " + offered);
    }
    for (String key : named.keySet()) {
      if (!known.contains(key)) {
        throw new InputException("Unknown option '" + key + "'. " + offered);
      }
    }
  }

  private static InputException invalid(String key, String rule, String text) {
    return new InputException("Option " + key + " must be " + rule + ", but is '" + text + "'.");
  }
}
