package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcal.api.Classes;
import org.pcal.api.Column;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Table;
import org.pcal.core.internal.features.FeatureSet;
import org.pcal.core.internal.history.History;
import org.pcal.core.internal.history.Leaks;
import org.pcal.core.internal.history.OldRows;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Crossing;
import org.pcal.core.internal.table.Pool;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/** Reads a model's history as the model reads its pool, and has a {@link History} fitted to it. */
final class HistoryReader {
  private static final int MOST_ROWS = 500_000;

  /** Each class gets a feature on every row of the pool. */
  private static final int MOST_CLASSES = 200;

  /** Each pair of the columns that identify items is a kind of item too, so they must be few. */
  private static final int MOST_ITEM_COLUMNS = 5;

  /**
   * A column with more values than this may identify items. A prediction with fewer is a verdict.
   */
  private static final int FEW_VALUES = 12;

  private final Pool pool;
  private final Roles roles;
  private final Label label;
  private final Predictions predictions;
  private final FeatureSet features;
  private final List<String> free;
  private final Consumer<String> warnings;

  /**
   * Prepares to read for one model.
   *
   * @param features what is learnt from, without the history
   * @param warnings takes what was odd about the history, or left out of it
   */
  HistoryReader(
      Pool pool,
      Roles roles,
      Label label,
      Predictions predictions,
      FeatureSet features,
      Consumer<String> warnings) {
    this.warnings = warnings;
    this.pool = pool;
    this.roles = roles;
    this.label = label;
    this.predictions = predictions;
    this.features = features;
    free =
        Stream.of(
                roles.learntFrom(),
                roles.proxies(),
                Crossing.columns(pool.header(), predictions.factors()))
            .flatMap(List::stream)
            .distinct()
            .toList();
  }

  /** Returns the tables of a model's history, cut down to what can teach a pool. */
  static List<OldRows> tables(Settings settings, Pool pool, Label label) {
    List<OldRows> tables = new ArrayList<>();
    for (String name : settings.all(Setting.HISTORY)) {
      Table rows = settings.history().get(name);
      if (rows == null) {
        throw OldRows.fault(
            name,
            "the rows are missing, since settings cannot hold them. Give them to the model again.");
      }
      tables.add(OldRows.of(name, rows, pool.header(), label.names()));
    }
    long size = tables.stream().mapToLong(old -> old.rows().size()).sum();
    if (size > MOST_ROWS) {
      throw new InputException(
          "The history has %s labelled rows, but the limit is %s. Leave out the oldest."
              .formatted(size, MOST_ROWS));
    }
    return tables;
  }

  /** Returns what some tables teach, unless none of their rows can be used. */
  Optional<History> fit(List<OldRows> tables, Learner learner) {
    if (label.width() > MOST_CLASSES) {
      throw new InputException(
          "A history can teach up to %s classes, but there are %s. Leave out --history."
              .formatted(MOST_CLASSES, label.width()));
    }
    Leaks leaks =
        new Leaks(
            pool,
            label.names(),
            List.of(roles.same(), free),
            roles.same().isEmpty() ? roles.clusters().stream().limit(1).toList() : roles.same());
    List<History.Lesson> lessons = new ArrayList<>();
    for (OldRows old : tables) {
      OldRows usable = ofKnownClasses(leaks.screen(old, warnings));
      if (usable.rows().size() > 0) {
        lessons.add(lesson(usable));
      }
    }
    if (lessons.isEmpty()) {
      return Optional.empty();
    }
    Table cells = Table.concat(lessons.stream().map(History.Lesson::cells).toList());
    History.Lesson all =
        new History.Lesson(
            cells,
            filled(Rows.concatFeatures(lessons.stream().map(History.Lesson::features).toList())),
            Vectors.concat(lessons.stream().map(History.Lesson::labels).toList()));
    Optional<Classes> classes =
        label.names().size() == 1 ? label.classes(label.names().get(0)) : Optional.empty();
    List<String> outcomes =
        classes
            .map(Classes::names)
            .orElseGet(
                () -> IntStream.rangeClosed(1, label.width()).mapToObj(k -> "" + k).toList());
    return Optional.of(
        new History(
            all,
            features,
            features.screening(learner),
            outcomes,
            classes.isPresent(),
            items(cells)));
  }

