package org.pcal.core.internal.table;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.core.internal.text.Words;

/**
 * A file's long numeric ids, if all of them look rounded: to a spreadsheet's 15 digits, to the
 * digits of 1.29403E+18, or to a double. A rounded id may be another item's, so no match can be
 * trusted, even an exact one.
 */
public final class RoundedIds implements Serializable {
  private static final int SPREADSHEET_DIGITS = 15;

  /** Even if every second id looks rounded by chance, this many all do only once in a million. */
  private static final int NO_CHANCE = 20;

  /** An id that is too long for a spreadsheet, or that one has written with an exponent. */
  private static final Pattern LONG =
      Pattern.compile("[1-9]\\d{15,39}(\\.0)?|[1-9]([.,]\\d{1,20})?[eE]\\+?[1-3]\\d");

  /** A spreadsheet writes an exponent from 12 digits on. */
  private static final Pattern WHOLE = Pattern.compile("[1-9]\\d{11,39}");

  private final String owner;
  private final Set<String> spellings = new HashSet<>();
  private final Map<BigDecimal, String> byValue = new HashMap<>();
  private final Map<Double, String> byDouble = new HashMap<>();

  /** The most significant digits of any id that has an exponent. */
  private int shownDigits = 1;

  /** Takes the ids and what to call their owner, such as a file's name. */
  public RoundedIds(Column ids, Object owner) {
    this.owner = owner.toString();
    boolean allShort = true;
    boolean allDoubles = true;
    for (int row = 0; row < ids.size() && (allShort || allDoubles); row++) {
      String id = ids.text(row);
      boolean exponent = id.contains("e") || id.contains("E");
      if ((exponent || id.length() > SPREADSHEET_DIGITS) && LONG.matcher(id).matches()) {
        BigDecimal value = new BigDecimal(id.replace(',', '.')).stripTrailingZeros();
        allShort &= value.precision() <= SPREADSHEET_DIGITS;
        allDoubles &= isDouble(value);
        shownDigits = Math.max(shownDigits, exponent ? value.precision() : 1);
        spellings.add(id);
        byValue.put(value, id);
        byDouble.put(value.doubleValue(), id);
      }
    }
    if (!allShort) {
      byValue.clear();
    }
    if (!allDoubles) {
      byDouble.clear();
    }
  }

  /** Returns whether a number is a double, in full or in the 17 digits that identify one. */
  private static boolean isDouble(BigDecimal value) {
    BigDecimal exact = new BigDecimal(value.doubleValue());
    return exact.compareTo(value) == 0
        || (value.precision() <= 17
            && exact.round(new MathContext(value.precision())).compareTo(value) == 0);
  }

  /** Returns whether no id looks rounded, so that there is nothing to check. */
  public boolean isEmpty() {
    return byValue.isEmpty() && byDouble.isEmpty();
  }

  /**
   * Checks that none of these ids is what rounding makes of another owner's. A few ids may all look
   * rounded by chance, so those that the other has too are then taken as they are.
   *
   * @throws InputException naming both ids, if one is
   */
  public void requireNoneFrom(Column ids, Object other) {
    Map<String, String> origins = new LinkedHashMap<>();
    Set<String> shared = new HashSet<>();
    for (int row = 0; row < ids.size() && !isEmpty(); row++) {
      String id = ids.text(row);
      if (spellings.contains(id)) {
        shared.add(id);
      } else if (WHOLE.matcher(id).matches()) {
        rounded(new BigDecimal(id)).ifPresent(rounded -> origins.putIfAbsent(rounded, id));
      }
    }
    origins.forEach(
        (rounded, exact) -> {
          if (spellings.size() >= NO_CHANCE || !shared.contains(rounded)) {
            throw new InputException(
                "The id %s in %s is probably %s in %s: a spreadsheet or a program rounded the long ids, so that they may match other items. Make that file again, with its id column as text."
                    .formatted(Words.quote(rounded), owner, Words.quote(exact), other));
          }
        });
  }

  /** Returns the id that is a rounding of a number, if there is one. */
  private Optional<String> rounded(BigDecimal exact) {
    for (MathContext way :
        List.of(
            new MathContext(SPREADSHEET_DIGITS, RoundingMode.DOWN),
            new MathContext(SPREADSHEET_DIGITS),
            new MathContext(shownDigits > 1 ? shownDigits : SPREADSHEET_DIGITS))) {
      String id = byValue.get(exact.round(way).stripTrailingZeros());
      if (id != null) {
        return Optional.of(id);
      }
    }
    return Optional.ofNullable(byDouble.get(exact.doubleValue()));
  }
}
