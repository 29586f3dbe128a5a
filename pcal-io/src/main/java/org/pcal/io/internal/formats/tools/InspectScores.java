package org.pcal.io.internal.formats.tools;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcal.api.TableSink;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.formats.json.Item;

/** Makes a row of each sample of an Inspect log, with a column for each scorer. */
final class InspectScores {
  /** Correct, partial, incorrect and no answer, at the values that Inspect's metrics give them. */
  private static final Map<String, Double> GRADES = Map.of("C", 1.0, "P", 0.5, "I", 0.0, "N", 0.0);

  /** Older versions score a sample as incorrect, with this explanation, if the judge failed. */
  private static final String NO_GRADE = "Grade not found in model output";

  private final TableSink sink;
  private final ToolRows rows;
  private final boolean uncounted;

  /** Whether a score was blanked that the log's own metrics count. */
  private boolean blanked;

  private boolean severalEpochs;

  InspectScores(TableSink sink, ToolRows rows, boolean uncounted) {
    this.sink = sink;
    this.rows = rows;
    this.uncounted = uncounted;
  }

  void send(long position, Item sample, String model) {
    Item row = new Item().put("id", sample.get("id")).put("epoch", sample.get("epoch"));
    severalEpochs |= sample.number("epoch") > 1;
    boolean invalidated = sample.get("invalidation") != null;
    List<String> unscored = new ArrayList<>();
    Item scores = sample.item("scores");
    for (String scorer : scores.names()) {
      Item score = scores.item(scorer);
      if (invalidated || score.text("explanation").startsWith(NO_GRADE)) {
        blanked |= score.remove("value") != null;
      }
      // A scorer keeps its long name alone where a sample's own field has the short one.
      String name = sample.has(scorer) ? "scores." + scorer : scorer;
      String longName = "scores." + scorer + ".value";
      row.put(name, prepare(name, score.get("value"), unscored));
      if (rows.wantsNumbers(longName)) {
        score.put("value", prepare(longName, score.get("value"), unscored));
      }
    }
    rows.send(position, row.putNew(sample).putNew(new Item().put("model", model)));
    if (invalidated) {
      sink.failed("the sample was invalidated");
    } else if (sample.get("error") != null) {
      sink.failed("the sample ended in an error");
    } else if (!unscored.isEmpty()) {
      sink.failed("the scorer could not grade the sample", unscored.toArray(String[]::new));
    } else if (sample.get("limit") != null && scores.names().isEmpty()) {
      sink.failed("the sample was stopped at a limit");
    }
  }

  /** Returns a score for its column, and notes the columns in which it is NaN or null. */
  private @Nullable Object prepare(String column, @Nullable Object value, List<String> unscored) {
    if (value instanceof Item parts) {
      Item prepared = new Item();
      for (String name : parts.names()) {
        prepared.put(name, prepare(column + "." + name, parts.get(name), unscored));
      }
      return prepared;
    } else if (value == null) {
      unscored.add(column);
    } else if (value instanceof Boolean truth) {
      return new Item.Digits(truth ? "1" : "0");
    } else if (value.equals("C") || value.equals("I") || uncounted) {
      // P and N alone prove nothing: they also stand for pass, positive, no and negative.
      sink.recode(column, GRADES);
    }
    return value;
  }

  /** Reports the log's own means, each with the way in which it combines a sample's epochs. */
  void stateMeans(Item results, Item config) {
    Map<String, Item> byColumn = new LinkedHashMap<>();
    for (Item score : results.items("scores")) {
      String scorer = score.text("scorer");
      String name = score.text("name");
      String column = scorer.isEmpty() || scorer.equals(name) ? name : scorer + "." + name;
      // Of several reducers, the mean is the one that the rows should agree with.
      if (!Double.isNaN(mean(score))
          && (!byColumn.containsKey(column) || isMean(reducer(score, config)))) {
        byColumn.put(column, score);
      }
    }
    byColumn.forEach(
        (column, score) -> {
          for (String name : List.of(column, "scores." + column, "scores." + column + ".value")) {
            sink.statedMean(name, mean(score), difference(reducer(score, config)));
          }
        });
    String reducer = reducer(new Item(), config);
    if (byColumn.isEmpty() && severalEpochs && !isMean(reducer)) {
      sink.warn(
          "The Inspect log combines each sample's epochs with the reducer %s, whereas every epoch is a row here."
              .formatted(Words.quote(reducer)));
    }
  }

  private static double mean(Item score) {
    Item metrics = score.item("metrics");
    return metrics.item(metrics.has("accuracy") ? "accuracy" : "mean").number("value");
  }

  private static String reducer(Item score, Item config) {
    return score.get("reducer") instanceof String own
        ? own
        : Item.single(config.get("epochs_reducer")) instanceof String only ? only : "";
  }

  private static boolean isMean(String reducer) {
    return reducer.isEmpty() || reducer.equals("mean");
  }

  private String difference(String reducer) {
    if (severalEpochs && !isMean(reducer)) {
      return "it combines each sample's epochs with the reducer %s, whereas every epoch is a row here"
          .formatted(Words.quote(reducer));
    } else if (blanked) {
      return "it counts the scores of samples that were invalidated or could not be graded";
    }
    return severalEpochs
        ? "it first averages each sample's epochs, of which some lack a score"
        : "";
  }
}
