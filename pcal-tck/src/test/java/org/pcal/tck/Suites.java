package org.pcal.tck;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs a contract by hand, so that its failures can be asserted. */
final class Suites {
  private Suites() {}

  /** Returns the names of the contract's tests that fail. */
  static List<String> failures(Object suite) {
    List<String> failed = new ArrayList<>();
    for (Method method : suite.getClass().getSuperclass().getDeclaredMethods()) {
      if (method.isAnnotationPresent(Test.class)) {
        try {
          method.invoke(suite);
        } catch (InvocationTargetException e) {
          failed.add(method.getName());
        } catch (IllegalAccessException e) {
          throw new LinkageError(method.getName(), e);
        }
      }
    }
    return failed;
  }
}
