package org.pcal.examples.paper;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;

/** A linear scale from the first to the last of some multiples of a round step. */
record Axis(BigDecimal step, long first, long last) {
  /** Returns an axis that covers a range with about five ticks. */
  static Axis covering(double least, double most) {
    double span = most > least ? most - least : Math.max(Math.abs(most), 1e-9);
    int exponent = (int) Math.floor(Math.log10(span / 6));
    double wanted = span / 6 / Math.pow(10, exponent);
    int digit = wanted <= 1 ? 1 : wanted <= 2 ? 2 : wanted <= 5 ? 5 : 10;
    BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent).stripTrailingZeros();
    long first = (long) Math.floor(least / step.doubleValue() + 1e-9);
    long last = (long) Math.ceil(most / step.doubleValue() - 1e-9);
    return first < last ? new Axis(step, first, last) : new Axis(step, first - 1, last + 1);
  }

  List<BigDecimal> ticks() {
    return LongStream.rangeClosed(first, last)
        .mapToObj(BigDecimal::valueOf)
        .map(step::multiply)
        .toList();
  }

  /** Returns where a value lies, from 0 at the first tick to 1 at the last. */
  double position(double value) {
    return (value / step.doubleValue() - (double) first) / (double) (last - first);
  }
}
