package org.pcal.eif.internal.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pcal.api.Candidates;
import org.pcal.eif.internal.Engine;
import org.pcal.eif.internal.Item;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Purchases;

class NestedGainsTest {
  /** Otherwise a row's probability would depend on its own label, and the estimate be biased. */
  @Test
  void aFoldsGainsSeeNoneOfItsOwnAnswers() {
    Engine engine = new Engine(Item.generate(300, 1, false, 1), "ols");
    Item changed = engine.itemsOf(engine.scheme(false).pilot(100).rows()).get(17);
    Candidates before = candidates(engine);
    Candidates after =
        candidates(
            new Engine(
                engine.items.stream()
                    .map(item -> item.id() == changed.id() ? item.withLabel(item.y() + 25) : item)
                    .toList(),
                "ols"));

    int[] folds = engine.folds();
    int own = folds[engine.items.indexOf(changed)];
    List<Double> features = engine.items.stream().map(item -> item.features()[0]).toList();
    assertThat(before.size()).isEqualTo(300);
    for (int i = 0; i < before.size(); i++) {
      boolean same =
          before.gains()[0][i] == after.gains()[0][i]
              && before.gains()[1][i] == after.gains()[1][i];
      assertThat(same).isEqualTo(folds[features.indexOf(before.features().columns()[0][i])] == own);
    }
  }

  private static Candidates candidates(Engine engine) {
    List<Candidates> seen = new ArrayList<>();
    engine.optimizer =
        problem -> {
          seen.add(problem.rows());
          return rows -> new double[rows.levels()][rows.size()];
        };
    Purchases pilot = engine.scheme(false).pilot(100);
    var unused =
        engine.scheme(false).draw(pilot, engine.answers(pilot), 1).apply(Allowance.of(500));
    return seen.get(0);
  }
}
