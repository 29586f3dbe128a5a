package org.pcal.io.internal.formats.tools;

import org.pcal.io.internal.formats.json.Item;

/** Finds what a model said in a response of OpenAI's shapes, which Inspect shares. */
final class Completions {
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

  private static String content(Item message) {
    StringBuilder text = new StringBuilder(message.text("content"));
    message.items("content").forEach(part -> text.append(part.text("text")));
    return text.toString();
  }
}
