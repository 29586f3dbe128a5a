package org.pcal.io.internal.formats.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.pcal.api.InputException;
import org.pcal.io.internal.table.Limits;

/**
 * Walks a part of a workbook by its elements' local names, which Strict and Transitional Office
 * Open XML share. It resolves no entity and fetches nothing.
 */
final class Xml implements Closeable {
  /** How the names of the JDK's limits start, in the form that every version knows. */
  private static final String LIMITS = "http://www.oracle.com/xml/jaxp/properties/";

  private final InputStream in;
  private final XMLStreamReader reader;
  private int depth;

  Xml(InputStream in) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Newer JDKs count each &amp; against a limit of 100,000. With no DTD, no entity can expand.
    factory.setProperty(LIMITS + "maxGeneralEntitySizeLimit", "0");
    factory.setProperty(LIMITS + "totalEntitySizeLimit", "0");
    // Their limit of 100 on depth would come before ours.
    factory.setProperty(LIMITS + "maxElementDepth", "0");
    this.in = in;
    this.reader = factory.createXMLStreamReader(in);
  }

  /** Returns how many elements are open, the current one among them. */
  int depth() {
    return depth;
  }

  /** Moves to the next element anywhere inside the one at a depth; at its end, returns false. */
  boolean nextWithin(int parent) throws XMLStreamException {
    while (depth >= parent && reader.hasNext()) {
      if (step() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next element of a name anywhere inside the one at a depth, or the whole at 0. */
  boolean nextWithin(int parent, String name) throws XMLStreamException {
    while (nextWithin(parent)) {
      if (name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  String name() {
    return reader.getLocalName();
  }

  /** Returns an attribute in any namespace, or the empty string. */
  String attribute(String name) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      if (reader.getAttributeLocalName(i).equals(name)) {
        return reader.getAttributeValue(i);
      }
    }
    return "";
  }

  boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  /** Returns the current element's text, and moves to its end. */
  String text() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int own = depth; depth >= own; ) {
      int event = step();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      }
      if (text.length() > Limits.VALUE_CHARACTERS) {
        throw new InputException(
            "A cell of the workbook has more than %s characters, which is the limit. Shorten it."
                .formatted(Limits.spell(Limits.VALUE_CHARACTERS)));
      }
    }
    return text.toString();
  }

  /** Returns a string's runs without their phonetic guides, and moves to its end. */
  String richText() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int own = depth; nextWithin(own); ) {
      if (name().equals("t")) {
        text.append(text());
      } else if (name().equals("rPh")) {
        text();
      }
    }
    return unescape(text.toString());
  }

  /** Decodes the likes of _x000D_, by which a workbook holds what XML cannot. */
  static String unescape(String text) {
    StringBuilder plain = new StringBuilder();
    int copied = 0;
    for (int at = text.indexOf("_x"); at >= 0; at = text.indexOf("_x", Math.max(at + 1, copied))) {
      if (text.startsWith("_", at + 6)
          && text.substring(at + 2, at + 6).chars().allMatch(HexFormat::isHexDigit)) {
        plain.append(text, copied, at).append((char) Integer.parseInt(text, at + 2, at + 6, 16));
        copied = at + 7;
      }
    }
    return copied == 0 ? text : plain.append(text, copied, text.length()).toString();
  }

  private int step() throws XMLStreamException {
    int event = reader.next();
    if (event == XMLStreamConstants.START_ELEMENT && ++depth > Limits.DEPTH) {
      throw new InputException(
          "The workbook's XML is nested more than %s levels deep, which is the limit. Save it again."
              .formatted(Limits.DEPTH));
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    }
    return event;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
