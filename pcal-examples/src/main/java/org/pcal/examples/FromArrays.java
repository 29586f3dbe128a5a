package org.pcal.examples;

import java.util.Arrays;
import java.util.Random;
import org.pcal.api.Table;
import org.pcal.core.Budget;
import org.pcal.core.Estimate;
import org.pcal.core.Model;
import org.pcal.core.Pcal;
import org.pcal.core.Study;

/** Plans, records and estimates a mean, from arrays. */
public final class FromArrays {
  private FromArrays() {}

  /** Prints the interval for generated ratings with mean 3, of which a model predicts each. */
  public static void main(String[] args) {
    Random random = new Random(1);
    double[] ratings = random.doubles(10_000, 1, 5).toArray();
    double[] predicted =
        Arrays.stream(ratings).map(y -> y + random.nextGaussian(0.4, 0.5)).toArray();
    System.out.println(run(predicted, ratings).coefficient("mean"));
  }

  /** Sees the first 200 ratings as a pilot, and of the others only those that it pays for. */
  static Estimate run(double[] predicted, double[] ratings) {
    double[] pilot = ratings.clone();
    Arrays.fill(pilot, 200, pilot.length, Double.NaN);
    Table table = Table.empty().with("w", predicted).with("y", pilot);
    Model model = Model.of("y").withPredictions("w").withLabelCost(20);
    Study study = Pcal.create().study(table, model).plan(Budget.of(6000));
    Table worklist = study.worklist(1);
    double[] rowNumbers = worklist.numbers("id");
    double[] answers = Arrays.stream(rowNumbers).map(id -> ratings[(int) id - 1]).toArray();
    return study.record(worklist.with("y", answers)).estimate(0.95);
  }
}
