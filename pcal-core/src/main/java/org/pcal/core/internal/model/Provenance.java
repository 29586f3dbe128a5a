package org.pcal.core.internal.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Says where a result came from. */
public final class Provenance {
  private Provenance() {}

  /** Returns the model's settings, then a result's own facts, then the versions. */
  public static Map<String, String> of(CompiledModel model, Map<String, String> facts) {
    Map<String, String> all = new LinkedHashMap<>();
    model.settings().byKey().forEach((key, values) -> all.put(key, String.join(", ", values)));
    all.putAll(facts);
    String version = Provenance.class.getPackage().getImplementationVersion();
    all.put("pcal", Objects.requireNonNullElse(version, "development build"));
    all.put("java", Runtime.version().toString());
    return all;
  }
}
