package org.pcal.io.internal.text;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/**
 * Indents the outer levels of JSON and keeps deeper values on one line, which suits grep and diff.
 */
final class RowPerLine extends MinimalPrettyPrinter {
  private final int indentedDepth;
  private int depth;

  RowPerLine(int indentedDepth) {
    this.indentedDepth = indentedDepth;
  }

  @Override
  public void beforeObjectEntries(JsonGenerator json) throws IOException {
    json.writeRaw(gap(depth, ""));
  }

  @Override
  public void beforeArrayValues(JsonGenerator json) throws IOException {
    json.writeRaw(gap(depth, ""));
  }

  @Override
  public void writeStartObject(JsonGenerator json) throws IOException {
    open(json, '{');
  }

  @Override
  public void writeStartArray(JsonGenerator json) throws IOException {
    open(json, '[');
  }

  @Override
  public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
    json.writeRaw(": ");
  }

  @Override
  public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
    json.writeRaw("," + gap(depth, " "));
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
    json.writeRaw("," + gap(depth, " "));
  }

  @Override
  public void writeEndObject(JsonGenerator json, int entries) throws IOException {
    close(json, '}', entries);
  }

  @Override
  public void writeEndArray(JsonGenerator json, int values) throws IOException {
    close(json, ']', values);
  }

  private void open(JsonGenerator json, char bracket) throws IOException {
    depth++;
    json.writeRaw(bracket);
  }

  private void close(JsonGenerator json, char bracket, int size) throws IOException {
    json.writeRaw((size == 0 ? "" : gap(depth - 1, "")) + bracket);
    depth--;
  }

  private String gap(int indent, String inline) {
    return depth <= indentedDepth ? "\n" + "  ".repeat(indent) : inline;
  }
}
