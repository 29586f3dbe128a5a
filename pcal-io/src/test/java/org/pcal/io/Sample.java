package org.pcal.io;

import java.util.Random;
import java.util.stream.IntStream;
import org.pcal.api.Table;
import org.pcal.core.Budget;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;

/** A small generated study, one of whose categories would be markup if it were not escaped. */
final class Sample {
  static final String MARKUP = "<img src=x onerror=alert(1)> & \"" + "long_name_".repeat(8);
  static final Pcal PCAL = Pcal.create().withThreads(1);
  static final Model MODEL =
      Model.of("y ~ x + g")
          .withPredictions("w1", "w2")
          .withTiers("preference(cost=1, answers=derived)")
          .withLabelCost(10);

  private static final int ROWS = 600;
  private static final int PILOT = 100;

  static final Table LABELLED = generate();
  static final Table TABLE =
      LABELLED.with(
          "y",
          IntStream.range(0, ROWS)
              .mapToDouble(row -> row < PILOT ? LABELLED.numbers("y")[row] : Double.NaN)
              .toArray());
  static final Study PLANNED = PCAL.study(TABLE, MODEL).plan(Budget.of(600));
  static final Study ANSWERED = PLANNED.record(LABELLED);

  private Sample() {}

  private static Table generate() {
    Random random = new Random(1);
    String[] ids = new String[ROWS];
    String[] groups = new String[ROWS];
    String[] preferences = new String[ROWS];
    double[][] v = new double[4][ROWS];
    for (int row = 0; row < ROWS; row++) {
      ids[row] = "r" + row;
      groups[row] = random.nextBoolean() ? "1st" : MARKUP;
      v[0][row] = random.nextGaussian();
      v[1][row] = v[0][row] + random.nextGaussian();
      v[2][row] = v[1][row] + random.nextGaussian();
      v[3][row] = v[1][row] + random.nextGaussian();
      preferences[row] =
          Math.abs(v[2][row] - v[1][row]) < Math.abs(v[3][row] - v[1][row]) ? "w1" : "w2";
    }
    return Table.empty()
        .with("id", ids)
        .with("g", groups)
        .with("x", v[0])
        .with("y", v[1])
        .with("w1", v[2])
        .with("w2", v[3])
        .with("preference", preferences);
  }
}
