package org.pcal.io.internal.report;

import java.util.List;
import java.util.Map;
import org.pcal.core.Extension;

/** Lays out what the plugins offer. */
public final class PluginsDocument {
  private PluginsDocument() {}

  /** Returns the document. */
  public static Document of(List<Extension> extensions) {
    Listing listing =
        Listing.of("plugins", "", extensions)
            .text("kind", "kind", Extension::kind)
            .text("name", "name", Extension::name)
            .text("description", "description", Extension::description)
            .text("plugin", "", Extension::plugin)
            .build();
    return new Document(
        "Plugins, named as name or name(value, key=value)",
        Map.of(),
        List.of(listing),
        Map.of(),
        List.of(),
        List.of(),
        List.of());
  }
}
