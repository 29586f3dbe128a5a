package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A result, in the order in which people see it: the answer, the evidence, then what was assumed.
 *
 * @param title what kind of result this is, in a few words
 * @param answer the result in one sentence
 * @param figures the plots that show the answer, for HTML
 * @param listings the tables, of which CSV shows the first
 * @param values further results, for JSON
 * @param remarks the same and more in sentences, for people
 * @param terms the meaning of each name in the tables that a newcomer would not know
 * @param details the plots that follow the tables, for HTML
 * @param settings what was assumed, and where the data came from
 * @param warnings the reasons for doubt
 */
public record Document(
    String title,
    String answer,
    List<Figure> figures,
    List<Listing> listings,
    Map<String, Object> values,
    List<String> remarks,
    Map<String, String> terms,
    List<Figure> details,
    Map<String, String> settings,
    List<String> warnings) {

  /** Starts a document, which needs at least one listing. */
  static Builder of(String title, String answer) {
    return new Builder(title, answer);
  }

  /** Returns a copy with one more setting. */
  public Document withSetting(String name, String value) {
    Map<String, String> grown = new LinkedHashMap<>(settings);
    grown.put(name, value);
    return with(details, grown, warnings);
  }

  /** Returns a copy with one more value. */
  public Document withValue(String key, Object value) {
    Map<String, Object> grown = new LinkedHashMap<>(values);
    grown.put(key, value);
    return new Document(
        title, answer, figures, listings, grown, remarks, terms, details, settings, warnings);
  }

  /** Returns a copy with more plots after its own. */
  public Document withFigures(List<Figure> more) {
    return with(Stream.concat(details.stream(), more.stream()).toList(), settings, warnings);
  }

  /** Returns a copy with other plots of its answer. */
  Document withLeading(List<Figure> plots) {
    return new Document(
        title, answer, plots, listings, values, remarks, terms, details, settings, warnings);
  }

  /** Returns a copy with more remarks before its own. */
  Document withRemarks(List<String> more) {
    List<String> all = Stream.concat(more.stream(), remarks.stream()).toList();
    return new Document(
        title, answer, figures, listings, values, all, terms, details, settings, warnings);
  }

  /** Returns a copy with more warnings before its own. */
  public Document withWarnings(List<String> more) {
    return with(
        details, settings, Stream.concat(more.stream(), warnings.stream()).distinct().toList());
  }

  /** Returns a copy with one more table, after the others, and a clause on it in the answer. */
  public Document withListing(Listing listing, String clause) {
    return withAnswer(listing, answer.substring(0, answer.length() - 1) + "; " + clause + ".");
  }

  /** Returns a copy with one more table, after the others, and an answer that speaks of it. */
  Document withAnswer(Listing listing, String sentence) {
    List<Listing> grown = Stream.concat(listings.stream(), Stream.of(listing)).toList();
    return new Document(
        title, sentence, figures, grown, values, remarks, terms, details, settings, warnings);
  }

  private Document with(List<Figure> plots, Map<String, String> assumed, List<String> doubts) {
    return new Document(
        title, answer, figures, listings, values, remarks, terms, plots, assumed, doubts);
  }

  /** Collects a document's parts, each kind in the order in which it is added. */
  static final class Builder {
    private final String title;
    private final String answer;
    private final List<Figure> figures = new ArrayList<>();
    private final List<Listing> listings = new ArrayList<>();
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final List<String> remarks = new ArrayList<>();
    private final Map<String, String> terms = new LinkedHashMap<>();
    private final List<Figure> details = new ArrayList<>();

    private Builder(String title, String answer) {
      this.title = title;
      this.answer = answer;
    }

    Builder figure(Figure figure) {
      figures.add(figure);
      return this;
    }

    Builder listing(Listing listing) {
      listings.add(listing);
      return this;
    }

    Builder value(String key, Object value) {
      values.put(key, value);
      return this;
    }

    Builder remark(String sentence) {
      remarks.add(sentence);
      return this;
    }

    Builder term(String name, String meaning) {
      terms.put(name, meaning);
      return this;
    }

    Builder detail(Figure figure) {
      details.add(figure);
      return this;
    }

    Document build(Map<String, String> settings, List<String> warnings) {
      return new Document(
          title, answer, figures, listings, values, remarks, terms, details, settings, warnings);
    }
  }
}
