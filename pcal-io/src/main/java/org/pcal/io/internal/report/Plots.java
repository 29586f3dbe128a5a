package org.pcal.io.internal.report;

import java.util.List;
import java.util.stream.DoubleStream;
import org.pcal.io.internal.report.Figure.Bar;
import org.pcal.io.internal.report.Figure.Curve;
import org.pcal.io.internal.report.Figure.Point;
import org.pcal.io.internal.report.Figure.Reference;
import org.pcal.io.internal.report.Figure.Row;
import org.pcal.io.internal.report.Figure.Span;
import org.pcal.io.internal.report.Figure.Standing;

/** Draws figures as inline SVG. Labels are HTML beside it, so that long ones wrap. */
final class Plots {
  /** The number of colours in report.css. */
  private static final int COLOURS = 7;

  /** The pixels between the curves' points at one budget, so that none hides another. */
  private static final int DODGE = 7;

  /** The most budgets that can all be written under a plot on a phone. */
  private static final int BUDGET_TICKS = 6;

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
    } else if (figure instanceof Figure.Leaderboard leaderboard) {
      leaderboard(leaderboard);
    } else if (figure instanceof Figure.Matrix matrix) {
      Tables.matrix(matrix, page);
    }
    page.close("figure");
  }

  private void intervals(Figure.Intervals figure) {
    Reference reference = figure.reference();
    Axis axis = around(figure.spans(), reference.label().isEmpty() ? Reference.NONE : reference);
    page.open("div", "class", "rows");
    String group = "";
    for (Span span : figure.spans()) {
      group = words(span.row(), group);
      span(span, axis, reference);
    }
    ticks(axis);
    page.close("div");
    page.open("p", "class", "legend");
    legend(reference);
    page.close("p");
  }

  private void leaderboard(Figure.Leaderboard figure) {
    Axis axis = around(figure.standings().stream().map(Standing::span).toList(), Reference.NONE);
    Axis places = new Axis(0, figure.contenders());
    page.open("div", "class", "rows board");
    for (Standing standing : figure.standings()) {
      Row row = standing.span().row();
      page.open("span", "class", "label").element("b", String.valueOf(standing.rank()));
      page.text(row.label()).close("span").element("span", row.note(), "class", "note");
      span(standing.span(), axis, Reference.NONE);
      String ranks =
          "rank "
              + standing.best()
              + (standing.best() == standing.worst() ? "" : " to " + standing.worst());
      svg("ranks c1", row.label() + ": " + ranks);
      rect("track", "0", "100%");
      rect(
          "",
          places.across(standing.best() - 1),
          places.across(standing.worst() - standing.best() + 1));
      dot("c6", places.across(standing.rank() - 0.5), "50%");
      page.close("svg").element("span", ranks, "class", "note range");
    }
    ticks(axis);
    page.close("div");
  }

  private void span(Span span, Axis axis, Reference reference) {
    svg("row " + colour(span.row().colour()), span.row().label() + ": " + span.row().note());
    axis.ticks().forEach(tick -> upright("grid", axis.across(tick)));
    if (axis.contains(reference.value())) {
      upright(style(reference), axis.across(reference.value()));
    }
    boolean bounded = !Double.isNaN(span.lower()) && !Double.isNaN(span.upper());
    if (bounded) {
      line("span", axis.across(span.lower()), "50%", axis.across(span.upper()), "50%");
    }
    if (Double.isFinite(span.point())) {
      dot(bounded ? "" : "hollow", axis.across(span.point()), "50%");
    }
    page.close("svg");
  }

  private void bars(Figure.Bars figure) {
    page.open("div", "class", "rows");
    String group = "";
    for (Bar bar : figure.bars()) {
      Row row = bar.row();
      group = words(row, group);
      Axis axis = new Axis(0, bar.whole() > 0 ? bar.whole() : 1);
      svg("row", row.label() + ": " + row.note());
      rect("track", "0", "100%");
      double start = 0;
      for (int part = 0; part < bar.sizes().size(); part++) {
        double size = bar.sizes().get(part);
        if (size > 0) {
          rect(colour(row.colour() + part), axis.across(start), axis.across(size));
          start += size;
        }
      }
      page.close("svg");
    }
    page.close("div").open("p", "class", "legend");
    for (int part = 0; part < figure.parts().size(); part++) {
      page.element("span", figure.parts().get(part), "class", colour(part));
    }
    page.close("p");
  }

  /** Spaces the budgets evenly, since people choose them at any scale. */
  private void curves(Figure.Curves figure) {
    List<Point> points =
        figure.curves().stream().flatMap(curve -> curve.points().stream()).toList();
    List<Double> budgets = points.stream().map(Point::budget).distinct().sorted().toList();
    Reference reference = figure.reference();
    Axis x = new Axis(-0.5, budgets.size() - 0.5);
    Axis y =
        Axis.fromZero(
            DoubleStream.concat(
                DoubleStream.of(reference.value()),
                points.stream().flatMapToDouble(p -> DoubleStream.of(p.value(), p.upper()))));
    page.open("div", "class", "frame");
    svg("curves", figure.title());
    for (double tick : y.ticks()) {
      line(tick == 0 ? "reference" : "grid", "0", y.down(tick), "100%", y.down(tick));
      tick(y.label(tick), "0", y.down(tick), "-6", "4", "end");
    }
    for (int i = 0; i < budgets.size(); i += (budgets.size() - 1) / BUDGET_TICKS + 1) {
      tick(Numbers.amount(budgets.get(i)), x.across(i), "100%", "0", "18", "middle");
    }
    tick("Budget", "50%", "100%", "0", "36", "middle");
    if (y.contains(reference.value())) {
      line(style(reference), "0", y.down(reference.value()), "100%", y.down(reference.value()));
    }
    for (int i = 0; i < figure.curves().size(); i++) {
      Curve curve = figure.curves().get(i);
      String shift = Numbers.fixed(DODGE * (i - (figure.curves().size() - 1) / 2.0), 1);
      page.open("g", "class", colour(curve.colour()), "transform", "translate(" + shift + ")");
      curve(curve, budgets, x, y);
      page.close("g");
    }
    page.close("svg", "div").open("p", "class", "legend");
    figure.curves().forEach(c -> page.element("span", c.label(), "class", colour(c.colour())));
    legend(reference);
    page.close("p");
  }

  private void curve(Curve curve, List<Double> budgets, Axis x, Axis y) {
    String lastX = "";
    String lastY = "";
    for (Point point : curve.points()) {
      if (Double.isFinite(point.value())) {
        String across = x.across(budgets.indexOf(point.budget()));
        String down = y.down(point.value());
        if (!lastX.isEmpty()) {
          line("curve", lastX, lastY, across, down);
        }
        line("range", across, y.down(point.lower()), across, y.down(point.upper()));
        dot("", across, down);
        lastX = across;
        lastY = down;
      }
    }
  }

  /** Writes a row's words, under a heading if it starts a group, and returns its group. */
  private String words(Row row, String groupBefore) {
    if (!row.group().equals(groupBefore)) {
      page.element("h3", row.group());
    }
    page.element("span", row.label(), "class", "label");
    page.element("span", row.note(), "class", "note");
    return row.group();
  }

  private void ticks(Axis axis) {
    page.open("svg", "class", "row axis", "aria-hidden", "true");
    axis.ticks().forEach(t -> tick(axis.label(t), axis.across(t), "0", "0", "14", "middle"));
    page.close("svg");
  }

  private void legend(Reference reference) {
    if (!reference.label().isEmpty()) {
      page.element("span", reference.label(), "class", "dashes");
    }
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

  private void rect(String style, String x, String width) {
    page.element("rect", "", "class", style, "x", x, "width", width, "y", "22%", "height", "56%");
  }

  private void dot(String style, String x, String y) {
    page.element("circle", "", "class", style, "cx", x, "cy", y, "r", "4");
  }

  private void tick(String label, String x, String y, String dx, String dy, String anchor) {
    page.element("text", label, "x", x, "y", y, "dx", dx, "dy", dy, "text-anchor", anchor);
  }

  private static Axis around(List<Span> spans, Reference reference) {
    return Axis.around(
        DoubleStream.concat(
            DoubleStream.of(reference.value()),
            spans.stream().flatMapToDouble(s -> DoubleStream.of(s.lower(), s.point(), s.upper()))));
  }

  private static String style(Reference reference) {
    return reference.label().isEmpty() ? "reference" : "reference dashed";
  }

  private static String colour(int index) {
    return "c" + index % COLOURS;
  }
}
