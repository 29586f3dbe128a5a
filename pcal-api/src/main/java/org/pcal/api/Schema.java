package org.pcal.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The columns that a model uses, known before any file is read. A table need not have them all.
 *
 * @param fields each use of a column; one column may have several
 * @param complete whether no other column is used. It is false if a plugin could not be asked
 */
public record Schema(List<Field> fields, boolean complete) {
  /** The schema of a caller who has not said what will be used. */
  public static final Schema UNKNOWN = new Schema(List.of(), false);

  /** Copies the fields. */
  public Schema {
    fields = List.copyOf(fields);
  }

  /** What a column's cells must be. Of two types of one column, the later in this list holds. */
  public enum Type {
    /** Numbers, categories or a mixture. NA is a blank, and letter case does not count. */
    ANY,
    /** Either numbers or categories: a word among numbers is a mistake. */
    NUMBER_OR_CATEGORY,
    /** Numbers, of which yes and no are 1 and 0. */
    NUMBER,
    /** Names, even if they look like numbers. NA is a blank, and letter case does not count. */
    CATEGORY,
    /** Text exactly as written. */
    TEXT
  }

  /** What a column is for. */
  public enum Role {
    /** The rows' key, or a part of it. */
    ID,
    /** Marks rows that are not independent. */
    CLUSTER,
    /** What a label fills. */
    OUTCOME,
    /** What a tier's answer fills. */
    ANSWER,
    /** A variable of the formula. */
    COVARIATE,
    /** A category that the target reads, such as a group or a player. */
    GROUP,
    /** A free prediction. */
    PREDICTION,
    /** What only learners and tiers see. */
    FEATURE,
    /** How much a row counts. */
    WEIGHT,
    /** A price that differs by row. */
    COST,
    /** Whatever else a caller asks for. */
    OTHER;

    /** Returns whether every row needs a value in such a column, once its level is known. */
    public boolean required() {
      return switch (this) {
        case ID, CLUSTER, COVARIATE, GROUP, WEIGHT, COST -> true;
        default -> false;
      };
    }
  }

  /**
   * One use of a column.
   *
   * @param name the name, as the model spells it. In a feature's, {@code *} stands for any text
   * @param type what its cells must be
   * @param role what it is for
   * @param level when it becomes known: 0 if it is free, else with the answer of that paid level,
   *     counting the tiers from 1 and the label last
   */
  public record Field(String name, Type type, Role role, int level) {
    /** Returns whether this is a pattern that fits a column's name, in any letter case. */
    public boolean matches(String column) {
      if (role != Role.FEATURE || !name.contains("*")) {
        return false;
      }
      String text = column.toLowerCase(Locale.ROOT);
      String[] parts = name.toLowerCase(Locale.ROOT).split("\\*", -1);
      String last = parts[parts.length - 1];
      int end = text.startsWith(parts[0]) ? parts[0].length() : -1;
      for (int p = 1; p < parts.length - 1 && end >= 0; p++) {
        int start = text.indexOf(parts[p], end);
        end = start < 0 ? -1 : start + parts[p].length();
      }
      return end >= 0 && text.substring(end).endsWith(last);
    }
  }

  /** Returns a copy that also has some fields. */
  public Schema plus(List<Field> more) {
    List<Field> all = new ArrayList<>(fields);
    all.addAll(more);
    return new Schema(all, complete);
  }

  /** Returns the distinct names. */
  public List<String> names() {
    return fields.stream().map(Field::name).distinct().toList();
  }

  /** Returns the distinct names of the columns in a role. */
  public List<String> names(Role role) {
    return fields.stream().filter(f -> f.role == role).map(Field::name).distinct().toList();
  }

  /** Returns the distinct names of the columns that have to be bought. */
  public List<String> paid() {
    return fields.stream().filter(f -> f.level > 0).map(Field::name).distinct().toList();
  }

  /** Returns the type of a column, if a field names it or else a pattern matches it. */
  public Optional<Type> type(String name) {
    Type strictest = null;
    for (Field field : fields) {
      if (field.name.equals(name) && (strictest == null || field.type.compareTo(strictest) > 0)) {
        strictest = field.type;
      }
    }
    return Optional.ofNullable(strictest)
        .or(() -> fields.stream().filter(f -> f.matches(name)).map(Field::type).findFirst());
  }
}
