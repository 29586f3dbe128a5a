package org.pcal.io.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A result, in the order in which every format shows it: what was assumed, then what was found.
 *
 * @param title one line
 * @param settings what was assumed, and where the data came from
 * @param listings the tables, of which CSV shows the first
 * @param values further results, for JSON
 * @param remarks the same and more in sentences, for people
 * @param figures the plots, for HTML
 * @param warnings the reasons for doubt
 */
public record Document(
    String title,
    Map<String, String> settings,
    List<Listing> listings,
    Map<String, Object> values,
    List<String> remarks,
    List<Figure> figures,
    List<String> warnings) {

  /** Returns a copy with one more setting. */
  public Document withSetting(String name, String value) {
    Map<String, String> grown = new LinkedHashMap<>(settings);
    grown.put(name, value);
    return new Document(title, grown, listings, values, remarks, figures, warnings);
  }

  /** Returns a copy with more plots after its own. */
  public Document withFigures(List<Figure> more) {
    List<Figure> all = Stream.concat(figures.stream(), more.stream()).toList();
    return new Document(title, settings, listings, values, remarks, all, warnings);
  }

  /** Returns a copy with more warnings before its own. */
  public Document withWarnings(List<String> more) {
    List<String> all = Stream.concat(more.stream(), warnings.stream()).distinct().toList();
    return new Document(title, settings, listings, values, remarks, figures, all);
  }
}
