package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pcal.api.InputException;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.Status;
import org.pcal.core.internal.ledger.Ledgers;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.model.Provenance;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.ListedBlocks;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.infer.Estimation;
import org.pcal.eif.internal.infer.Fit;

/** Estimates from what a study holds. */
public final class Estimates {
  private Estimates() {}

  /** Estimates from a study, which already has some warnings. */
  public static FittedStudy of(StudyState all, AnalysisSettings analysis, List<String> known) {
    return of(
        all,
        analysis,
        known,
        all.model().setup().discardPilot() ? SampleCheck.NONE : pilotCheck(all));
  }

  static FittedStudy of(
      StudyState study, AnalysisSettings analysis, List<String> known, SampleCheck sample) {
    Optional<String> missing = outstanding(without(study, analysis.ignoredTiers()), analysis);
    Convenience.requireRandomLabels(study);
    Step represented = Growth.represented(study);
    StudyState all = represented.state();
    StudyState held = without(all, analysis.ignoredTiers()).checkLabels();
    CompiledModel model = held.model();
    List<String> warnings = new ArrayList<>(model.warnings());
    warnings.addAll(known);
    warnings.addAll(represented.warnings());
    missing.ifPresent(warnings::add);
    NextSteps.nextRound(all.ledger())
        .map(
            plan ->
                "The last wave is not finished, so this interval is wider than it will be: " + plan)
        .ifPresent(warnings::add);
    RaterComparison.warning(all).ifPresent(warnings::add);
    Looks looks = Looks.of(all.ledger());
    looks.warning().ifPresent(warnings::add);
    Evidence evidence = Evidence.of(held.purchases(), held.answers());
    Stratification strata = Stratification.of(held, evidence);
    strata.warning().ifPresent(warnings::add);
    Fit fit =
        Estimation.estimate(
            strata.setup(),
            model.estimator(),
            model.interval(analysis.interval()),
            model.rows(),
            evidence);
    warnings.addAll(fit.warnings());
    sample.warning().ifPresent(warnings::add);
    return new FittedStudy(
        model,
        fit,
        ListedBlocks.of(evidence.labels()),
        analysis.level(),
        joint -> looks.level(joint, model),
        warnings,
        provenance(all, analysis),
        sample.assumingRandom(analysis.assumedRandom()),
        Optional.of(held));
  }

  /** Warns if a pilot that came with the table does not look like a random sample of it. */
  public static Optional<String> pilotWarning(StudyState held) {
    return pilotCheck(held).warning();
  }

  private static SampleCheck pilotCheck(StudyState study) {
    if (!PilotChances.claimsRandomSample(study.model())) {
      return paidColumn(study)
          .map(SampleCheck::failed)
          .orElseGet(
              () -> new SampleCheck(PilotChances.countWarning(study), Optional.empty(), false));
    }
    if (Ledgers.drewPilot(study.ledger()) || study.pilot().length == 0) {
      return SampleCheck.NONE;
    }
    StudyState held = Growth.without(study, Cohorts.later(study.ledger()));
    int[] pilot = held.pilot();
    CompiledModel model = held.model();
    if (pilot.length == model.pool().size()) {
      return SampleCheck.NONE;
    }
    Rows rows = held.rows().select(pilot);
    if (model.strata().isEmpty()
        && DrawnUnits.clumped(
            model, rows, Vectors.filled(pilot.length, PilotChances.of(held).share()))) {
      return SampleCheck.failed(
          "The pilot lies together in far fewer clusters than rows drawn one by one would, so the interval is too short. Plan the next wave with --convenience-sample, which keeps its labels, or start the study with --buy clusters.");
    }
    return SampleCheck.of(
        model,
        rows,
        "Intervals assume a random pilot. If these rows were chosen, plan the next wave with --convenience-sample, which keeps all labels. If they were drawn with unequal chances, plan it with --probabilities or --strata.");
  }

  /** A study is warned where a table is refused, so that its paid answers stay within reach. */
  private static Optional<String> paidColumn(StudyState study) {
    Optional<String> chances = study.model().settings().get(Setting.PROBABILITIES);
    if (chances.isEmpty() || PilotChances.unusedWarning(study).isPresent()) {
      return Optional.empty();
    }
    StudyState held = Growth.without(study, Cohorts.later(study.ledger()));
    return PaidColumnCheck.fault(held.model(), held.raw().select(held.pilot()), chances.get());
  }

