package org.pcal.tck;

import java.util.List;
import java.util.Map;
import org.pcal.api.Context;
import org.pcal.api.InputException;
import org.pcal.api.Learner;

/**
 * A context with given contents, to call a factory in a test. It offers no learners.
 *
 * @param outcomes the names of the outcome's columns
 * @param covariates the names of the formula's columns
 * @param predictions the names of the prediction columns
 * @param categories the levels of each category column
 */
public record FixedContext(
    List<String> outcomes,
    List<String> covariates,
    List<String> predictions,
    Map<String, List<String>> categories)
    implements Context {

  @Override
  public List<String> levels(String column) {
    List<String> levels = categories.get(column);
    if (levels == null) {
      throw new InputException("There is no column '" + column + "'.");
    }
    return levels;
  }

  @Override
  public Learner learner(String specification) {
    throw new InputException("There is no learner '" + specification + "'.");
  }
}
