package org.pcal.examples.plugin;

import java.util.List;
import org.pcal.api.Price;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.tck.TierContract;

class VerdictTest extends TierContract {
  @Override
  protected Tier tier() {
    return new Verdict(2, Price.of(1));
  }

  @Override
  protected Table rows() {
    return Table.empty().with("verdict", new String[] {"Pass", "f", "P", "fail"});
  }

  @Override
  protected List<String> unreadableAnswers() {
    return List.of("maybe", "1");
  }
}
