package org.pcal.io.internal.join;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.core.internal.table.CompositeKey;
import org.pcal.core.internal.table.Twins;
import org.pcal.core.internal.text.Words;

/** Which rows of a joined file belong to which of the table. Keys match as they are written. */
final class Matches {
  /** The file's distinct keys that the table has. */
  final List<String> keys = new ArrayList<>();

  /** For each of those, its rows in the file. */
  final List<List<Integer>> rows = new ArrayList<>();

  /** For each row of the table, the position of its key, or −1. */
  final int[] positions;

  /** A key that several rows of the table share, or the empty string. */
  String shared = "";

  private final Map<String, List<Integer>> unmatched = new LinkedHashMap<>();
  private final Object file;
  private int matched;
  private int keyless;

  Matches(Column left, Column right, Object file) {
    this.file = file;
    for (int row = 0; row < right.size(); row++) {
      if (right.isBlank(row)) {
        keyless++;
      } else {
        unmatched.computeIfAbsent(right.text(row), any -> new ArrayList<>(1)).add(row);
      }
    }
    Map<String, Integer> found = new HashMap<>();
    positions = new int[left.size()];
    for (int row = 0; row < positions.length; row++) {
      String key = left.text(row);
      List<Integer> own = unmatched.remove(key);
      if (own != null) {
        found.put(key, keys.size());
        keys.add(key);
        rows.add(own);
      }
      positions[row] = found.getOrDefault(key, -1);
      matched += positions[row] < 0 ? 0 : 1;
      shared = shared.isEmpty() && own == null && positions[row] >= 0 ? key : shared;
    }
    refuseTwins(left);
    if (matched == 0) {
      throw new InputException(
          "No row of %s matches the table: its keys are like %s, and the table's like %s. Name the key with --on."
              .formatted(file, Words.quote(right.text(0)), Words.quote(left.text(0))));
    }
  }

  /** Refuses 7 in the file where the table has an unmatched 007, as a spreadsheet makes it. */
  private void refuseTwins(Column left) {
    boolean composite = left instanceof CompositeKey;
    Map<String, String> lost = new HashMap<>();
    unmatched.keySet().forEach(key -> lost.putIfAbsent(Twins.key(key, composite), key));
    for (int row = 0; row < positions.length && !lost.isEmpty(); row++) {
      String twin = positions[row] < 0 ? lost.get(Twins.key(left.text(row), composite)) : null;
      if (twin != null) {
        throw Join.twins(file, twin, left.text(row));
      }
    }
  }

  /** Returns how many of the table's rows have a match. */
  int matched() {
    return matched;
  }

  /** Returns how many of the file's rows have none. */
  long lost() {
    return keyless + unmatched.values().stream().mapToLong(List::size).sum();
  }

  /** Returns the key of one of those, which may be blank. */
  String lostKey() {
    return unmatched.keySet().stream().findFirst().orElse("");
  }
}
