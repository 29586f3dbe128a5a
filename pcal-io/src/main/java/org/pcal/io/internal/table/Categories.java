package org.pcal.io.internal.table;

import static org.pcal.core.internal.text.Words.quote;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Column;
import org.pcal.api.Schema;
import org.pcal.api.Schema.Role;
import org.pcal.core.internal.table.CellKind;

/** Reads a column of categories: which spellings are one value, and which are blanks. */
final class Categories {
  /** A column with more distinct texts than this holds no categories to reconcile. */
  private static final int MOST_VALUES = 10_000;

  private final Settings settings;
  private final Schema schema;
  private final Map<String, Written> columns;
  private final Places places;

  Categories(Settings settings, Map<String, Written> columns, Places places) {
    this.settings = settings;
    this.schema = settings.schema;
    this.columns = columns;
    this.places = places;
  }

  /**
   * Blanks the spellings of NA, and gives each value its commonest spelling.
   *
   * @param problem why the cells are no numbers, if they are not
   */
  Column read(String name, Written written, @Nullable String problem) {
    Written cells = withSortedLists(name, written);
    Set<String> kept = missingSpellingsThatAreValues(name, cells);
    Predicate<String> blank = text -> Spellings.isMissing(text) && !kept.contains(text);
    Map<String, String> changes = respellings(name, cells);
    Written respelt =
        cells.map(
            chunk ->
                chunk.respell(text -> blank.test(text) ? "" : changes.getOrDefault(text, text)));
    return ChunkedColumn.of(respelt, false, problem, origin(name, cells, blank));
  }

  /** Returns whether a column serves only as a feature, and will be taken as free text. */
  boolean isFreeText(String name, Written cells) {
    boolean otherUse =
        schema.fields().stream().anyMatch(f -> f.name().equals(name) && f.role() != Role.FEATURE);
    Column first =
        ChunkedColumn.of(cells, false, null, null).slice(0, Math.min(cells.size(), MOST_VALUES));
    return !otherUse && CellKind.of(first) != CellKind.CATEGORY;
  }

  /**
   * Makes a list of words one value whatever its order, unless it is a tier's ranking or a feature.
   */
  private Written withSortedLists(String name, Written cells) {
    boolean sets =
        is(name, Role.OUTCOME, Role.PREDICTION, Role.GROUP, Role.COVARIATE)
            && !is(name, Role.ANSWER, Role.FEATURE)
            && !settings.uncounted;
    int row = sets ? cells.firstText(ListCells::hasSeveralWords) : -1;
    if (row < 0) {
      return cells;
    }
    settings.warnings.accept(
        "Column '%s' holds lists, such as %s on %s. Each list counts as one value, whatever its order. If the order matters, add --text %s."
            .formatted(name, quote(cells.text(row)), places.of(row), name));
    return cells.map(chunk -> chunk.respell(ListCells::sorted));
  }

  /**
   * Returns the spellings of NA that name a value here. Those are the ones that the model lists as
   * classes, and those of a column that is kept as written and shares other values with this one.
   */
  private Set<String> missingSpellingsThatAreValues(String name, Written cells) {
    Set<String> own = cells.texts(MOST_VALUES);
    Set<String> kept = new HashSet<>();
    if (settings.uncounted || own.stream().noneMatch(Spellings::isMissing)) {
      return kept;
    }
    List<String> classes = settings.classes.stream().map(Spellings::categoryKey).toList();
    if (is(name, Role.OUTCOME, Role.PREDICTION) || sharesValues(own, settings.classes)) {
      own.stream().filter(text -> classes.contains(Spellings.categoryKey(text))).forEach(kept::add);
    }
    columns.forEach(
        (peer, theirs) -> {
          if (schema.type(peer).equals(Optional.of(Schema.Type.TEXT))
              && is(peer, Role.OUTCOME, Role.PREDICTION, Role.GROUP)
              && sharesValues(own, theirs.texts(MOST_VALUES))) {
            theirs.texts(MOST_VALUES).stream()
                .filter(text -> Spellings.isMissing(text) && own.contains(text) && kept.add(text))
                .forEach(
                    text ->
                        settings.warnings.accept(
                            "In column '%s', %s was read as a value, as it is in '%s'. Where it means no value, leave the cell blank."
                                .formatted(name, quote(text), peer)));
          }
        });
    return kept;
  }

