package org.pcal.annotate.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.table.Outliers;

/** The numbers that each column's answers now hold, by which a typing error can be told. */
final class UsualValues {
  private final Map<String, Outliers> byColumn = new HashMap<>();
  private final Map<String, List<Answer>> byRow = new HashMap<>();

  /** Replaces a row's answers. */
  void update(String id, List<Answer> answers) {
    List<Answer> numbers = answers.stream().filter(each -> Columns.isNumber(each.value())).toList();
    for (Answer old : byRow.getOrDefault(id, List.of())) {
      of(old.column()).remove(Columns.number(old.value()));
    }
    numbers.forEach(answer -> of(answer.column()).add(Columns.number(answer.value())));
    byRow.put(id, numbers);
  }

  boolean isFar(String column, String value) {
    return Columns.isNumber(value) && of(column).isFar(Columns.number(value));
  }

  private Outliers of(String column) {
    return byColumn.computeIfAbsent(column, any -> new Outliers());
  }
}