  private static Optional<String> outstanding(StudyState held, AnalysisSettings analysis) {
    int count = held.outstanding().length;
    if (count == 0) {
      return Optional.of(
              "A round passed over rows whose cheaper answers came late. The estimate assumes that they were late at random.")
          .filter(
              warning ->
                  IntStream.rangeClosed(1, held.ledger().waves().size())
                      .anyMatch(wave -> WaveTerms.openShare(held.ledger(), wave) < 1));
    }
    String fact =
        "The answers of " + SharedAnswers.count(held.model(), count) + " are outstanding.";
    if (analysis.adjusted()) {
      return Optional.of(
          fact
              + " The estimate assumes that they are missing at random among rows that were asked"
              + " the same. If hard or unusual items were skipped, it is biased.");
    }
    int[] unusable = held.skippingTiers();
    throw new InputException(
        fact
            + " Record them. If they will never come, opt into the non-response adjustment"
            + " (--adjust-non-response), which assumes that they are missing at random."
            + (unusable.length > 0 ? " " + TableAnswers.gap(held, unusable) : ""));
  }

  /** Returns the study as it would be had some tiers never been on the ladder. */
  private static StudyState without(StudyState held, List<String> ignored) {
    if (ignored.isEmpty()) {
      return held;
    }
    PaidStages paidStages = held.paidStages();
    CompiledModel model = ignoring(held.model(), ignored);
    int[] kept = model.paidStages().names().stream().mapToInt(paidStages::stage).toArray();
    int[] rows = Vectors.where(held.size(), row -> held.asked(row) >= kept[0]);
    List<Entry> entries = IntStream.of(rows).mapToObj(row -> keep(held.entry(row), kept)).toList();
    Ledger ledger = TableAnswers.ledger(model, held.ledger().waves(), entries);
    return StudyState.of(
        model, Ledgers.withNotes(ledger, held.ledger().notes()), held.raw().select(rows));
  }

  static CompiledModel ignoring(CompiledModel model, List<String> tiers) {
    for (String name : tiers) {
      if (model.paidStages().stage(name) == model.paidStages().stages()) {
        throw new InputException("Labels cannot be ignored. Name a cheaper tier.");
      }
    }
    return model.keepingTiers(tier -> !tiers.contains(tier.name()));
  }

  private static Entry keep(Entry entry, int[] stages) {
    List<Integer> asked = new ArrayList<>();
    int reached = 0;
    for (int old : entry.asked()) {
      int stage = (int) IntStream.of(stages).filter(k -> k <= old).count();
      asked.add(stage > reached ? stage : 0);
      reached = Math.max(reached, stage);
    }
    UnaryOperator<List<Double>> kept =
        all -> IntStream.of(stages).mapToObj(k -> all.get(k - 1)).toList();
    return new Entry(
        entry.id(),
        entry.pilot(),
        asked,
        kept.apply(entry.probabilities()),
        entry.answers(),
        entry.earlier().stream().map(kept).toList());
  }

  private static Map<String, String> provenance(StudyState held, AnalysisSettings analysis) {
    Map<String, String> facts = new LinkedHashMap<>();
    if (!analysis.ignoredTiers().isEmpty()) {
      facts.put("ignored-tiers", String.join(", ", analysis.ignoredTiers()));
    }
    facts.put("interval", analysis.interval());
    if (analysis.assumedRandom()) {
      facts.put("assume-random", "true");
    }
    Status status = held.status();
    facts.put("rows", String.valueOf(held.ledger().poolSize()));
    List<String> answered =
        status.levels().stream().map(l -> l.name() + " " + l.answered()).toList();
    facts.put("answered", String.join(", ", answered));
    if (status.spent() > 0) {
      facts.put("pilot", String.valueOf(status.pilot()));
      facts.put("waves", String.valueOf(status.waves()));
      Looks.of(held.ledger())
          .name()
          .ifPresent(look -> facts.put("looks", look + ", which hold together"));
      facts.put("spent", Words.number(status.spent()));
      facts.put("corrections", String.valueOf(held.ledger().corrections().size()));
    }
    return Provenance.of(held.model(), facts);
  }
}