  private static boolean sharesValues(Set<String> own, Iterable<String> others) {
    for (String other : others) {
      if (own.contains(other) && !Spellings.isMissing(other)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Maps each rarer spelling of a value to the commonest. The columns that a target reads, such as
   * two of players, share their spellings.
   */
  private Map<String, String> respellings(String name, Written cells) {
    List<String> peers = is(name, Role.GROUP) ? schema.names(Role.GROUP) : List.of(name);
    Map<String, Integer> counts = new TreeMap<>();
    for (String peer : peers) {
      Written texts = peer.equals(name) ? cells : columns.get(peer);
      if (texts != null) {
        texts.forEachText(
            (text, count) -> {
              if (counts.size() <= MOST_VALUES && !Spellings.isMissing(text)) {
                counts.merge(text, count, Integer::sum);
              }
            });
      }
    }
    Map<String, String> changes = counts.size() > MOST_VALUES ? Map.of() : toCommonest(counts);
    int row = changes.isEmpty() ? -1 : cells.firstText(changes::containsKey);
    if (row >= 0 && !isFreeText(name, cells)) {
      String text = cells.text(row);
      settings.warnings.accept(
          "In column '%s', %s on %s was read as %s, and likewise any other such spelling. To keep them apart, add --text %s."
              .formatted(
                  name,
                  quote(text),
                  places.of(row),
                  quote(changes.getOrDefault(text, text)),
                  String.join(",", peers)));
    }
    return changes;
  }

  private static Map<String, String> toCommonest(Map<String, Integer> counts) {
    Map<String, Map.Entry<String, Integer>> commonest = new HashMap<>();
    for (Map.Entry<String, Integer> entry : counts.entrySet()) {
      commonest.merge(
          Spellings.categoryKey(entry.getKey()),
          entry,
          (first, second) -> second.getValue() > first.getValue() ? second : first);
    }
    Map<String, String> changes = new HashMap<>();
    for (String text : counts.keySet()) {
      String usual = Objects.requireNonNull(commonest.get(Spellings.categoryKey(text))).getKey();
      if (!usual.equals(text)) {
        changes.put(text, usual);
      }
    }
    return changes;
  }

  /** Remembers the first NA, so that an error about blanks can name it. */
  private Origin origin(String name, Written cells, Predicate<String> blank) {
    boolean[] any = {false};
    cells.forEachText((text, count) -> any[0] |= blank.test(text));
    if (!any[0]) {
      return new Origin(places);
    }
    int row = cells.firstText(blank);
    String fact =
        "%s counts as a blank (to keep it as a category, add --text %s)"
            .formatted(quote(cells.text(row)), name);
    if (is(name, Role.OUTCOME) && mayHaveAClassNamedNa(cells)) {
      settings.warnings.accept(
          "In column '%s', from %s on, %s.".formatted(name, places.of(row), fact));
    }
    return new Origin(places, row, ", where " + fact);
  }

  /** NA is in doubt among codes of two capitals, or where empty cells mark the unlabelled rows. */
  private static boolean mayHaveAClassNamedNa(Written cells) {
    long[] filled = {cells.plainNumbers()};
    cells.forEachText((text, count) -> filled[0] += count);
    Set<String> values = cells.texts(MOST_VALUES);
    return filled[0] < cells.size()
        || (values.size() > 1 && values.stream().allMatch(text -> text.matches("[A-Z]{2}")));
  }

  private boolean is(String name, Role... roles) {
    return schema.fields().stream()
        .anyMatch(field -> field.name().equals(name) && List.of(roles).contains(field.role()));
  }
}
