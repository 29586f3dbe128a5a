package org.pcal.io.internal.report;

import java.util.List;
import java.util.Map;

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
    List<String> warnings) {}
