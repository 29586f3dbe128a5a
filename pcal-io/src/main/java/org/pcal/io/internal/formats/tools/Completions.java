package org.pcal.io.internal.formats.tools;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcal.io.internal.formats.json.Item;

/** Finds what a model said in a response of OpenAI's shapes, which Inspect shares. */
final class Completions {
  static final String CUT_OFF = "the reply was cut off";

  private Completions() {}

  /** Returns the text of the first choice, or of the Responses API's messages. */
  static String text(Item body) {
    Item choice = body.first("choices");
    return choice.text("text")
        + content(choice.item("message"))
        + outputs(body, "message").map(Completions::content).collect(Collectors.joining());
  }

  /**
   * As {@link #text}, but without the commentary that a model may give before its answer, and with
   * a line for each message, so that two answers of 1 never read as 11.
   */
  static String answer(Item body) {
    return body.has("choices")
        ? text(body)
        : outputs(body, "message")
            .filter(message -> !message.text("phase").equals("commentary"))
            .map(Completions::content)
            .collect(Collectors.joining("\n"));
  }

  /** Returns the JSON of the arguments with which the model first calls a function, or nothing. */
  static String arguments(Item body) {
    Item call = body.first("choices").item("message").first("tool_calls").item("function");
    return outputs(body, "function_call").findFirst().orElse(call).text("arguments");
  }

  /** Returns why the first choice is not a whole answer, if it is not. */
  static Optional<String> fault(Item body) {
    Item choice = body.first("choices");
    String reason = choice.text("finish_reason") + body.item("incomplete_details").text("reason");
    boolean refused =
        !choice.item("message").text("refusal").isEmpty()
            || body.items("output").stream()
                .flatMap(output -> output.items("content").stream())
                .anyMatch(part -> part.text("type").equals("refusal"));
    if (refused || reason.equals("content_filter")) {
      return Optional.of("the reply was refused or filtered");
    }
    return reason.equals("length") || body.text("status").equals("incomplete")
        ? Optional.of(CUT_OFF)
        : Optional.empty();
  }

  private static Stream<Item> outputs(Item body, String type) {
    return body.items("output").stream().filter(output -> output.text("type").equals(type));
  }

  private static String content(Item message) {
    StringBuilder text = new StringBuilder(message.text("content"));
    message.items("content").forEach(part -> text.append(part.text("text")));
    return text.toString();
  }
}
