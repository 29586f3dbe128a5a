package org.pcal.io.internal.join;

import java.util.ArrayList;
import java.util.List;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.core.internal.table.CompositeKey;
import org.pcal.core.internal.text.Words;

/**
 * The columns by which rows are matched.
 *
 * @param left their names in the table
 * @param right their names in the joined file
 */
public record JoinKey(List<String> left, List<String> right) {
  /** Reads a key such as {@code id,epoch} or {@code id=item}. An empty one is the model's id. */
  public static JoinKey parse(String text, Schema schema) {
    String id = schema.names(Schema.Role.ID).stream().findFirst().orElse("id");
    JoinKey key = new JoinKey(new ArrayList<>(), new ArrayList<>());
    for (String part : CompositeKey.names(text.isEmpty() ? id : text)) {
      String[] sides = part.split("=", -1);
      if (sides.length > 2 || sides[0].isBlank() || sides[sides.length - 1].isBlank()) {
        throw new InputException(
            "A key is columns such as id,epoch or id=item, but is %s."
                .formatted(Words.quote(text)));
      }
      key.left.add(sides[0].strip());
      key.right.add(sides[sides.length - 1].strip());
    }
    return key;
  }
}
