package org.pcal.examples.plugin;

import java.util.List;
import org.pcal.api.Price;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.tck.TierContract;

class RankingTest extends TierContract {
  @Override
  protected Tier tier() {
    return new Ranking(List.of("a", "b", "c"), Price.of(1));
  }

  @Override
  protected Table rows() {
    return Table.empty()
        .with("a", new double[] {1, 2})
        .with("b", new double[] {2, 0})
        .with("c", new double[] {3, 5})
        .with("ranking", new String[] {"b > a > c", "c>b>a"});
  }

  @Override
  protected List<String> unreadableAnswers() {
    return List.of("a>b", "a>b>b");
  }
}
