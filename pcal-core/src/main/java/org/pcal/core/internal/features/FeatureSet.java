package org.pcal.core.internal.features;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Features;
import org.pcal.api.Featurizer;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Table;
import org.pcal.core.internal.table.Columns;

/** All that learners see of a row for free: the formula's columns, and then some parts. */
public final class FeatureSet implements Serializable {
  /** Optional sources with fewer columns than this are screened together. */
  private static final int LEAST_APART = 8;

  private final List<String> covariates;
  private final List<Part> parts;
  private final Map<String, String> cells;
  private final List<String> notes;
  private final List<String> names = new ArrayList<>();

  /** For each column, category and sparse group of the features, the part that made it. */
  private final List<Part> ownerOfColumn = new ArrayList<>();

  private final List<Part> ownerOfCategory = new ArrayList<>();
  private final List<Part> ownerOfGroup = new ArrayList<>();
  private double sparseEntries;

  /**
   * The features of one column, or of one featurizer.
   *
   * @param source the name under which the result reports what they contribute. It is empty for
   *     those that the formula or the target brings, which the user cannot drop
   * @param optional whether {@link Screening} may keep their columns from the learner
   */
  public record Part(String source, boolean optional, Featurizer.Encoding encoding)
      implements Serializable {
    /** Returns features that the learner always gets. */
    public static Part fixed(String source, Featurizer.Encoding encoding) {
      return new Part(source, false, encoding);
    }
  }

  /**
   * Lays the features out.
   *
   * @param covariates the names of the formula's columns that learners see
   * @param cells the columns that the learner wants as they are, each with its source
   * @param someRows rows of the pool, perhaps none, that show how large the sparse groups are
   * @param notes what was assumed about the columns
   */
  public FeatureSet(
      List<String> covariates,
      List<Part> parts,
      Map<String, String> cells,
      Table someRows,
      List<String> notes) {
    this.covariates = List.copyOf(covariates);
    this.parts = List.copyOf(parts);
    this.cells = new LinkedHashMap<>(cells);
    this.notes = List.copyOf(notes);
    names.addAll(covariates);
    covariates.forEach(name -> ownerOfColumn.add(Part.fixed("", rows -> List.of())));
    for (Part part : parts) {
      for (FeatureGroup group : part.encoding.encode(someRows)) {
        if (group instanceof FeatureGroup.Dense dense) {
          names.addAll(dense.names());
          dense.names().forEach(name -> ownerOfColumn.add(part));
        } else if (group instanceof FeatureGroup.Sparse sparse) {
          ownerOfGroup.add(part);
          sparseEntries +=
              Arrays.stream(sparse.values()).mapToInt(row -> row.length).average().orElse(0);
        } else {
          ownerOfCategory.add(part);
        }
      }
    }
  }

  /** Returns the parts, in the order of their features. */
  public List<Part> parts() {
    return parts;
  }

  /** Returns the names of the columns. */
  public List<String> names() {
    return names;
  }

  /** Returns what was assumed about the columns, in sentences. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the mean number of entries that a row has in the sparse groups. */
  public double sparseEntries() {
    return sparseEntries;
  }

  /** Returns the features of some rows, given the formula's columns. */
  public Features encode(Table block, double[][] covariateColumns) {
    Table raw = Table.empty();
    for (String name : cells.keySet()) {
      raw = raw.with(name, Columns.get(block, name));
    }
    Features features =
        new Features(block.size(), covariateColumns, new int[0][], covariates, List.of(), raw)
            .plus(parts.stream().flatMap(part -> part.encoding.encode(block).stream()).toList());
    if (!features.names().equals(names)
        || features.categories().length != ownerOfCategory.size()
        || features.groups().size() != ownerOfGroup.size()) {
      throw new InputException(
          "A featurizer gave other features for some rows than for others. Mend it, or leave it out of --features.");
    }
    return features;
  }

  /** Returns a learner that copes with these features, however many they are. */
  public Learner screening(Learner learner) {
    Map<String, List<Integer>> bySource = new LinkedHashMap<>();
    for (int j = 0; j < names.size(); j++) {
      if (ownerOfColumn.get(j).optional) {
        bySource.computeIfAbsent(ownerOfColumn.get(j).source, key -> new ArrayList<>()).add(j);
      }
    }
    List<Integer> together = new ArrayList<>();
    List<List<Integer>> sets = new ArrayList<>(List.of(together));
    for (List<Integer> own : bySource.values()) {
      if (own.size() < LEAST_APART) {
        together.addAll(own);
      } else {
        sets.add(own);
      }
    }
    return new Screening(
        learner,
        names,
        sets.stream()
            .filter(set -> !set.isEmpty())
            .map(set -> set.stream().mapToInt(Integer::intValue).toArray())
            .toList(),
        false);
  }

  /** Returns the sources that are optional, or those that are not, in order. */
  List<String> sources(boolean optional) {
    return parts.stream()
        .filter(part -> part.optional == optional && !part.source.isEmpty())
        .map(Part::source)
        .distinct()
        .toList();
  }

  /** Returns some rows' features as if some sources said nothing. Their columns become zeros. */
  Features without(Collection<String> sources, Features features) {
    Set<String> gone = Set.copyOf(sources);
    double[][] columns = features.columns().clone();
    for (int j = 0; j < columns.length; j++) {
      Part owner = ownerOfColumn.get(j);
      if (gone.contains(owner.source)) {
        columns[j] = new double[features.size()];
      } else if (owner.encoding instanceof PredictionRange range) {
        columns[j] =
            PredictionRange.of(
                range.predictions().stream()
                    .filter(prediction -> !gone.contains(prediction.column()))
                    .map(prediction -> features.columns()[names.indexOf(prediction.name())])
                    .toList(),
                features.size());
      }
    }
    return new Features(
        features.size(),
        columns,
        kept(ownerOfCategory, gone).mapToObj(c -> features.categories()[c]).toArray(int[][]::new),
        names,
        kept(ownerOfGroup, gone).mapToObj(features.groups()::get).toList(),
        blanked(features.cells(), gone));
  }

  private static IntStream kept(List<Part> owners, Set<String> gone) {
    return IntStream.range(0, owners.size()).filter(k -> !gone.contains(owners.get(k).source));
  }

  private Table blanked(Table raw, Set<String> gone) {
    Table left = raw;
    for (String name : raw.names()) {
      if (gone.contains(cells.get(name))) {
        left = left.with(name, new String[raw.size()]);
      }
    }
    return left;
  }
}
