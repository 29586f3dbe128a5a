package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.design.PoolSummary;
import org.pcal.eif.internal.infer.ErrorSpending;

/**
 * The looks that a study has declared. Each wave from the declaration on, but for a pilot, ends in
 * one.
 *
 * @param declared their number, or 0
 * @param spent for each of those waves, the price of all but the pilot by its end
 * @param ready whether the last of them has been drawn in full
 */
public record Looks(int declared, List<Double> spent, boolean ready) {
  /** More looks than this would gain nothing over an interval that holds at all times. */
  private static final int MOST = 50;

  /**
   * The finite-population correction multiplies a look's information, without bound as the pool
   * fills. It is capped at this factor.
   */
  private static final double MOST_CORRECTION = 1e3;

  /** Returns a number of looks that can be declared. */
  public static int checked(int looks) {
    if (looks < 1 || looks > MOST) {
      throw new InputException(
          "The number of looks must be from 1 to %s, but is %s.".formatted(MOST, looks));
    }
    return looks;
  }

  static Looks of(Ledger ledger) {
    List<Double> spent = new ArrayList<>();
    double sum = 0;
    boolean ready = false;
    for (int wave = Ledgers.drewPilot(ledger) ? 2 : 1; wave <= ledger.waves().size(); wave++) {
      WaveTerms terms = WaveTerms.of(ledger, wave);
      sum += ledger.waves().get(wave - 1).spend();
      boolean finished = terms.unfinished(ledger).isEmpty();
      boolean grown = sum > (spent.isEmpty() ? 0 : spent.get(spent.size() - 1));
      if (terms.looks() > 0 && grown && (finished || wave == ledger.waves().size())) {
        spent.add(sum);
        ready = finished;
      }
    }
    return new Looks(WaveTerms.last(ledger).looks(), spent, ready);
  }

  /**
   * Returns each look's own confidence level. Information is taken to follow the money, with a
   * finite population's correction. The pilot is left out, which errs on the wide side.
   *
   * @param spent the price of the waves by each look
   * @param wholePrice the price of labelling every row
   */
  public static double[] levels(double joint, int declared, List<Double> spent, double wholePrice) {
    double[] information =
        spent.stream()
            .limit(declared)
            .mapToDouble(sum -> sum / Math.max(1 / MOST_CORRECTION, 1 - sum / wholePrice))
            .toArray();
    return ErrorSpending.levels(joint, declared, information);
  }

  /** Returns these looks with that of one more wave. */
  Looks after(int looks, double spend) {
    List<Double> grown = new ArrayList<>(spent);
    grown.add(spend + (spent.isEmpty() ? 0 : spent.get(spent.size() - 1)));
    return new Looks(looks, grown, true);
  }

  /** Returns the level of the latest look's own intervals, for all to hold at a joint level. */
  double level(double joint, CompiledModel model) {
    if (declared <= 1) {
      return joint;
    }
    double whole =
        model.paidStages().labelCost() == null
            ? Double.POSITIVE_INFINITY
            : PoolSummary.of(model.setup().unit(), model.rows()).wholePrice();
    double[] levels = levels(joint, declared, spent.isEmpty() ? List.of(1.0) : spent, whole);
    return levels[levels.length - 1];
  }

  /** Returns words such as "look 2 of 4", if an estimate now is a declared look. */
  Optional<String> name() {
    return Optional.of("look %s of %s".formatted(spent.size(), declared))
        .filter(name -> ready && spent.size() <= declared);
  }

  /** Warns if an estimate now is not among the declared looks. */
  Optional<String> warning() {
    if (declared == 0 || name().isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        spent.size() > declared
            ? "The study has had more waves than the %s that it declared, so this interval is not among those that hold together."
                .formatted(Words.count(declared, "look"))
            : "A look comes at the end of a wave that is not the pilot, so this estimate is not one of them. Do not stop on what it shows.");
  }
}
