package org.pcal.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.Prompt;

/**
 * One question about one row: a label, or one tier's answer. {@link Study#record} takes its answers
 * in a table with the id and each field's column.
 *
 * @param id the row's id
 * @param level the tier's name, or {@code label}
 * @param cells what is shown of the row, by column
 * @param fields the answers that it still lacks
 */
public record Task(String id, String level, Map<String, String> cells, List<Field> fields) {
  /**
   * A column that holds a study's ids in any table of answers, whatever the model calls them. It is
   * for tools that keep the name {@code id} for their own numbers.
   */
  public static final String ID_COLUMN = "pcal_id";

  /** Copies the collections, in their order. */
  public Task {
    cells = Collections.unmodifiableMap(new LinkedHashMap<>(cells));
    fields = List.copyOf(fields);
  }

  /**
   * One answer to give.
   *
   * @param column the column in which to record it. A blind comparison has one of its own
   * @param prompt the question, and the answers on offer after the options
   * @param options the cells to compare, in the order in which to show them
   */
  public record Field(String column, Prompt prompt, List<Option> options) {
    /** Copies the list. */
    public Field {
      options = List.copyOf(options);
    }
  }

  /**
   * One side of a comparison.
   *
   * @param answer what to record if it is chosen: its column's name or, if blind, a letter
   * @param column where a table of tasks holds its cell, which {@code record} checks if it is there
   * @param cell what to show, which may be blank
   */
  public record Option(String answer, String column, String cell) {}
}
