package org.pcal.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.pcal.io.internal.report.Listing.Field;

/** Shows a document as one page that loads nothing and runs nothing. */
public final class Html {
  private static final int SHORT_TABLE = 15;

  private Html() {}

  /** Returns the page. */
  public static String of(Document document) {
    Markup page = new Markup().trusted("<!DOCTYPE html>\n");
    page.open("html", "lang", "en").open("head").open("meta", "charset", "utf-8");
    page.open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    page.open(
        "meta",
        "http-equiv",
        "Content-Security-Policy",
        "content",
        "default-src 'none'; style-src 'unsafe-inline'");
    page.element("title", document.title()).open("style").trusted(style()).close("style", "head");
    page.open("body").open("main").element("h1", document.title());
    if (!document.warnings().isEmpty()) {
      page.open("section", "class", "warnings").element("h2", "Warnings");
      document.warnings().forEach(warning -> page.element("p", warning));
      page.close("section");
    }
    // A short table is the result at a glance. A long one is for look-up, after the plots.
    if (document.listings().get(0).size() <= SHORT_TABLE) {
      tables(document, page);
      document.figures().forEach(new Plots(page)::draw);
    } else {
      document.figures().forEach(new Plots(page)::draw);
      tables(document, page.element("h2", "All results"));
    }
    page.element("h2", "Settings and provenance").open("dl");
    document.settings().forEach((name, value) -> page.element("dt", name).element("dd", value));
    return page.close("dl", "main", "body", "html").toString();
  }

  private static void tables(Document document, Markup page) {
    document.listings().stream()
        .filter(listing -> listing.size() > 0)
        .forEach(listing -> table(listing, page));
    document.remarks().forEach(remark -> page.element("p", remark));
  }

  private static void table(Listing listing, Markup page) {
    if (!listing.caption().isEmpty()) {
      page.element("h2", listing.caption());
    }
    List<Field> fields = listing.visible();
    page.open("div", "class", "scroll", "tabindex", "0").open("table").open("thead").open("tr");
    fields.forEach(field -> page.element("th", field.heading(), "class", kind(field)));
    page.close("tr", "thead").open("tbody");
    for (int row = 0; row < listing.size(); row++) {
      page.open("tr");
      for (Field field : fields) {
        page.element("td", field.shown().get(row), "class", kind(field));
      }
      page.close("tr");
    }
    page.close("tbody", "table", "div");
  }

  private static String kind(Field field) {
    return field.numeric() ? "number" : "name";
  }

  private static String style() {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
