package org.pcal.annotate.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Block;
import org.commonmark.node.Link;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/**
 * The one document that is served. Cells reach it as JSON, and its policy (Trusted Types, with none
 * allowed) lets no script turn a string into markup.
 *
 * @param template the page, with its style and script inside
 * @param policy the content security policy that allows those two and nothing else
 */
record Page(String template, String policy) {
  static Page load() {
    String style = resource("page.css");
    String script = resource("text.js") + resource("fields.js") + resource("page.js");
    return new Page(
        resource("page.html").replace("/* page.css */", style).replace("/* page.js */", script),
        String.join(
            "; ",
            "default-src 'none'",
            "style-src " + hash(style),
            "script-src " + hash(script),
            "connect-src 'self'",
            "img-src 'self' data:",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
            "require-trusted-types-for 'script'",
            "trusted-types 'none'"));
  }

  /** Returns the page with a study's instructions, whose own HTML stays text. */
  String html(Optional<String> instructions) {
    return template.replace("<!-- instructions -->", instructions.map(Page::render).orElse(""));
  }

  private static String render(String markdown) {
    List<Extension> tables = List.of(TablesExtension.create());
    return HtmlRenderer.builder()
        .extensions(tables)
        .escapeHtml(true)
        .sanitizeUrls(true)
        .softbreak("<br>")
        .attributeProviderFactory(
            context ->
                (node, tag, attributes) -> {
                  if (node instanceof Link) {
                    attributes.put("target", "_blank");
                  } else if (node instanceof Block) {
                    attributes.put("dir", "auto");
                  }
                })
        .build()
        .render(Parser.builder().extensions(tables).build().parse(markdown));
  }

  /** A browser hashes the text after it has turned every line ending into a line feed. */
  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }
}
