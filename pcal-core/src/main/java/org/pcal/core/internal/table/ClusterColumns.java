package org.pcal.core.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.internal.text.Words;

/** Reads the setting that names one cluster column, or several that are crossed. */
public final class ClusterColumns {
  /** Each further column doubles the intersections whose variance is needed. */
  private static final int MOST = 3;

  private ClusterColumns() {}

  /** Returns the columns, of which the first decides folds and whole-cluster draws. */
  public static List<String> of(Optional<String> setting, Table header) {
    if (setting.isEmpty()) {
      return List.of();
    }
    List<String> parts = CompositeKey.names(setting.get());
    if (Columns.find(header, setting.get()).isPresent()
        && parts.stream().anyMatch(part -> Columns.find(header, part).isEmpty())) {
      return List.of(setting.get());
    }
    if (parts.size() > MOST || Set.copyOf(parts).size() < parts.size()) {
      throw new InputException(
          "The clusters must be up to %s different columns, but are %s."
              .formatted(MOST, Words.quote(setting.get())));
    }
    return parts;
  }
}
