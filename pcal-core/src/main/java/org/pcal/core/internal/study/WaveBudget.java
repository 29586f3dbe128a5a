package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.pcal.api.InputException;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Allowance;

/**
 * What the user says of one wave.
 *
 * @param amount what it adds to the study's total, or nothing to spend what is left
 * @param pilot the size of the pilot that it draws, or 0
 * @param escalate whether it escalates, or nothing to do as the wave before
 * @param looks the number of looks that it declares, or 0
 * @param adjusted whether a round may go on without some cheaper answers
 */
public record WaveBudget(
    OptionalDouble amount,
    int pilot,
    Limits limits,
    Optional<Boolean> escalate,
    Optional<Width> width,
    int looks,
    boolean adjusted) {
  /** A bound on the number, or with {@code money} the price, of the answers at one stage. */
  public record Cap(String stage, double most, boolean money) {}

  /** The least number of new labels for each value of a column. */
  public record Quota(String column, int labels) {}

  /** A wave's limits beside its money. */
  public record Limits(List<Cap> caps, Optional<Quota> quota) {
    public static final Limits NONE = new Limits(List.of(), Optional.empty());

    boolean any() {
      return !equals(NONE);
    }

    Allowance allowance(CompiledModel model, double money) {
      List<Allowance.Cap> bounds = new ArrayList<>();
      for (Cap cap : caps) {
        String name =
            "the %s of %s on %s"
                .formatted(cap.money() ? "budget" : "cap", Words.number(cap.most()), cap.stage());
        bounds.add(
            new Allowance.Cap(
                name, model.paidStages().stage(cap.stage()), cap.most(), cap.money()));
      }
      return new Allowance(
          money,
          bounds,
          quota.map(Quota::labels).orElse(0),
          quota.map(q -> model.pool().levels(q.column()).names()).orElse(List.of()));
    }
  }

  /** The width that is wanted of intervals at a confidence level. */
  public record Width(double wanted, double level) {
    public Width {
      AnalysisSettings.at(level);
      if (!(wanted > 0 && Double.isFinite(wanted))) {
        throw new InputException(
            "The width must be a positive number, but is " + Words.number(wanted) + ".");
      }
    }
  }

  /** Returns an amount, or what is left, with nothing else said. */
  public static WaveBudget of(OptionalDouble amount) {
    return new WaveBudget(amount, 0, Limits.NONE, Optional.empty(), Optional.empty(), 0, false);
  }

  public WaveBudget withPilot(int rows) {
    return new WaveBudget(amount, rows, limits, escalate, width, looks, adjusted);
  }

  public WaveBudget with(Cap cap) {
    return with(
        new Limits(Stream.concat(limits.caps.stream(), Stream.of(cap)).toList(), limits.quota));
  }

  public WaveBudget with(Quota quota) {
    return with(new Limits(limits.caps, Optional.of(quota)));
  }

  public WaveBudget with(Width wanted) {
    return new WaveBudget(amount, pilot, limits, escalate, Optional.of(wanted), looks, adjusted);
  }

  private WaveBudget with(Limits changed) {
    return new WaveBudget(amount, pilot, changed, escalate, width, looks, adjusted);
  }

  public WaveBudget withEscalation(boolean on) {
    return new WaveBudget(amount, pilot, limits, Optional.of(on), width, looks, adjusted);
  }

  public WaveBudget withLooks(int count) {
    return new WaveBudget(amount, pilot, limits, escalate, width, count, adjusted);
  }

  public WaveBudget withAdjusted(boolean adjust) {
    return new WaveBudget(amount, pilot, limits, escalate, width, looks, adjust);
  }
}
