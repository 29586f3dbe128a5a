package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.core.Ledger.Entry;
import org.pcal.core.Status;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.draw.Drawn;
import org.pcal.eif.internal.draw.Planner;

/** Draws one wave and enters it in the ledger. */
public final class Waves {
  private final StudyState held;
  private final CompiledModel model;
  private final WaveBudget budget;
  private final double amount;
  private final List<String> warnings = new ArrayList<>();

  private Waves(StudyState held, WaveBudget budget) {
    this.held = held;
    this.model = held.model();
    this.budget = budget;
    this.amount = budget.amount().orElse(held.status().remaining());
  }

  public static Step next(StudyState held, WaveBudget budget) {
    Waves wave = new Waves(held, budget);
    return new Step(wave.draw(), wave.warnings);
  }

  private StudyState draw() {
    model.requireLabelCost();
    if (!(amount > 0)) {
      throw new InputException("The study has no budget left. Give the wave one (--budget).");
    }
    if (held.size() == 0) {
      return pilot();
    }
    if (budget.pilot() > 0) {
      throw new InputException(
          "The study already has a pilot of %s, so none can be drawn. Leave out the pilot's size (--pilot)."
              .formatted(Words.count(held.pilot().length, "row")));
    }
    Status status = held.status();
    if (status.levels().get(status.levels().size() - 1).asked() == model.pool().size()) {
      throw new InputException(
          "Every row is labelled or has been asked for a label, so nothing is left to buy. Estimate instead.");
    }
    return designed(status.outstanding());
  }

  private StudyState pilot() {
    if (budget.pilot() == 0 && amount < model.rows().reduce(Waves::price, Double::sum)) {
      throw new InputException(
          "%s To start with no labels, give the size of a pilot to draw (--pilot)."
              .formatted(whyNoLabels()));
    }
    if (budget.limited()) {
      throw new InputException(
          "A pilot is a simple random sample, so caps, a tier's budget and least numbers of labels"
              + " cannot apply to it. Give them when you plan the next wave.");
    }
    long size = model.pool().size();
    if (budget.pilot() == 0 || budget.pilot() >= size) {
      warnings.add("The pilot is the whole table, so every row is labelled.");
    }
    int rows = Math.toIntExact(budget.pilot() == 0 ? size : Math.min(budget.pilot(), size));
    Purchases pilot = Planner.drawPilot(model.setup(), model.rows(), rows);
    double spend = price(pilot.rows());
    if (spend > amount * (1 + 1e-12)) {
      throw new InputException(
          "A pilot of %s costs %s, but the budget is %s. Draw a smaller pilot or raise the budget."
              .formatted(
                  Words.count(pilot.rows().size(), "row"),
                  Words.number(spend),
                  Words.number(amount)));
    }
    return enter(pilot, Math.min(spend, amount));
  }

  private String whyNoLabels() {
    Table header = model.pool().header();
    String outcome = model.paidLevels().outcomes().get(0);
    return Columns.find(header, outcome).isEmpty()
        ? Columns.absence(header, outcome)
        : "The outcome '"
            + outcome
            + "' is blank in every row, so there is no pilot to design from.";
  }

  private static double price(Rows rows) {
    return Arrays.stream(rows.prices()).mapToDouble(Vectors::sum).sum();
  }

  private StudyState designed(int outstanding) {
    if (outstanding > 0) {
      if (Arrays.stream(held.answers().reached())
          .noneMatch(k -> k == model.paidLevels().levels())) {
        throw new InputException(
            "A wave is designed from the answers so far, but those of %s are outstanding. Record them first."
                .formatted(Words.count(outstanding, "row")));
      }
      warnings.add(
          "The answers of %s of earlier waves are outstanding. This wave was designed without them."
              .formatted(Words.count(outstanding, "row")));
    }
    CompiledModel limited = budget.quota().map(q -> model.withGroups(q.column())).orElse(model);
    if (budget.limited() && !model.chose(Setting.OPTIMIZER)) {
      limited = limited.withOptimizer("constrained");
    }
    StudyState soFar =
        budget.quota().isEmpty() ? held : StudyState.of(limited, held.ledger(), held.raw());
    Drawn drawn =
        Planner.plan(
            limited.setup(),
            limited.estimator().design(),
            limited.rows(),
            soFar.purchases(),
            soFar.answers(),
            allowance());
    warnings.addAll(drawn.notes());
    return enter(drawn.purchases(), drawn.spend());
  }

  private Allowance allowance() {
    List<Allowance.Cap> caps = new ArrayList<>();
    for (WaveBudget.Cap cap : budget.caps()) {
      String name =
          "the %s of %s on %s"
              .formatted(cap.money() ? "budget" : "cap", Words.number(cap.most()), cap.level());
      caps.add(
          new Allowance.Cap(
              name,
              model.paidLevels().level(cap.level()),
              cap.most(),
              cap.money() ? Allowance.Measure.MONEY : Allowance.Measure.ROWS));
    }
    return new Allowance(
        amount,
        caps,
        budget.quota().map(WaveBudget.Quota::labels).orElse(0),
        budget.quota().map(q -> model.pool().levels(q.column()).names()).orElse(List.of()));
  }

  private StudyState enter(Purchases all, double spend) {
    Ledger ledger = held.ledger();
    long[] keys = all.rows().keys();
    Table raw = model.pool().gather(keys);
    Column ids = StudyState.ids(model, raw);
    KeyIndex earlier = new KeyIndex(held.rows().keys());
    List<Integer> never = Collections.nCopies(ledger.waves().size(), 0);
    List<Entry> entries = new ArrayList<>();
    for (int row = 0; row < keys.length; row++) {
      int known = earlier.find(keys[row]);
      List<Integer> asked = new ArrayList<>(known < 0 ? never : held.entry(known).asked());
      int before = known < 0 ? 0 : held.asked(known);
      asked.add(all.asked()[row] > before ? all.asked()[row] : 0);
      List<Double> probabilities = new ArrayList<>();
      for (double[] level : all.probabilities()) {
        probabilities.add(level[row]);
      }
      Map<String, String> answers = known < 0 ? Map.of() : held.entry(known).answers();
      List<List<Double>> history = new ArrayList<>();
      if (known >= 0 && !ledger.waves().isEmpty()) {
        history.addAll(held.entry(known).earlier());
        history.add(held.entry(known).probabilities());
      }
      entries.add(
          new Entry(ids.text(row), all.pilot()[row], asked, probabilities, answers, history));
    }
    List<Ledger.Wave> waves = new ArrayList<>(ledger.waves());
    waves.add(new Ledger.Wave(budget.amount().orElse(0), spend, DrawnUnits.terms(model)));
    return StudyState.of(model, Ledgers.with(ledger, waves, entries, ledger.corrections()), raw);
  }
}
