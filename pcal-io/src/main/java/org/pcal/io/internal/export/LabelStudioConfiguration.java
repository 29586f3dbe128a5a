package org.pcal.io.internal.export;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.pcal.core.Task;
import org.pcal.io.internal.report.Markup;

/** Builds a labelling configuration. It holds no row's text, only the names of a task's fields. */
final class LabelStudioConfiguration {
  private final Markup xml = new Markup().open("View").close();
  private final Set<String> names = new HashSet<>();

  void header(String text) {
    xml.element("Header", "", "value", caption(text), "size", "4");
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

  /** Adds the control whose result is named after a field's column. */
  void control(Task.Field field, String anchor, boolean required) {
    String[] common = {"name", field.column(), "toName", anchor, "required", "" + required};
    switch (field.prompt().type()) {
      case NUMBER -> xml.element("Number", "", common);
      case TEXT -> xml.element("TextArea", "", plus(common, "rows", "1", "maxSubmissions", "1"));
      case CHOICE -> {
        xml.open("Choices", plus(common, "choice", "single-radio", "showInline", "true")).close();
        field.options().forEach(option -> choice(option.answer()));
        field.prompt().choices().forEach(this::choice);
        xml.close("Choices");
      }
    }
  }

  /** Ends the configuration, and returns it. */
  String finish() {
    return xml.close("View").toString();
  }

  /** An alias takes the place of the caption in the results. */
  private void choice(String answer) {
    String[] value = {"value", caption(answer)};
    xml.text("  ")
        .element("Choice", "", value[1].equals(answer) ? value : plus(value, "alias", answer));
  }

  /** The tool takes $word for a field of the task, so a dollar sign becomes its wide twin. */
  private static String caption(String text) {
    return text.replace('$', '＄');
  }

  private static String[] plus(String[] attributes, String... more) {
    return Stream.concat(Stream.of(attributes), Stream.of(more)).toArray(String[]::new);
  }
}
