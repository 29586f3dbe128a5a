package org.pcal.io.internal.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.table.Limits;

/** JSON that is being read, within the limits, as people and Python write it. */
public final class JsonInput {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.DEPTH)
                  .maxStringLength(Limits.VALUE_CHARACTERS)
                  .build())
          .build();

  /** The parser's message quotes a token, which may be as long as the file. */
  private static final int LONGEST_CAUSE = 80;

  final JsonParser parser;
  private final Object file;

  /** Whether places are counted in records, since they share one line. */
  private boolean oneLine;

  private long records;

  /** Something to do with the input. */
  @FunctionalInterface
  public interface Step {
    void take(JsonInput json) throws IOException;
  }

  private JsonInput(JsonParser parser, Object file) {
    this.parser = parser;
    this.file = file;
  }

  /** Reads a source from its first token, and tells a sink what its places count. */
  public static void read(TableSource source, TableSink sink, Step step) throws IOException {
    boolean oneLine = source.head().strip().lines().count() == 1 && !isCutLine(source.head());
    sink.countIn(oneLine ? "record" : "line");
    read(
        source.text(),
        source.path(),
        json -> {
          json.oneLine = oneLine;
          step.take(json);
        });
  }

  /** Reads and closes a text, from its first token. */
  public static void read(Reader text, Object file, Step step) throws IOException {
    try (JsonParser parser = JSON.createParser(text)) {
      try {
        parser.nextToken();
        step.take(new JsonInput(parser, file));
      } catch (JsonProcessingException e) {
        long line =
            (e.getLocation() == null ? parser.currentLocation() : e.getLocation()).getLineNr();
        throw new InputException("The JSON on line %s of %s %s".formatted(line, file, fault(e)), e);
      }
    }
  }

  /** Returns what a cell holds if that is one JSON object or array, and else the cell. */
  public static Object parseCell(String cell) {
    if (cell.startsWith("{") || cell.startsWith("[")) {
      try (JsonParser parser = JSON.createParser(cell)) {
        parser.nextToken();
        Object value = new JsonInput(parser, "").value();
        return value != null && parser.nextToken() == null ? value : cell;
      } catch (IOException e) {
        return cell;
      }
    }
    return cell;
  }

  /**
   * Returns the fields of an object that was cut off. Only those that another follows are whole,
   * since the last may be the start of a longer number.
   */
  public static Item fieldsBeforeCut(String text) {
    Item whole = new Item();
    try (JsonParser parser = JSON.createParser(text)) {
      boolean object = parser.nextToken() == JsonToken.START_OBJECT;
      for (String name; object && (name = parser.nextFieldName()) != null; ) {
        parser.nextToken();
        Object value = new JsonInput(parser, "").value();
        int end = (int) Math.min(text.length(), parser.currentLocation().getCharOffset());
        if (text.substring(end).stripLeading().startsWith(",")) {
          whole.put(name, value);
        }
      }
    } catch (IOException cut) {
      return whole;
    }
    return whole;
  }

  /** A line longer than the head may be the first of many. */
  private static boolean isCutLine(String head) {
    return head.startsWith("{") && !head.strip().endsWith("}");
  }

  private static String fault(JsonProcessingException failure) {
    String message = String.valueOf(failure.getOriginalMessage());
    if (!(failure instanceof StreamConstraintsException)) {
      String cause = message.split(":| \\(|\\n", 2)[0];
      return "is broken: %s. Correct that line."
          .formatted(
              cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "..." : cause);
    } else if (message.contains("nesting")) {
      return "is nested more than %s levels deep, which is the limit. Flatten it."
          .formatted(Limits.DEPTH);
    }
    StreamReadConstraints limits = JSON.streamReadConstraints();
    String what = message.split(" ", 2)[0];
    return "has a %s of more than %s characters, which is the limit. Shorten it."
        .formatted(
            what.equals("Name") ? "name" : what.equals("Number") ? "number" : "text",
            Limits.spell(
                what.equals("Name")
                    ? limits.getMaxNameLength()
                    : what.equals("Number")
                        ? limits.getMaxNumberLength()
                        : Limits.VALUE_CHARACTERS));
  }

  /** Returns where the current record starts, in the unit that the sink was told. */
  public long position() {
    return oneLine ? records : parser.currentTokenLocation().getLineNr();
  }

  /** Visits the objects that make up the whole text, one after another or in arrays. */
  public void eachRecord(Step step) throws IOException {
    for (; parser.currentToken() != null; parser.nextToken()) {
      if (parser.isExpectedStartArrayToken()) {
        eachElement(step);
      } else {
        visit(step);
      }
    }
  }

  /** Visits the objects of the current array. Null stands for an empty one. */
  public void eachElement(Step step) throws IOException {
    if (parser.currentToken() != JsonToken.VALUE_NULL) {
      require(JsonToken.START_ARRAY);
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        visit(step);
      }
    }
  }

  /** Visits the named fields of the current object, each at its value, and skips the others. */
  public void eachField(Map<String, Step> steps) throws IOException {
    require(JsonToken.START_OBJECT);
    for (String name; (name = parser.nextFieldName()) != null; ) {
      parser.nextToken();
      steps.getOrDefault(name, json -> parser.skipChildren()).take(this);
    }
  }

  /** Returns the current value if it is text, and else the empty string. */
  public String text() throws IOException {
    return value() instanceof String text ? text : "";
  }

  /** Checks that nothing follows, which also lets an archive check its entry's checksum. */
  public void requireEnd() throws IOException {
    if (parser.nextToken() != null) {
      throw new InputException("Something follows the end of the JSON in " + file + ".");
    }
  }

  /** Reads the current object. */
  public Item item() throws IOException {
    return item(name -> true);
  }

  /** Reads some fields of the current object, and skips the others. */
  public Item item(Predicate<String> kept) throws IOException {
    require(JsonToken.START_OBJECT);
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (String name; (name = parser.nextFieldName()) != null; ) {
      parser.nextToken();
      if (!kept.test(name)) {
        parser.skipChildren();
      } else if (fields.containsKey(name)) {
        parser.skipChildren();
        fields.put(name, new Item.Unreadable("", "it is given twice. Keep one of the values"));
      } else {
        fields.put(name, value());
      }
    }
    return new Item(fields);
  }

  /** Reads the current value as what an {@link Item} holds. */
  public @Nullable Object value() throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> item();
      case START_ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          elements.add(value());
        }
        yield elements;
      }
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
        String digits = parser.getText();
        yield digits.equals("NaN") ? null : new Item.Digits(digits);
      }
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  /** Writes what an {@link Item} holds as JSON on one line. */
  public static String text(@Nullable Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Item item) {
      out.writeStartObject();
      for (String name : item.names()) {
        out.writeFieldName(name);
        write(item.get(name), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> elements) {
      out.writeStartArray();
      for (Object element : elements) {
        write(element, out);
      }
      out.writeEndArray();
    } else if (value instanceof Item.Digits number) {
      out.writeNumber(number.digits());
    } else {
      out.writeObject(value instanceof Item.Unreadable cell ? cell.shown() : value);
    }
  }

  private void visit(Step step) throws IOException {
    require(JsonToken.START_OBJECT);
    records++;
    step.take(this);
  }

  private void require(JsonToken start) {
    if (parser.currentToken() != start) {
      throw new InputException(
          "%s, but line %s of %s holds something else."
              .formatted(
                  start == JsonToken.START_OBJECT
                      ? "Each row must be an object such as {\"id\": 1}"
                      : "The rows must be a list of objects",
                  parser.currentTokenLocation().getLineNr(),
                  file));
    }
  }
}
