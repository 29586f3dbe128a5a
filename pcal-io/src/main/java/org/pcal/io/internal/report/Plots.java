package org.pcal.io.internal.report;

import java.util.List;
import java.util.stream.DoubleStream;
import org.pcal.io.internal.report.Figure.Bar;
import org.pcal.io.internal.report.Figure.Curve;
import org.pcal.io.internal.report.Figure.Point;
import org.pcal.io.internal.report.Figure.Span;

/** Draws figures as inline SVG. Labels are HTML beside it, so that long ones wrap. */
final class Plots {
  /** The number of colours in report.css. */
  private static final int COLOURS = 7;

  private final Markup page;

  Plots(Markup page) {
    this.page = page;
  }

  void draw(Figure figure) {
    page.open("figure").element("figcaption", figure.title());
    if (figure instanceof Figure.Intervals intervals) {
      intervals(intervals);
    } else if (figure instanceof Figure.Bars bars) {
      bars(bars);
    } else if (figure instanceof Figure.Curves curves) {
      curves(curves);
    }
    page.close("figure");
  }

  private void intervals(Figure.Intervals figure) {
    Axis axis =
        Axis.around(
            figure.spans().stream()
                .flatMapToDouble(s -> DoubleStream.of(s.lower(), s.point(), s.upper())));
    page.open("div", "class", "rows");
    for (Span span : figure.spans()) {
      page.element("span", span.label());
      svg("row c0", span.label() + ": " + brief(span.lower()) + " to " + brief(span.upper()));
      axis.ticks().forEach(tick -> upright("grid", axis.across(tick)));
      if (axis.contains(figure.reference())) {
        upright("reference", axis.across(figure.reference()));
      }
      line("span", axis.across(span.lower()), "50%", axis.across(span.upper()), "50%");
      dot(axis.across(span.point()), "50%");
      page.close("svg");
    }
    page.element("span", "").open("svg", "class", "row", "aria-hidden", "true");
    axis.ticks().forEach(tick -> tick(tick, axis.across(tick), "0", "0", "16", "middle"));
    page.close("svg", "div");
  }

  private void bars(Figure.Bars figure) {
    double longest =
        figure.bars().stream()
            .mapToDouble(bar -> bar.sizes().stream().mapToDouble(size -> Math.max(0, size)).sum())
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    Axis axis = new Axis(0, longest > 0 ? longest : 1);
    page.open("div", "class", "rows noted");
    for (Bar bar : figure.bars()) {
      page.element("span", bar.label());
      svg("row", bar.label() + ": " + bar.note());
      double start = 0;
      for (int part = 0; part < bar.sizes().size(); part++) {
        double size = bar.sizes().get(part);
        if (size > 0) {
          page.element(
              "rect",
              "",
              "class",
              colour(part),
              "x",
              axis.across(start),
              "width",
              axis.across(size),
              "y",
              "20%",
              "height",
              "60%");
          start += size;
        }
      }
      page.close("svg").element("span", bar.note(), "class", "note");
    }
    page.close("div");
    legend(figure.parts());
  }

  private void curves(Figure.Curves figure) {
    List<Point> points =
        figure.curves().stream().flatMap(curve -> curve.points().stream()).toList();
    Axis x = Axis.around(points.stream().mapToDouble(Point::budget));
    Axis y =
        Axis.around(
            DoubleStream.concat(
                DoubleStream.of(figure.reference()),
                points.stream()
                    .flatMapToDouble(p -> DoubleStream.of(p.lower(), p.value(), p.upper()))));
    page.open("div", "class", "frame");
    svg("curves", figure.title());
    for (double tick : y.ticks()) {
      line("grid", "0", y.down(tick), "100%", y.down(tick));
      tick(tick, "0", y.down(tick), "-6", "4", "end");
    }
    x.ticks().forEach(tick -> tick(tick, x.across(tick), "100%", "0", "18", "middle"));
    line("reference", "0", "100%", "100%", "100%");
    page.element("text", "Budget", "x", "50%", "y", "100%", "dy", "36", "text-anchor", "middle");
    if (y.contains(figure.reference())) {
      line("reference dashed", "0", y.down(figure.reference()), "100%", y.down(figure.reference()));
    }
    for (int i = 0; i < figure.curves().size(); i++) {
      page.open("g", "class", colour(i));
      curve(figure.curves().get(i), x, y);
      page.close("g");
    }
    page.close("svg", "div");
    legend(figure.curves().stream().map(Curve::label).toList());
  }

  private void curve(Curve curve, Axis x, Axis y) {
    Point last = null;
    for (Point point : curve.points()) {
      if (Double.isFinite(point.value())) {
        String across = x.across(point.budget());
        if (last != null) {
          line(
              "curve",
              x.across(last.budget()),
              y.down(last.value()),
              across,
              y.down(point.value()));
        }
        line("range", across, y.down(point.lower()), across, y.down(point.upper()));
        dot(across, y.down(point.value()));
        last = point;
      }
    }
  }

  private void legend(List<String> names) {
    page.open("p", "class", "legend");
    for (int i = 0; i < names.size(); i++) {
      page.element("span", names.get(i), "class", colour(i));
    }
    page.close("p");
  }

  private void svg(String style, String description) {
    page.open("svg", "class", style, "role", "img").element("title", description);
  }

  private void upright(String style, String x) {
    line(style, x, "0", x, "100%");
  }

  private void line(String style, String x1, String y1, String x2, String y2) {
    page.element("line", "", "class", style, "x1", x1, "y1", y1, "x2", x2, "y2", y2);
  }

  private void dot(String x, String y) {
    page.element("circle", "", "cx", x, "cy", y, "r", "4.5");
  }

  private void tick(double value, String x, String y, String dx, String dy, String anchor) {
    page.element(
        "text", Numbers.amount(value), "x", x, "y", y, "dx", dx, "dy", dy, "text-anchor", anchor);
  }

  private static String brief(double value) {
    return Numbers.significant(value, 5);
  }

  private static String colour(int index) {
    return "c" + index % COLOURS;
  }
}
