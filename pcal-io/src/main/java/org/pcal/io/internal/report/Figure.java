package org.pcal.io.internal.report;

import java.util.List;

/** What a plot shows. {@link Plots} draws it. */
public sealed interface Figure {
  /** Returns the plot's heading. */
  String title();

  /** Intervals on one axis, a row for each. */
  record Intervals(String title, List<Span> spans, Reference reference) implements Figure {}

  /**
   * One interval and the point in it. Ends that are NaN leave the point alone.
   *
   * @param row where it stands and what is written beside it
   */
  record Span(Row row, double lower, double point, double upper) {}

  /**
   * Bars, each a stack of the same parts.
   *
   * @param parts the parts' names, or none if each bar is one part in its row's colour
   */
  record Bars(String title, List<String> parts, List<Bar> bars) implements Figure {}

  /**
   * One bar.
   *
   * @param whole the size that would fill its track
   */
  record Bar(Row row, List<Double> sizes, double whole) {}

  /** Curves against the budget, which all have a point at the same budgets. */
  record Curves(String title, List<Curve> curves, Reference reference) implements Figure {}

  /** One curve. */
  record Curve(String label, int colour, List<Point> points) {}

  /** A point of a curve, and the range that it is known to. */
  record Point(double budget, double lower, double value, double upper) {}

  /**
   * Coefficients from the largest down, each with the ranks that it could have.
   *
   * @param contenders how many were ranked, of which only the best may be shown
   */
  record Leaderboard(String title, List<Standing> standings, int contenders) implements Figure {}

  /** One coefficient's interval and rank, with the best and the worst rank that it could have. */
  record Standing(Span span, int rank, int best, int worst) {}

  /**
   * A table of shares from 0 to 1, shaded by size.
   *
   * @param down what the rows are
   * @param across what the columns are
   */
  record Matrix(
      String title,
      String down,
      List<String> rows,
      String across,
      List<String> columns,
      double[][] shares)
      implements Figure {}

  /**
   * The words around one row of a plot.
   *
   * @param group the heading of the run of rows that it belongs to, or nothing
   * @param label its name
   * @param note its value
   * @param colour its place in the palette
   */
  record Row(String group, String label, String note, int colour) {
    static Row of(String label, String note) {
      return new Row("", label, note, 0);
    }
  }

  /**
   * A line to compare with.
   *
   * @param label what it marks, or nothing for an axis's zero, which is drawn only if in sight
   */
  record Reference(double value, String label) {
    static final Reference NONE = new Reference(Double.NaN, "");
    static final Reference ZERO = new Reference(0, "");
  }
}
