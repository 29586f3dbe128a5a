package org.pcal.nuisance.tribuo;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.tck.LearnerContract;
import org.tribuo.regression.rtree.CARTRegressionTrainer;
import org.tribuo.regression.rtree.impurity.MeanSquaredError;
import org.tribuo.regression.slm.ElasticNetCDTrainer;
import org.tribuo.regression.slm.LARSLassoTrainer;

class TribuoLearnerTest extends LearnerContract {
  @Override
  protected Learner learner() {
    return TribuoLearner.of(
        seed -> new CARTRegressionTrainer(6, 20, 0, 1, new MeanSquaredError(), seed));
  }

  @Test
  void refusesATrainerThatIgnoresWeights() {
    assertThatThrownBy(() -> TribuoLearner.of(seed -> new ElasticNetCDTrainer(0.01, 0.5)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ElasticNetCDTrainer mishandles sample weights");
  }

  @Test
  void refusesATrainerThatGetsTheWeightedInterceptWrong() {
    assertThatThrownBy(() -> TribuoLearner.of(seed -> new LARSLassoTrainer()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("LARSLassoTrainer mishandles sample weights");
  }
}
