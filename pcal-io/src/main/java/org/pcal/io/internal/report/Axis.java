package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A range with round ticks. Places are percentages, so a plot stretches and its text does not. */
record Axis(double from, double to) {
  /** The share of the range that is left free beyond the values, so that no dot is cut off. */
  private static final double MARGIN = 0.06;

  /** Returns an axis that holds the finite ones among some values. */
  static Axis around(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double greatest = range.getCount() == 0 ? 0 : range.getMax();
    double size = Math.max(Math.abs(least), Math.abs(greatest));
    boolean point = greatest - least <= 1e-9 * size;
    double margin = !point ? MARGIN * (greatest - least) : size > 0 ? size / 10 : 1;
    return new Axis(least - margin, greatest + margin);
  }

  /** Returns an axis from zero that holds the finite ones among some sizes. */
  static Axis fromZero(DoubleStream sizes) {
    double greatest = sizes.filter(Double::isFinite).max().orElse(0);
    return new Axis(0, greatest > 0 ? (1 + MARGIN) * greatest : 1);
  }

  boolean contains(double value) {
    return from <= value && value <= to;
  }

  /** Returns a value's place from the left. */
  String across(double value) {
    return Numbers.fixed(100 * share(value), 2) + "%";
  }

  /** Returns a value's place from the top. */
  String down(double value) {
    return Numbers.fixed(100 - 100 * share(value), 2) + "%";
  }

  /** Returns about three to six multiples of 1, 2 or 5 times a power of ten. */
  List<Double> ticks() {
    double step = step();
    List<Double> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(from / step); i * step <= to && ticks.size() < 10; i++) {
      ticks.add(i * step);
    }
    return ticks;
  }

  /** Returns a tick's text, with as many decimals as every other's. */
  String label(double tick) {
    int decimals = Math.max(0, (int) Math.ceil(-Math.log10(step()) - 1e-9));
    return decimals > Numbers.MOST_DECIMALS ? Numbers.amount(tick) : Numbers.fixed(tick, decimals);
  }

  private double step() {
    double rough = (to - from) / 6;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    return power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
  }

  private double share(double value) {
    return Double.isNaN(value) ? 0 : Math.max(0, Math.min(1, (value - from) / (to - from)));
  }
}
