package org.pcal.io.internal.report;

import java.util.Comparator;
import java.util.List;
import org.pcal.core.Coefficient;

/** Says in one sentence what was estimated and what it is. */
final class EstimateAnswer {
  static final String INTERCEPT = "(Intercept)";

  /** More estimates than this do not read as one sentence. */
  private static final int NAMED = 2;

  /** An interval of more standard errors than this has another source of width. */
  private static final double WIDE = 20;

  private final Subject subject;
  private final String interval;

  /**
   * Creates the wording for one result.
   *
   * @param interval what its intervals are called, such as "95% interval"
   */
  EstimateAnswer(Subject subject, String interval) {
    this.subject = subject;
    this.interval = interval;
  }

  /** Speaks of what the user asked for: the contrasts, else the focus, else all coefficients. */
  String of(List<Coefficient> coefficients, List<Coefficient> contrasts) {
    List<Coefficient> asked =
        contrasts.isEmpty()
            ? coefficients.stream().filter(c -> subject.inFocus(c.name())).toList()
            : contrasts;
    List<Coefficient> rows = asked.isEmpty() ? withoutIntercept(coefficients) : asked;
    Coefficient first = rows.get(0);
    if (rows.size() == 1 && subject.isWhole(first.name())) {
      return "T" + subject.name(first.name()).substring(1) + " is " + value(first) + ".";
    }
    String start = subject.opening();
    String what = contrasts.isEmpty() && subject.isRegression() ? "the coefficient of " : "";
    if (rows.size() <= NAMED) {
      return start + Phrases.list(rows.stream().map(row -> what + statement(row)).toList()) + ".";
    }
    List<Coefficient> known = rows.stream().filter(c -> Double.isFinite(c.estimate())).toList();
    if (contrasts.isEmpty() && known.size() > 1 && comparable(rows)) {
      Comparator<Coefficient> size = Comparator.comparingDouble(Coefficient::estimate);
      Coefficient largest = known.stream().max(size).orElseThrow();
      Coefficient smallest = known.stream().min(size).orElseThrow();
      // Their intervals are left out: those of the extremes, picked after the fact, cover less.
      return start
          + "the %s estimates run from %s for %s to %s for %s."
              .formatted(
                  rows.size(), point(smallest), smallest.name(), point(largest), largest.name());
    }
    return start + what + statement(first) + ", the first of " + rows.size() + " estimates.";
  }

  /** Returns an estimate with its interval, such as "2.87 (95% interval 2.70 to 3.03)". */
  private String value(Coefficient row) {
    return point(row)
        + (hasInterval(row)
            ? " (" + interval + " " + Numbers.range(row.lower(), row.upper(), margin(row), 2) + ")"
            : " (no interval)");
  }

  /** Returns the size to which an estimate is known, which decides how it is rounded. */
  static double precision(Coefficient row) {
    // Where no label differs, the interval is far wider than its standard error implies.
    double width = row.upper() - row.lower();
    boolean wide = Double.isFinite(width) && width > WIDE * row.stdError();
    return row.stdError() > 0 && !wide ? row.stdError() : width / 4;
  }

  /** Returns about half an interval's width, two digits of which do for a sentence or a plot. */
  static double margin(Coefficient row) {
    return 2 * precision(row);
  }

  static boolean hasInterval(Coefficient row) {
    return !Double.isNaN(row.lower()) && !Double.isNaN(row.upper());
  }

  /** Leaves out the intercept, which is seldom of interest or on the scale of the others. */
  static List<Coefficient> withoutIntercept(List<Coefficient> rows) {
    return rows.size() == 1
        ? rows
        : rows.stream().filter(c -> !c.name().equals(INTERCEPT)).toList();
  }

  private static String point(Coefficient row) {
    return Numbers.within(row.estimate(), margin(row), 2);
  }

  private String statement(Coefficient row) {
    return row.name() + " is " + value(row);
  }

  /** Returns whether the rows measure one thing: all are levels of one category, or players. */
  private boolean comparable(List<Coefficient> rows) {
    List<String> categories =
        rows.stream().map(c -> Subject.category(c.name())).distinct().toList();
    return categories.size() == 1 && (!categories.get(0).isEmpty() || !subject.isRegression());
  }
}
