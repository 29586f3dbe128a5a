package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcal.api.Blocks;
import org.pcal.api.Column;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.internal.features.FeatureSet;
import org.pcal.core.internal.formula.ModelMatrix;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Keys;
import org.pcal.core.internal.table.Levels;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Sharing;

/** Turns raw rows into the engine's. It reads no outcome and no tier's answer. */
record Encoder(
    Roles roles,
    ModelMatrix matrix,
    Recentring recentring,
    boolean packed,
    List<Levels> factors,
    List<MidRanks> ranks,
    @Nullable ProxyLayout proxied,
    Predictions predictions,
    FeatureSet features,
    @Nullable SharedKeys shared,
    PaidStages paidStages,
    @Nullable Levels groups)
    implements Blocks.Mapper<Table, Rows> {
  @Override
  public Rows apply(Table raw) {
    Table block = predictions.read(raw);
    int size = block.size();
    long[] keys = Keys.of(block, roles.id());
    long[] clusters = roles.clustersOf(block, keys);
    Sharing sharing = shared == null ? Sharing.NONE : shared.of(raw);
    if (shared != null && shared.areClusters()) {
      clusters = sharing.keys();
    }
    double[] weights = roles.weightsOf(block);
    ModelMatrix.Values values = variable -> matrix.values(variable, block);
    double[][] formula = matrix.pack(values, size);
    double[][] centred = recentring.apply(formula);
    List<double[]> x = new ArrayList<>(List.of(packed ? centred : matrix.unpack(centred)));
    factors.forEach(f -> x.add(Arrays.stream(f.codes(block)).asDoubleStream().toArray()));
    ranks.forEach(column -> x.add(column.of(block)));
    x.addAll(List.of(matrix.offset(values)));

    Table inputs = inputs(block, weights);
    if (proxied != null) {
      x.addAll(proxied.encode(block, inputs));
    }
    return new Rows(
        inputs,
        keys,
        clusters,
        clusters,
        roles.dependenceOf(block).with(sharing),
        x.toArray(double[][]::new),
        features.encode(block, matrix.narrow(formula)),
        weights,
        sharing.divide(Prices.of(paidStages, inputs, block)),
        groups == null ? new int[size] : groups.codes(block));
  }

  /** Returns the tiers' inputs. A table without columns has no rows, so one is always there. */
  private Table inputs(Table block, double[] weights) {
    Table inputs = predictions.forVocabulary(Table.empty(), block);
    for (Tier tier : paidStages.tiers()) {
      for (String name : tier.inputs()) {
        Column cells = Columns.get(block, name);
        inputs =
            inputs.with(name, predictions.isNumeric(name) ? Column.of(cells.numbers()) : cells);
      }
    }
    return inputs.names().isEmpty() ? inputs.with("(weight)", weights) : inputs;
  }

  Encoder with(PaidStages newStages, @Nullable Levels newGroups) {
    return new Encoder(
        roles,
        matrix,
        recentring,
        packed,
        factors,
        ranks,
        proxied,
        predictions,
        features,
        shared,
        newStages,
        newGroups);
  }
}
