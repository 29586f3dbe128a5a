package org.pcal.tiers.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.Price;
import org.pcal.api.Prompt;
import org.pcal.api.Table;
import org.pcal.api.Tier;

/**
 * A judge's choice of the prediction that is closest to the outcome.
 *
 * <p>The choice says on which side of the predictions' centre the outcome lies. Its main signal is
 * the chosen prediction's position, from −1 for the lowest to 1 for the highest and 0 for no
 * choice.
 *
 * @param ties whether the rule answers "tie" when predictions are equally close; else the first
 *     wins
 */
record PreferenceTier(String name, Price price, Choices choices, boolean derived, boolean ties)
    implements Tier {

  /** Distances this near count as equal, since tables round values such as thirds. */
  private static final double TOLERANCE = 1e-4;

  /** The tolerance is at most this share of the predictions' range, for outcomes in small units. */
  private static final double RELATIVE_TOLERANCE = 1e-3;

  /** Each row's lowest and highest prediction, blanks left out. */
  private record Range(double[] low, double[] high) {
    double centre(int row) {
      return (low[row] + high[row]) / 2;
    }

    double width(int row) {
      return high[row] - low[row];
    }
  }

  @Override
  public List<String> inputs() {
    return choices.predictions();
  }

  @Override
  public String parse(String column, String text) {
    return choices.parse(text);
  }

  /** No label gives "cannot tell" or "both bad" by rule, so a derived tier offers neither. */
  @Override
  public Prompt prompt(String column, String outcome) {
    return Prompt.comparison(
        "Which is closest to the true " + outcome + "?",
        choices.predictions(),
        derived
            ? List.of(Choices.TIE)
            : List.of(Choices.TIE, Choices.CANNOT_TELL, Choices.BOTH_BAD));
  }

  @Override
  public boolean[] moot(Table rows) {
    Range range = range(predictions(rows));
    boolean[] moot = new boolean[rows.size()];
    for (int i = 0; i < moot.length; i++) {
      moot[i] = !(range.width(i) > 0);
    }
    return moot;
  }

  /** Returns the position, then an indicator for each of "tie", "both bad" and "in between". */
  @Override
  public double[][] signals(Table rows) {
    double[][] predictions = predictions(rows);
    Range range = range(predictions);
    Column answers = rows.column(name);
    Map<String, Integer> places = new HashMap<>();
    for (int j = 0; j < predictions.length; j++) {
      places.putIfAbsent(choices.predictions().get(j), j);
    }
    if (derived && !ties) {
      // Labelled rows give a tie to the first prediction, so an asked tie must count the same.
      places.put(Choices.TIE, 0);
    }
    double[][] signals = new double[4][rows.size()];
    boolean[] seen = {true, false, false, false};
    for (int i = 0; i < rows.size(); i++) {
      String answer = answers.text(i);
      int chosen = places.getOrDefault(answer, -1);
      int indicator =
          chosen >= 0
              ? 0
              : answer.equals(Choices.TIE) ? 1 : answer.equals(Choices.BOTH_BAD) ? 2 : 0;
      if (chosen >= 0) {
        double value = predictions[chosen][i];
        signals[0][i] = Double.isNaN(value) ? 0 : 2 * (value - range.centre(i)) / range.width(i);
        indicator = value > range.low[i] && value < range.high[i] ? 3 : 0;
      }
      if (indicator > 0) {
        signals[indicator][i] = 1;
        seen[indicator] = true;
      }
    }
    return IntStream.range(0, 4)
        .filter(s -> seen[s])
        .mapToObj(s -> signals[s])
        .toArray(double[][]::new);
  }

  /**
   * Returns, with c the position's surprise and z the expected outcome less the centre: c, c·range,
   * c·z and c·|z|; and for each indicator its surprise, alone and times z.
   */
  @Override
  public double[][] features(Table rows, double[][] surprises, double[] expected) {
    Range range = range(predictions(rows));
    double[][] features = new double[2 + 2 * surprises.length][];
    double[] z = new double[expected.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = expected[i] - range.centre(i);
    }
    features[0] = new double[z.length];
    features[1] = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      features[0][i] = surprises[0][i] * range.width(i);
      features[1][i] = surprises[0][i] * Math.abs(z[i]);
    }
    for (int s = 0; s < surprises.length; s++) {
      double[] surprise = surprises[s];
      double[] product = new double[z.length];
      for (int i = 0; i < z.length; i++) {
        product[i] = surprise[i] * z[i];
      }
      features[2 + 2 * s] = surprise;
      features[3 + 2 * s] = product;
    }
    return features;
  }

  @Override
  public Optional<Rule> rule() {
    return Optional.of(this::judge);
  }

  private Table judge(Table rows, double[] outcome, boolean[] wrong) {
    double[][] predictions = predictions(rows);
    Range range = range(predictions);
    String[] answers = new String[rows.size()];
    for (int i = 0; i < answers.length; i++) {
      double tolerance = Math.min(TOLERANCE, RELATIVE_TOLERANCE * range.width(i));
      int best = closest(predictions, i, outcome[i], tolerance, Double.NaN);
      int next =
          best < 0 ? -1 : closest(predictions, i, outcome[i], tolerance, predictions[best][i]);
      if (next < 0) {
        answers[i] = Choices.TIE;
        continue;
      }
      double margin =
          Math.abs(predictions[next][i] - outcome[i]) - Math.abs(predictions[best][i] - outcome[i]);
      boolean tie = ties && margin <= tolerance && !wrong[i];
      answers[i] = tie ? Choices.TIE : choices.predictions().get(wrong[i] ? next : best);
    }
    return Table.empty().with(name, answers);
  }

  /** Returns the first of the closest predictions whose value is not the excluded one, or −1. */
  private static int closest(
      double[][] predictions, int row, double outcome, double tolerance, double excluded) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < predictions.length; j++) {
      double distance = Math.abs(predictions[j][row] - outcome);
      if (distance < least - tolerance && predictions[j][row] != excluded) {
        best = j;
        least = distance;
      }
    }
    return best;
  }

  private double[][] predictions(Table rows) {
    return choices.predictions().stream().map(rows::numbers).toArray(double[][]::new);
  }

  private static Range range(double[][] predictions) {
    double[] low = predictions[0].clone();
    double[] high = predictions[0].clone();
    for (int j = 1; j < predictions.length; j++) {
      double[] column = predictions[j];
      for (int i = 0; i < low.length; i++) {
        low[i] = Math.min(low[i], column[i]);
        high[i] = Math.max(high[i], column[i]);
      }
    }
    // A blank has made its row's range NaN. Mending it here keeps the loop above free of branches.
    for (int i = 0; i < low.length; i++) {
      if (Double.isNaN(low[i])) {
        low[i] = Double.POSITIVE_INFINITY;
        high[i] = Double.NEGATIVE_INFINITY;
        for (double[] column : predictions) {
          low[i] = column[i] < low[i] ? column[i] : low[i];
          high[i] = column[i] > high[i] ? column[i] : high[i];
        }
      }
    }
    return new Range(low, high);
  }
}
