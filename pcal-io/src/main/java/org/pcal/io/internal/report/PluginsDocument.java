package org.pcal.io.internal.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcal.core.Extension;
import org.pcal.core.internal.text.Words;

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
    List<String> counts =
        extensions.stream()
            .collect(groupingBy(Extension::kind, LinkedHashMap::new, counting()))
            .entrySet()
            .stream()
            .map(kind -> Words.count(kind.getValue(), kind.getKey()))
            .toList();
    return Document.of(
            "Plugins",
            "The plugins offer %s, each named as name or name(value, key=value)."
                .formatted(Phrases.list(counts)))
        .listing(listing)
        .build(Map.of(), List.of());
  }
}
