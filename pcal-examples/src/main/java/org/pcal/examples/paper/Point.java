package org.pcal.examples.paper;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pcal.api.Table;
import org.pcal.core.BacktestReport;
import org.pcal.core.Method;

/**
 * How one method did at one price and budget, over all repetitions.
 *
 * @param price ρ, the price of a label in preferences
 * @param tau τ, the budget for each row of the pool
 * @param method the method
 * @param width the mean width of the intervals
 * @param coverage the share of them that held the truth
 * @param bias the mean error of the estimates
 * @param rmse their root mean squared error
 * @param spend the mean spend for each row of the pool
 * @param runs the repetitions that gave an estimate
 */
record Point(
    double price,
    double tau,
    Method method,
    double width,
    double coverage,
    double bias,
    double rmse,
    double spend,
    int runs) {

  /** Reads a backtest's result on a pool of so many rows. */
  static Point of(double price, int pool, BacktestReport.Result result) {
    return new Point(
        price,
        result.budget() / pool,
        result.method(),
        result.meanWidth(),
        result.coverage(),
        result.bias(),
        result.rmse(),
        result.meanSpend() / pool,
        result.runs());
  }

  static Table table(List<Point> points) {
    return Table.empty()
        .with("price", column(points, Point::price))
        .with("tau", column(points, Point::tau))
        .with("method", points.stream().map(p -> p.method.toString()).toArray(String[]::new))
        .with("runs", column(points, Point::runs))
        .with("spend", column(points, Point::spend))
        .with("bias", column(points, Point::bias))
        .with("rmse", column(points, Point::rmse))
        .with("coverage", column(points, Point::coverage))
        .with("width", column(points, Point::width));
  }

  static double[] column(List<Point> points, ToDoubleFunction<Point> value) {
    return points.stream().mapToDouble(value).toArray();
  }
}
