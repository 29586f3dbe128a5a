package org.pcal.io.internal.report;

import java.util.List;

/** What a plot shows. {@link Plots} draws it. */
public sealed interface Figure {
  /** Returns the plot's heading. */
  String title();

  /** Intervals on one axis, with a line at a reference value if that is in sight. */
  record Intervals(String title, List<Span> spans, double reference) implements Figure {}

  /** One interval and the point in it. */
  record Span(String label, double lower, double point, double upper) {}

  /** Bars on one scale, each a stack of the same parts. */
  record Bars(String title, List<String> parts, List<Bar> bars) implements Figure {}

  /** One bar, with the words that stand beside it. */
  record Bar(String label, List<Double> sizes, String note) {}

  /** Curves against the budget, with a line at a reference value unless that is NaN. */
  record Curves(String title, List<Curve> curves, double reference) implements Figure {}

  /** One curve. */
  record Curve(String label, List<Point> points) {}

  /** A point of a curve, and the range that it is known to. */
  record Point(double budget, double lower, double value, double upper) {}
}
