package org.pcal.io.internal.formats.tools;

import java.util.Optional;
import org.pcal.io.internal.formats.json.Item;

/** Finds what a model said in a response of OpenAI's shapes, which Inspect shares. */
final class Completions {
  static final String CUT_OFF = "the reply was cut off";

  private Completions() {}

  /** Returns the text of the first choice, or of the Responses API's messages. */
  static String text(Item body) {
    Item choice = body.first("choices");
    StringBuilder text = new StringBuilder(choice.text("text") + content(choice.item("message")));
    for (Item output : body.items("output")) {
      text.append(output.text("type").equals("message") ? content(output) : "");
    }
    return text.toString();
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

  private static String content(Item message) {
    StringBuilder text = new StringBuilder(message.text("content"));
    message.items("content").forEach(part -> text.append(part.text("text")));
    return text.toString();
  }
}
