package org.pcal.examples.plugin;

import java.util.stream.IntStream;
import org.pcal.api.Featurizer;
import org.pcal.api.Table;
import org.pcal.tck.FeaturizerContract;

class LengthTest extends FeaturizerContract {
  @Override
  protected Featurizer featurizer() {
    return new Length("reply");
  }

  @Override
  protected Table rows() {
    return Table.empty()
        .with("reply", IntStream.range(0, 10).mapToObj("ha"::repeat).toArray(String[]::new));
  }
}
