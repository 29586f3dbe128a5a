package org.pcal.annotate.internal;

import org.pcal.core.Task;

/**
 * Names a question.
 *
 * @param id the row's id
 * @param stage the tier's name, or {@code label}
 */
record Key(String id, String stage) {
  static Key of(Task task) {
    return new Key(task.id(), task.level());
  }
}
