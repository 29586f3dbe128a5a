package org.pcal.io.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Shows a document as one page that loads nothing and runs nothing. */
public final class Html {
  /** The settings whose values start with a path. */
  private static final List<String> PATHS = List.of("data", "join", "study", "worklist");

  /** What stands between one file's checksum and the next file's path. */
  private static final Pattern NEXT_FILE = Pattern.compile("(?<=\\))[,;] ");

  private static final Pattern FOLDER = Pattern.compile("(?s).*[/\\\\](?=.)");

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
    String title = Subject.of(document.settings()).title(document.title());
    page.element("title", title).open("style").trusted(style()).close("style", "head");
    page.open("body").open("main").open("header").element("strong", title);
    page.element("time", LocalDate.now(ZoneId.systemDefault()).toString()).close("header");
    page.element("h1", document.answer());
    UnaryOperator<String> shareable = withoutFolders(document.settings());
    if (!document.warnings().isEmpty()) {
      page.open("section", "class", "warnings").element("h2", "Warnings");
      document.warnings().forEach(warning -> page.element("p", shareable.apply(warning)));
      page.close("section");
    }
    Plots plots = new Plots(page);
    document.figures().stream().limit(1).forEach(plots::draw);
    definitions(document.terms(), "terms", UnaryOperator.identity(), page);
    document.figures().stream().skip(1).forEach(plots::draw);
    document.listings().forEach(listing -> Tables.listing(listing, page));
    document.remarks().forEach(remark -> page.element("p", remark));
    page.open("div", "class", "details");
    document.details().forEach(plots::draw);
    page.close("div");
    if (!document.settings().isEmpty()) {
      page.element("h2", "Settings and provenance");
      definitions(document.settings(), "settings", shareable, page);
    }
    return page.close("main", "body", "html").toString();
  }

  private static void definitions(
      Map<String, String> entries, String style, UnaryOperator<String> shown, Markup page) {
    if (!entries.isEmpty()) {
      page.open("dl", "class", style);
      entries.forEach(
          (name, value) ->
              page.open("div").element("dt", name).element("dd", shown.apply(value)).close("div"));
      page.close("dl");
    }
  }

  /**
   * Returns a function that drops the folders of the result's files from a text. A page is sent to
   * others, and a path names its author's account and projects.
   */
  private static UnaryOperator<String> withoutFolders(Map<String, String> settings) {
    String folders =
        PATHS.stream()
            .flatMap(key -> NEXT_FILE.splitAsStream(settings.getOrDefault(key, "")))
            .map(FOLDER::matcher)
            .filter(Matcher::lookingAt)
            .map(Matcher::group)
            .sorted(Comparator.comparing(String::length).reversed())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    Pattern pattern = Pattern.compile("(?<![^\\s'(])(?:" + folders + ")(?=\\S)");
    return text -> pattern.matcher(text).replaceAll("");
  }

  private static String style() {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
