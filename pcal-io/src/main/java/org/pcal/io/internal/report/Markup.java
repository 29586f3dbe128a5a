package org.pcal.io.internal.report;

/** Builds HTML and SVG. All text and all attributes pass through it and are escaped. */
public final class Markup {
  private final StringBuilder out = new StringBuilder();

  /** Opens an element. Attributes' names and values alternate. */
  public Markup open(String tag, String... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      text(attributes[i + 1]);
      out.append('"');
    }
    out.append('>');
    return this;
  }

  /** Closes elements, the innermost first. */
  public Markup close(String... tags) {
    for (String tag : tags) {
      out.append("</").append(tag).append('>');
    }
    out.append('\n');
    return this;
  }

  /** Adds an element that holds only text. */
  public Markup element(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  public Markup text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("<>&\"'".indexOf(c) >= 0) {
        out.append("&#").append((int) c).append(';');
      } else {
        out.append(Character.isISOControl(c) ? ' ' : c);
      }
    }
    return this;
  }

  /** Adds markup of our own as it is. */
  Markup trusted(String markup) {
    out.append(markup);
    return this;
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
