package org.pcal.core.internal.plugin;

import java.util.List;
import org.pcal.api.Context;
import org.pcal.api.InputException;
import org.pcal.api.Learner;

/** The context of a factory that serves no study, as a file format's does. */
public final class NoStudy implements Context {
  @Override
  public List<String> outcomes() {
    return List.of();
  }

  @Override
  public List<String> covariates() {
    return List.of();
  }

  @Override
  public List<String> predictions() {
    return List.of();
  }

  @Override
  public List<String> levels(String column) {
    throw new InputException("There is no table yet, so column '" + column + "' has no values.");
  }

  @Override
  public Learner learner(String specification) {
    throw new InputException("There is no table to learn from yet.");
  }
}
