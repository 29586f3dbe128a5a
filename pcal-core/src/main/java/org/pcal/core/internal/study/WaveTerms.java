package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcal.core.Ledger;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.study.WaveBudget.Cap;
import org.pcal.core.internal.study.WaveBudget.Limits;
import org.pcal.core.internal.study.WaveBudget.Quota;
import org.pcal.core.internal.study.WaveBudget.Width;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;

/**
 * A {@link Ledger.Wave}'s terms as values. docs/study-format.md lists their keys.
 *
 * @param escalate whether waves escalate from this one on
 * @param width the width that the study's money aims at
 * @param looks the number of looks that were declared, or 0
 * @param round the round, if the wave was drawn stage by stage
 */
record WaveTerms(boolean escalate, Optional<Width> width, int looks, Optional<Round> round) {
  private static final WaveTerms NONE = new WaveTerms(false, Optional.empty(), 0, Optional.empty());
  private static final String CAP = "cap:";
  private static final String TIER_BUDGET = "tier-budget:";
  private static final String LEAST = "min-labels:";

  /**
   * One round of a wave that escalates.
   *
   * @param stage the stage that it drew, from 1
   * @param held the wave's money that it left
   * @param limits the wave's limits
   * @param open the share of the rows asked for cheaper answers that had them
   */
  record Round(int stage, double held, Limits limits, double open) {}

  /** Returns the terms of the last wave, from which the next starts. */
  static WaveTerms last(Ledger ledger) {
    return ledger.waves().isEmpty() ? NONE : of(ledger, ledger.waves().size());
  }

  /** Returns the terms of a wave, from 1. */
  static WaveTerms of(Ledger ledger, int wave) {
    Map<String, String> terms = ledger.waves().get(wave - 1).terms();
    return new WaveTerms(
        terms.containsKey("escalate"),
        Optional.of(terms)
            .filter(t -> t.containsKey("width"))
            .map(t -> new Width(number(t, "width"), number(t, "level"))),
        terms.containsKey("looks") ? (int) number(terms, "looks") : 0,
        Optional.of(terms)
            .filter(t -> t.containsKey("round"))
            .map(
                t ->
                    new Round(
                        (int) number(t, "round"),
                        number(t, "held"),
                        limits(t),
                        number(t, "open"))));
  }

  /** Returns the round, if another of its wave is to follow. */
  Optional<Round> unfinished(Ledger ledger) {
    return round.filter(last -> last.stage < ledger.levels().size());
  }

  /**
   * Returns the share of rows that were open to a wave's round. A later wave catches up on the rows
   * that were passed over and have been answered since, so the last to draw the stage counts.
   */
  static double openShare(Ledger ledger, int wave) {
    Optional<Round> own = wave == 0 ? Optional.empty() : of(ledger, wave).round;
    for (int later = ledger.waves().size(); own.isPresent(); later--) {
      Optional<Round> other = of(ledger, later).round;
      if (other.isEmpty() && ledger.waves().get(later - 1).spend() > 0) {
        return 1;
      }
      if (other.isPresent() && other.get().stage == own.get().stage) {
        return other.get().open;
      }
    }
    return 1;
  }

  WaveTerms with(Optional<Round> drawn) {
    return new WaveTerms(escalate, width, looks, drawn);
  }

  Map<String, String> toMap() {
    Map<String, String> terms = new HashMap<>();
    if (escalate) {
      terms.put("escalate", "true");
    }
    if (looks > 0) {
      terms.put("looks", String.valueOf(looks));
    }
    width.ifPresent(
        w ->
            terms.putAll(
                Map.of("width", String.valueOf(w.wanted()), "level", String.valueOf(w.level()))));
    round.ifPresent(
        r -> {
          terms.put("round", String.valueOf(r.stage));
          terms.put("held", String.valueOf(r.held));
          terms.put("open", String.valueOf(r.open));
          // Of two caps on one stage the lower, which comes last, is the one that counts.
          r.limits.caps().stream()
              .sorted(Comparator.comparingDouble(cap -> -cap.most()))
              .forEach(
                  cap ->
                      terms.put(
                          (cap.money() ? TIER_BUDGET : CAP) + cap.stage(),
                          String.valueOf(cap.most())));
          r.limits
              .quota()
              .ifPresent(
                  quota -> terms.put(LEAST + quota.column(), String.valueOf(quota.labels())));
        });
    return terms;
  }

  private static Limits limits(Map<String, String> terms) {
    List<Cap> caps = new ArrayList<>();
    Optional<Quota> quota = Optional.empty();
    for (String key : terms.keySet()) {
      String name = key.substring(key.indexOf(':') + 1);
      if (key.startsWith(CAP) || key.startsWith(TIER_BUDGET)) {
        caps.add(new Cap(name, number(terms, key), key.startsWith(TIER_BUDGET)));
      } else if (key.startsWith(LEAST)) {
        quota = Optional.of(new Quota(name, (int) number(terms, key)));
      }
    }
    return new Limits(caps, quota);
  }

  private static double number(Map<String, String> terms, String key) {
    String text = terms.getOrDefault(key, "");
    if (!Columns.isNumber(text) || Double.parseDouble(text) < 0) {
      throw Ledgers.damaged("a wave's '" + key + "' is " + Words.quote(text));
    }
    return Double.parseDouble(text);
  }
}