  /** An earlier evaluation may have had classes that this one has not, or not yet. */
  private OldRows ofKnownClasses(OldRows old) {
    Table rows = old.rows();
    for (String column : label.names()) {
      Optional<Classes> classes = label.classes(column);
      if (classes.isPresent()) {
        int[] positions = classes.get().indicesOf(rows.column(column));
        rows = rows.select(Vectors.where(positions.length, row -> positions[row] >= 0));
      }
    }
    if (rows.size() < old.rows().size()) {
      warnings.accept(
          "The history %s has %s whose class this table does not show, which are left out. To use them, list all classes with --classes."
              .formatted(
                  OldRows.quoted(old.name()), Words.count(old.rows().size() - rows.size(), "row")));
    }
    return new OldRows(old.name(), rows);
  }

  private History.Lesson lesson(OldRows old) {
    List<String> lacking =
        free.stream().filter(c -> Columns.find(old.rows(), c).isEmpty()).toList();
    if (!lacking.isEmpty()) {
      warnings.accept(
          "The history %s lacks %s, and teaches from the other columns. If they have other names there, rename them."
              .formatted(OldRows.quoted(old.name()), Words.list(lacking)));
    }
    Table cells = Table.empty();
    for (String name : pool.header().names()) {
      cells = cells.with(name, Columns.orBlanks(old.rows(), name));
    }
    for (String name : free) {
      if (!Columns.get(cells, name).isNumeric() && readsAsNumbers(name)) {
        throw OldRows.fault(
            old.name(),
            "column %s has text, but the table has numbers there. Spell them alike."
                .formatted(Words.quote(name)));
      }
    }
    try {
      Table read = predictions.read(cells);
      return new History.Lesson(
          read,
          features.encode(read, new double[0][]),
          label.values(old.rows(), predictions.forVocabulary(Table.empty(), cells)));
    } catch (InputException e) {
      throw OldRows.fault(old.name(), "a cell cannot be read. " + e.getMessage());
    }
  }

  private boolean readsAsNumbers(String column) {
    return features.names().contains(column) && pool.profile(column).texts() == 0;
  }

  /** Puts a column's mean in the place of its blanks, where the pool has none to say what to do. */
  private static Features filled(Features features) {
    for (double[] column : features.columns()) {
      double mean = Arrays.stream(column).filter(Double::isFinite).average().orElse(0);
      Arrays.setAll(column, row -> Double.isFinite(column[row]) ? column[row] : mean);
    }
    return features;
  }

  /**
   * Returns the sets of columns that may identify items, the coarsest first: each column of many
   * names, such as a question, then each with the judges' verdicts, then each pair, then the key of
   * shared answers.
   */
  private List<List<String>> items(Table old) {
    List<String> names =
        Stream.of(
                roles.clusters().stream(),
                roles.same().stream(),
                free.stream().filter(c -> !roles.predictions().contains(c) && isNamed(c, old)),
                Stream.of(pool.id()))
            .flatMap(columns -> columns)
            .filter(column -> values(old, column) > FEW_VALUES)
            .distinct()
            .limit(MOST_ITEM_COLUMNS)
            .sorted(Comparator.comparingLong(column -> values(old, column)))
            .toList();
    List<String> verdicts =
        roles.predictions().stream()
            .filter(column -> values(old, column) > 1 && values(old, column) <= FEW_VALUES)
            .toList();
    List<List<String>> items = new ArrayList<>();
    names.forEach(name -> items.add(List.of(name)));
    names.forEach(name -> items.add(Stream.concat(Stream.of(name), verdicts.stream()).toList()));
    for (int b = 1; b < names.size(); b++) {
      for (int a = 0; a < b; a++) {
        items.add(List.of(names.get(a), names.get(b)));
      }
    }
    items.add(roles.same());
    Set<Set<String>> seen = new HashSet<>();
    return items.stream().filter(item -> !item.isEmpty() && seen.add(Set.copyOf(item))).toList();
  }

  private boolean isNamed(String column, Table old) {
    return !Columns.get(old, column).isNumeric()
        || predictions.factors().contains(column)
        || roles.features().stream().anyMatch(v -> v.column().equals(column) && v.isCategory(pool));
  }

  private static long values(Table old, String name) {
    Column cells = Columns.get(old, name);
    return IntStream.range(0, cells.size())
        .mapToObj(cells::text)
        .filter(t -> !t.isEmpty())
        .distinct()
        .count();
  }
}
