package org.pcal.io.internal.export;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.pcal.api.Prompt;
import org.pcal.core.Task;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.report.Markup;

/** Builds a labelling configuration. It holds no row's text, only the names of a task's fields. */
final class LabelStudioConfiguration {
  private static final String BODY_TEXT = "font-size: 1em; font-weight: normal; margin: 4px 0";

  private final Set<String> hotkeys = new HashSet<>();
  private final Markup xml = new Markup().open("View").close();
  private final Set<String> names = new HashSet<>();

  void header(String text) {
    xml.element("Header", "", "value", caption(text), "size", "4");
  }

  /** Shows a rubric line by line, folded away under a heading. */
  void instructions(String text) {
    xml.open("Collapse").open("Panel", "value", "Instructions").close();
    text.lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> xml.element("Header", "", "value", caption(line), "style", BODY_TEXT));
    xml.close("Panel", "Collapse");
  }

  /** Shows a field of the task as plain text, under a caption. */
  void cell(String caption, String key) {
    xml.element("Header", "", "value", caption(caption), "size", "5");
    String name = "pcal_show_" + key;
    // Two comparisons may share a cell, but no two tags a name.
    while (!names.add(name)) {
      name += "_";
    }
    text(name, key);
  }

  /** Shows a field of the task, in a tag to which controls can be attached by its name. */
  void text(String name, String key) {
    xml.element("Text", "", "name", name, "value", "$" + key, "valueType", "text");
  }

  /**
   * Adds the control whose result is named after a field's column. A number is picked or typed as
   * text, because the tool's Number control turns a typed 3.05 into 35 and drops a minus sign.
   */
  void control(Task.Field field, String anchor, boolean required) {
    String[] common = {"name", field.column(), "toName", anchor, "required", "" + required};
    Prompt prompt = field.prompt();
    if (prompt.type() != Prompt.Type.CHOICE && prompt.choices().isEmpty()) {
      xml.element(
          "TextArea",
          "",
          plus(common, "rows", "1", "maxSubmissions", "1", "placeholder", placeholder(prompt)));
      return;
    }
    xml.open("Choices", plus(common, "choice", "single-radio", "showInline", "true")).close();
    field.options().forEach(option -> choice(option.answer()));
    prompt.choices().forEach(this::choice);
    xml.close("Choices");
  }

  private static String placeholder(Prompt prompt) {
    if (prompt.type() != Prompt.Type.NUMBER) {
      return "";
    }
    return prompt
        .scale()
        .map(s -> "A number from " + Words.number(s.lower()) + " to " + Words.number(s.upper()))
        .orElse("A number, such as 2.5");
  }

  /** Ends the configuration, and returns it. */
  String finish() {
    return xml.close("View").toString();
  }

  private void choice(String answer) {
    String[] attributes = {"value", caption(answer)};
    if (!caption(answer).equals(answer)) {
      // An alias takes the place of the caption in the results.
      attributes = plus(attributes, "alias", answer);
    }
    if (answer.matches("\\d") && hotkeys.add(answer)) {
      // Left to the tool, the key 1 would pick the first choice, even if that is 0.
      attributes = plus(attributes, "hotkey", answer);
    }
    xml.text("  ").element("Choice", "", attributes);
  }

  /** The tool takes $word for a field of the task, so a dollar sign becomes its wide twin. */
  private static String caption(String text) {
    return text.replace('$', '＄');
  }

  private static String[] plus(String[] attributes, String... more) {
    return Stream.concat(Stream.of(attributes), Stream.of(more)).toArray(String[]::new);
  }
}
