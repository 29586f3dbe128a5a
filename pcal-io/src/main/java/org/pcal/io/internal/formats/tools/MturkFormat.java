package org.pcal.io.internal.formats.tools;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcal.api.InputException;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSink.Omission;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.formats.json.JsonInput;

/** The results of a Mechanical Turk batch: one row for each assignment that was not rejected. */
public final class MturkFormat implements TableFormat {
  private static final List<String> OWN = List.of("HITId", "AssignmentStatus");
  private static final String INPUT = "Input.";
  private static final String ANSWER = "Answer.";

  /** Holds all of a form's answers as JSON, if the task was made of crowd elements. */
  private static final String FORM = "Answer.taskAnswers";

  @Override
  public boolean recognizes(TableSource source) {
    return ToolRows.headerHas(source, OWN);
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    ToolRows rows = new ToolRows(source, sink);
    ShortNames names = new ShortNames(source, rows);
    sink.identifyBy(OWN.get(0));
    rows.readSheet(
        OWN,
        true,
        (assignment, position) -> {
          // The last column is where a requester writes the reason for a rejection to upload.
          if (assignment.text("AssignmentStatus").equalsIgnoreCase("Rejected")
              || !assignment.text("Reject").isEmpty()) {
            sink.leaveOut(position, Omission.VOID_ANSWER, "the assignment was rejected");
          } else {
            rows.send(position, names.add(assignment));
            for (String name : names.unanswered()) {
              sink.failed("the worker left the field empty", name, ANSWER + name);
            }
          }
        });
  }

  /**
   * Names answers and inputs without their prefixes, and never lets an input pass for an answer.
   */
  private static final class ShortNames {
    private final TableSource source;
    private final ToolRows rows;

    /** The answers met so far. A form leaves out a field that was not filled in. */
    private final Item answers = new Item();

    /** The inputs that have had a value under their short name. */
    private final Set<String> inputsSent = new HashSet<>();

    ShortNames(TableSource source, ToolRows rows) {
      this.source = source;
      this.rows = rows;
    }

    Item add(Item assignment) {
      Item inputs = new Item();
      Item form = Item.of(Item.single(JsonInput.parseCell(assignment.text(FORM))));
      form.names()
          .forEach(name -> assignment.putNew(new Item().put(ANSWER + name, form.get(name))));
      answers.names().forEach(name -> answers.put(name, null));
      for (String name : assignment.names()) {
        Object value = assignment.get(name);
        if (name.startsWith(INPUT)) {
          inputs.put(name.substring(INPUT.length()), value);
        } else if (name.startsWith(ANSWER) && !name.equals(FORM)) {
          // A classifier's answer is its one field, label.
          answers.put(
              name.substring(ANSWER.length()).replaceFirst("\\.label$", ""),
              Item.of(value).has("label") ? Item.of(value).get("label") : value);
        }
      }
      addTicks();
      inputs.names().forEach(name -> checkInput(name, inputs.text(name)));
      // A worklist's empty answer column comes back as an input, and must not hide the answer.
      return assignment.putNew(answers).putNew(inputs);
    }

    /**
     * A group of radio buttons or checkboxes has true or false for each option, as y.1 and y.2.
     * Gives y the option that is ticked, or the list of them, or a lone checkbox's state.
     */
    private void addTicks() {
      Map<String, Item> groups = new LinkedHashMap<>();
      for (String name : answers.names()) {
        int dot = name.lastIndexOf('.');
        if (answers.get(name) instanceof Item options) {
          groups.put(name, options);
        } else if (dot > 0 && !answers.text(name).isEmpty()) {
          groups
              .computeIfAbsent(name.substring(0, dot), any -> new Item())
              .put(name.substring(dot + 1), answers.get(name));
        }
      }
      groups.forEach(
          (name, options) -> {
            List<String> all = options.names();
            if (all.stream().allMatch(option -> options.text(option).matches("(?i)true|false"))) {
              List<String> ticked =
                  all.stream()
                      .filter(option -> Boolean.parseBoolean(options.text(option)))
                      .toList();
              all.forEach(option -> answers.put(name + "." + option, options.get(option)));
              answers.put(name, all.size() == 1 ? (Object) !ticked.isEmpty() : Item.single(ticked));
            }
          });
    }

    /** Returns the answers that the last assignment lacks. */
    List<String> unanswered() {
      return answers.names().stream()
          .filter(name -> answers.get(name) == null || "".equals(answers.get(name)))
          .toList();
    }

    private void checkInput(String name, String cell) {
      if (!answers.has(name) && !cell.isEmpty()) {
        inputsSent.add(name);
      } else if (answers.has(name) && inputsSent.contains(name) && rows.wants(name)) {
        throw new InputException(
            "In %s, %s may mean the input or the answer of that name. Name the column in full, as %s."
                .formatted(source.path(), Words.quote(name), Words.quote(ANSWER + name)));
      }
    }
  }
}
