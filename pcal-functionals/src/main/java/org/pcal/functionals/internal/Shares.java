package org.pcal.functionals.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pcal.api.Classes;
import org.pcal.api.Interval;

/** Each class's share in each group, which is the mean of its indicator. */
final class Shares extends Mean {
  private final Classes classes;

  Shares(String outcome, Classes classes, Groups groups) {
    super(groups, names(outcome, classes, groups));
    this.classes = classes;
  }

  private static List<String> names(String outcome, Classes classes, Groups groups) {
    List<String> names = new ArrayList<>();
    for (String group : groups.names()) {
      String prefix = groups.factors().isEmpty() ? "" : group + ":";
      classes.names().forEach(name -> names.add(prefix + outcome + "[" + name + "]"));
    }
    return names;
  }

  @Override
  public Optional<Classes> classes() {
    return Optional.of(classes);
  }

  @Override
  public Interval range(int coefficient, Interval outcomes) {
    return new Interval(0, 1);
  }
}
