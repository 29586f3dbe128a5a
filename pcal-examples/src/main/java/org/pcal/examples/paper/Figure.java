package org.pcal.examples.paper;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.pcal.core.Method;

/** The paper's figure as SVG: width on the left and coverage on the right, against the budget. */
final class Figure {
  private static final int TOP = 50;
  private static final int WIDTH = 350;
  private static final int HEIGHT = 260;

  /** Colours that readers with a colour deficiency tell apart, each with its own shape. */
  private static final List<String> COLOURS =
      List.of("#555555", "#e69f00", "#009e73", "#0072b2", "#d55e00");

  private static final List<String> SHAPES =
      List.of(
          "m-4-4h8v8h-8z",
          "m0-5l5 9h-10z",
          "m0-5l5 5l-5 5l-5-5z",
          "m0 5l5-9h-10z",
          "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0");

  private final StringBuilder svg = new StringBuilder();
  private final List<Point> points;
  private final List<Method> methods;

  private Figure(List<Point> points) {
    this.points = points.stream().sorted(Comparator.comparingDouble(Point::tau)).toList();
    this.methods = points.stream().map(Point::method).distinct().toList();
  }

  /** Draws the points of one price, whose intervals had the given confidence level. */
  static String draw(String title, List<Point> points, double level) {
    return new Figure(points).draw(title, level);
  }

  private String draw(String title, double level) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 900 400' role='img'"
            + " font-family='sans-serif' font-size='13' text-anchor='middle'>");
    String text = title.replace("&", "&amp;").replace("<", "&lt;");
    add("<title>", text, "</title><rect width='900' height='400' fill='white'/>");
    add("<text x='450' y='26' font-size='16'>", text, "</text>");

    DoubleSummaryStatistics widths = range(Point::width);
    panel(80, "Mean width", Axis.covering(widths.getMin(), widths.getMax()), Point::width);
    DoubleSummaryStatistics covered = range(Point::coverage);
    Axis coverage =
        Axis.covering(
            Math.min(covered.getMin(), level - 0.1),
            Math.max(covered.getMax(), Math.min(1, level + 0.1)));
    panel(530, "Coverage", coverage, Point::coverage);
    add(
        "<path d='M530 ",
        y(coverage, level),
        "h",
        WIDTH,
        "' stroke='black' stroke-dasharray='5 4'/>");

    for (int m = 0; m < methods.size(); m++) {
      double left = 470 - 70.0 * methods.size() + 140 * m;
      marker(m, left, 380);
      add("<text x='", left + 12, "' y='384' text-anchor='start'>", methods.get(m), "</text>");
    }
    add("</svg>");
    return svg.toString();
  }

  private void panel(int left, String label, Axis axis, ToDoubleFunction<Point> value) {
    DoubleSummaryStatistics budgets = range(Point::tau);
    Axis across = Axis.covering(budgets.getMin(), budgets.getMax());
    for (BigDecimal tick : axis.ticks()) {
      double y = y(axis, tick.doubleValue());
      add("<path d='M", left, " ", y, "h", WIDTH, "' stroke='#dddddd'/>");
      add(
          "<text x='",
          left - 8,
          "' y='",
          y + 4,
          "' text-anchor='end'>",
          tick.toPlainString(),
          "</text>");
    }
    for (BigDecimal tick : across.ticks()) {
      double x = x(left, across, tick.doubleValue());
      add("<text x='", x, "' y='", TOP + HEIGHT + 20, "'>", tick.toPlainString(), "</text>");
    }
    add("<text x='", left + WIDTH / 2, "' y='", TOP + HEIGHT + 42, "'>Budget per row, τ</text>");
    add(
        "<text transform='translate(",
        left - 55,
        " ",
        TOP + HEIGHT / 2,
        ") rotate(-90)'>",
        label,
        "</text>");

    for (int m = 0; m < methods.size(); m++) {
      Method method = methods.get(m);
      StringBuilder line = new StringBuilder();
      for (Point point : points.stream().filter(p -> p.method() == method).toList()) {
        double x = x(left, across, point.tau());
        double y = y(axis, value.applyAsDouble(point));
        line.append(text(x)).append(',').append(text(y)).append(' ');
        marker(m, x, y);
      }
      add("<polyline points='", line, "' fill='none' stroke-width='2' stroke='", colour(m), "'/>");
    }
  }

  private void marker(int method, double x, double y) {
    String shape = SHAPES.get(method % SHAPES.size());
    add("<path d='M", x, " ", y, shape, "' fill='", colour(method), "'/>");
  }

  private static String colour(int method) {
    return COLOURS.get(method % COLOURS.size());
  }

  private static double x(int left, Axis axis, double value) {
    return left + 15 + (WIDTH - 30) * axis.position(value);
  }

  private static double y(Axis axis, double value) {
    return TOP + HEIGHT * (1 - axis.position(value));
  }

  private DoubleSummaryStatistics range(ToDoubleFunction<Point> value) {
    return points.stream().collect(Collectors.summarizingDouble(value));
  }

  private void add(Object... pieces) {
    for (Object piece : pieces) {
      svg.append(piece instanceof Double number ? text(number) : piece);
    }
    svg.append('\n');
  }

  private static String text(double coordinate) {
    return String.format(Locale.ROOT, "%.1f", coordinate);
  }
}
