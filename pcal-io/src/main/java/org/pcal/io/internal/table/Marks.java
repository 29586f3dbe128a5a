package org.pcal.io.internal.table;

/**
 * What the numbers of a column or a file show about points and commas. 3,5 and 0,125 prove a
 * decimal comma, whereas 1,125 may be a decimal or a grouped thousand; likewise for the point.
 */
final class Marks {
  static final byte THREE_AFTER_POINT = 3;
  static final byte THREE_AFTER_COMMA = Chunk.COMMA + 3;

  private boolean pointProven;
  private boolean commaProven;
  private int firstDoubtfulPoint = -1;
  private int firstDoubtfulComma = -1;

  /** Returns whether a plain decimal also reads as a whole number with its thousands marked. */
  static boolean mayGroup(byte kind, long digits) {
    return kind % Chunk.COMMA == 3 && Math.abs(digits) >= 1_000 && Math.abs(digits) < 1_000_000;
  }

  /** Notes a plain decimal with at least one decimal. */
  void see(byte kind, long digits, int row) {
    boolean comma = kind > Chunk.COMMA;
    if (pointProven && !comma) {
      return;
    }
    if (!mayGroup(kind, digits)) {
      commaProven |= comma;
      pointProven |= !comma;
    } else if (comma && firstDoubtfulComma < 0) {
      firstDoubtfulComma = row;
    } else if (!comma && firstDoubtfulPoint < 0) {
      firstDoubtfulPoint = row;
    }
  }

  /** Notes a number that is no plain decimal, whose groups of thousands may prove a mark. */
  void see(String text) {
    Character mark = Spellings.decimalMarkOfGrouped(text);
    commaProven |= mark != null && mark == ',';
    pointProven |= mark != null && mark == '.';
  }

  /** Takes over another's proofs. */
  void include(Marks other) {
    pointProven |= other.pointProven;
    commaProven |= other.commaProven;
  }

  boolean anyInDoubt() {
    return firstDoubtfulPoint >= 0 || firstDoubtfulComma >= 0;
  }

  boolean anyComma() {
    return commaProven || firstDoubtfulComma >= 0;
  }

  /** Returns whether, given the decimal mark, this column's other mark groups thousands. */
  boolean groups(char decimalMark) {
    return decimalMark == ','
        ? firstDoubtfulPoint >= 0 && !pointProven
        : firstDoubtfulComma >= 0 && !commaProven;
  }

  /**
   * Returns a row of this column whose mark neither it nor the rest of the file explains, or -1.
   *
   * @param semicolons whether the file is laid out as where the comma is the decimal mark
   */
  int firstAmbiguous(Marks file, boolean semicolons) {
    boolean commaIsDecimal =
        (commaProven && !pointProven) || (file.commaProven && !file.pointProven);
    if (firstDoubtfulComma >= 0 && !commaIsDecimal) {
      return firstDoubtfulComma;
    }
    boolean pointMayGroup = commaProven || (!file.pointProven && (file.commaProven || semicolons));
    return !pointProven && pointMayGroup ? firstDoubtfulPoint : -1;
  }
}
