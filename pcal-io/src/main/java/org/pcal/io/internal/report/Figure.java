package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pcal.core.Method;

/** What a plot shows. {@link Plots} draws it. */
public sealed interface Figure {
  /** Returns the plot's heading. */
  String title();

  /** Compares methods: as curves against the budget, or side by side if there is one budget. */
  static <T> Figure byMethod(
      String title,
      List<T> items,
      Function<T, Method> method,
      Function<T, Point> point,
      double reference) {
    if (items.stream().mapToDouble(item -> point.apply(item).budget).distinct().count() == 1) {
      List<Span> spans = new ArrayList<>();
      for (T item : items) {
        Point p = point.apply(item);
        spans.add(new Span(method.apply(item).toString(), p.lower, p.value, p.upper));
      }
      return new Intervals(title, spans, reference);
    }
    Map<Method, List<Point>> points = new EnumMap<>(Method.class);
    items.stream()
        .sorted(Comparator.comparingDouble(item -> point.apply(item).budget))
        .forEach(
            item ->
                points
                    .computeIfAbsent(method.apply(item), any -> new ArrayList<>())
                    .add(point.apply(item)));
    return new Curves(
        title,
        points.entrySet().stream()
            .map(e -> new Curve(e.getKey().toString(), e.getValue()))
            .toList(),
        reference);
  }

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
