package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSink.Omission;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;
import org.pcal.io.internal.table.Settings;

/** The results of a Mechanical Turk batch: one row for each assignment that was not rejected. */
public final class MturkFormat implements TableFormat {
  private static final String HIT = "HITId";
  private static final String STATUS = "AssignmentStatus";
  private static final List<String> OWN = List.of(HIT, STATUS);
  private static final String INPUT = "Input.";
  private static final String ANSWER = "Answer.";

  /** The letters of the answer that holds all others as JSON, in a task made of crowd elements. */
  private static final String FORM = "taskanswers";

  /**
   * The ways to split a column's name into a group and its option: y.1.5 may be y's 1.5, or y.1's
   * 5.
   */
  private static final List<Pattern> OPTIONS =
      List.of(Pattern.compile("(.+)\\.([^.]*)"), Pattern.compile("(.+)\\.(-?\\d+\\.\\d+)"));

  @Override
  public boolean recognizes(TableSource source) {
    return ToolRows.headerHas(source, OWN);
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    // A form leaves out a field that was not filled in, so the first rows may not show them all.
    Set<String> fields = new LinkedHashSet<>();
    ToolRows.firstPass(source)
        .readSheet(OWN, true, (assignment, position) -> fields.addAll(answers(assignment).names()));
    ToolRows rows = new ToolRows(source, sink);
    sink.identifyBy(HIT);
    rows.readSheet(
        OWN,
        true,
        (assignment, position) -> {
          // The last column is where a requester writes the reason for a rejection to upload.
          if (assignment.text(STATUS).equalsIgnoreCase("Rejected")
              || !assignment.text("Reject").isEmpty()) {
            sink.leaveOut(position, Omission.VOID_ANSWER, "the assignment was rejected");
            return;
          }
          if (!Settings.isUncounted(source)) {
            blankEmptyFields(assignment);
          }
          Item answers = answers(assignment);
          List<String> empty =
              fields.stream()
                  .filter(name -> answers.get(name) == null || "".equals(answers.get(name)))
                  .toList();
          empty.forEach(name -> answers.put(name, null));
          // A worklist's empty answer column comes back as an input, and must not hide the answer.
          rows.send(position, assignment.putNew(answers).putNew(withoutPrefix(INPUT, assignment)));
          empty.forEach(
              name -> sink.failed("the worker left the field empty", name, ANSWER + name));
        });
  }

  /** The tool writes {} for a text field that the worker left empty. */
  private static void blankEmptyFields(Item assignment) {
    for (String name : assignment.names()) {
      if (hasPrefix(name, ANSWER) && assignment.text(name).equals("{}")) {
        assignment.put(name, null);
      }
    }
  }

  /** Returns an assignment's answers by their short names, and adds its form's fields to it. */
  private static Item answers(Item assignment) {
    Item given = withoutPrefix(ANSWER, assignment);
    Item answers = new Item();
    for (String name : given.names()) {
      if (ToolRows.letters(name).equals(FORM)) {
        Item form = Item.of(Item.single(JsonInput.parseCell(given.text(name))));
        given.remove(name);
        given.putNew(form);
        form.names()
            .forEach(field -> assignment.putNew(new Item().put(ANSWER + field, form.get(field))));
      }
    }
    for (String name : given.names()) {
      // A classifier's answer is its one field, label.
      Item parts = given.item(name);
      answers.put(
          name.replaceFirst("\\.label$", ""),
          parts.has("label") ? parts.get("label") : given.get(name));
    }
    addTicks(answers);
    return answers;
  }

  private static Item withoutPrefix(String prefix, Item assignment) {
    Item fields = new Item();
    for (String name : assignment.names()) {
      if (hasPrefix(name, prefix)) {
        fields.put(name.substring(prefix.length()), assignment.get(name));
      }
    }
    return fields;
  }

  private static boolean hasPrefix(String name, String prefix) {
    return name.regionMatches(true, 0, prefix, 0, prefix.length());
  }

  /**
   * A group of radio buttons or checkboxes has true or false for each option, as y.1 and y.2. Gives
   * y the option that is ticked, or the list of them, or a lone checkbox's state.
   */
  private static void addTicks(Item answers) {
    Map<String, Item> groups = new LinkedHashMap<>();
    for (String name : answers.names()) {
      if (answers.get(name) instanceof Item options) {
        groups.put(name, options);
      } else if (!answers.text(name).isEmpty()) {
        for (Pattern spelling : OPTIONS) {
          Matcher option = spelling.matcher(name);
          if (option.matches() && answers.text(option.group(1)).isEmpty()) {
            groups
                .computeIfAbsent(option.group(1), any -> new Item())
                .put(option.group(2), answers.get(name));
          }
        }
      }
    }
    groups.forEach(
        (name, options) -> {
          List<String> all = options.names();
          if (all.stream().allMatch(option -> options.text(option).matches("(?i)true|false"))) {
            all.forEach(option -> answers.put(name + "." + option, options.get(option)));
            List<String> ticked =
                all.stream().filter(option -> Boolean.parseBoolean(options.text(option))).toList();
            answers.put(name, all.size() == 1 ? (Object) !ticked.isEmpty() : Item.single(ticked));
          }
        });
  }
}
