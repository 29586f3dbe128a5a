package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.pcal.api.InputException;
import org.pcal.api.Optimizer;
import org.pcal.api.Table;
import org.pcal.core.Ledger;
import org.pcal.core.Status;
import org.pcal.core.internal.model.CompiledModel;
import org.pcal.core.internal.model.Schemes;
import org.pcal.core.internal.model.Setting;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Decimal;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.design.PoolSummary;
import org.pcal.eif.internal.draw.Drawn;
import org.pcal.eif.internal.draw.SamplingScheme;

/** Draws one wave, or the next round of one that escalates, and enters it in the ledger. */
public final class Waves {
  private final StudyState held;
  private final CompiledModel model;
  private final WaveBudget budget;
  private final WaveTerms terms;

  /** The round that this one follows. */
  private final Optional<WaveTerms.Round> previous;

  private final WaveBudget.Limits limits;
  private final double amount;
  private final List<String> warnings = new ArrayList<>();

  private Waves(StudyState held, WaveBudget budget) {
    this.held = held;
    this.model = held.model();
    this.budget = budget;
    WaveTerms last = WaveTerms.last(held.ledger());
    boolean funded = budget.amount().isPresent();
    terms =
        new WaveTerms(
            budget.escalate().orElse(last.escalate()),
            budget.width().or(() -> last.width().filter(width -> !funded)),
            looks(last.looks()),
            Optional.empty());
    Optional<WaveTerms.Round> unfinished = last.unfinished(held.ledger());
    unfinished.ifPresent(this::requireNoNewWave);
    previous = unfinished.filter(round -> !funded);
    limits =
        previous
            .map(WaveTerms.Round::limits)
            .filter(stored -> !budget.limits().any())
            .orElse(budget.limits());
    amount =
        previous
            .map(WaveTerms.Round::held)
            .orElseGet(() -> budget.amount().orElse(held.status().remaining()));
  }

  /**
   * Draws what comes next.
   *
   * @param widest gives the greatest width in focus now, at a confidence level
   */
  public static Step next(StudyState held, WaveBudget budget, DoubleUnaryOperator widest) {
    Waves wave = new Waves(held, budget);
    return new Step(wave.draw(widest), wave.warnings);
  }

  private int looks(int declared) {
    if (declared > 0
        && budget.looks() > 0
        && budget.looks() != declared
        && !Looks.of(held.ledger()).spent().isEmpty()) {
      throw new InputException(
          "The study declared %s, which cannot change once one could be taken. Leave out --looks."
              .formatted(Words.count(declared, "look")));
    }
    return budget.looks() > 0 ? budget.looks() : declared;
  }

  /**
   * New money in the middle of a wave is more likely a repeated command than a wish to give it up.
   */
  private void requireNoNewWave(WaveTerms.Round round) {
    boolean otherWidth =
        budget.width().isPresent() && !budget.width().equals(WaveTerms.last(held.ledger()).width());
    if (budget.amount().isPresent() ? terms.escalate() : otherWidth) {
      throw new InputException(
          "The wave that escalates is not finished, and holds %s for its next round. Plan without --budget and --width to draw that round, or with --no-escalate to finish without it."
              .formatted(Words.number(round.held())));
    }
  }

  private StudyState draw(DoubleUnaryOperator widest) {
    model.requireLabelCost();
    SamplingScheme scheme = Schemes.of(model, terms.escalate());
    if (!(amount > 0) && previous.isEmpty()) {
      throw new InputException("The study has no budget left. Give the wave one (--budget).");
    }
    if (budget.amount().isPresent() && Growth.untaken(held) > 0) {
      throw new InputException(
          "The table has %s that the study has not taken in. Add --grow to take them in, or name the old table with --data."
              .formatted(Words.count(Growth.untaken(held), "new row")));
    }
    boolean first = held.ledger().waves().isEmpty() && held.size() < model.pool().size();
    if (held.size() == 0 ? !designsFromHistory() : first && Convenience.holds(model)) {
      return pilot(scheme);
    }
    if (budget.pilot() > 0) {
      throw new InputException(
          "The study already has a pilot of %s, so none can be drawn. Leave out the pilot's size (--pilot)%s."
              .formatted(
                  Words.count(held.pilot().length, "row"),
                  first
                      ? " or, if those labels are no random sample, add --convenience-sample"
                      : ""));
    }
    if (givesFirstChances() && terms.width().isPresent()) {
      throw new InputException(
          "Some rows have had no chance of a label yet, so a width cannot be forecast. Give this wave a --budget and no --width, and aim at the width with the next.");
    }
    Status status = held.status();
    if (status.levels().get(status.levels().size() - 1).asked()
        == SharedAnswers.labelsInPool(model)) {
      throw new InputException(
          "Every row is labelled or has been asked for a label, so nothing is left to buy. Estimate instead.");
    }
    double open = previous.isPresent() && terms.escalate() ? openShare(previous.get()) : 1;
    if (open == 1) {
      checkOutstanding(status.outstanding());
    }
    Looks looks = Looks.of(held.ledger());
    if (previous.isEmpty() && looks.declared() > 0 && looks.spent().size() >= looks.declared()) {
      looks.after(looks.declared(), 0).warning().ifPresent(warnings::add);
    }
    if (terms.width().isEmpty() || previous.isPresent()) {
      return designed(amount, open);
    }
    WidthBudget needed = WidthBudget.of(held, terms, amount, widest);
    warnings.add(needed.note());
    return needed.amount() > 0
        ? designed(needed.amount(), open)
        : enter(held.purchases(), 0, terms);
  }

  /**
   * Returns whether this wave gives some rows their first chance of a label. It then takes one
   * round, since between rounds they would still have none.
   */
  private boolean givesFirstChances() {
    return Growth.awaitsDraw(held.ledger()) || Convenience.awaitsDraw(held);
  }

  private boolean designsFromHistory() {
    return budget.pilot() == 0 && obstacleToHistory().isEmpty();
  }

  private Optional<String> obstacleToHistory() {
    return Schemes.obstacleToHistory(model)
        .or(
            () ->
                terms.width().map(width -> "a forecast for --width needs the study's own labels"));
  }

  private StudyState pilot(SamplingScheme scheme) {
    if (budget.pilot() == 0
        && held.size() == 0
        && amount < PoolSummary.of(model.setup().unit(), model.rows()).wholePrice()) {
      throw new InputException(
          "%s%s To start with no labels, give the size of a pilot to draw (--pilot)."
              .formatted(
                  whyNoLabels(),
                  obstacleToHistory()
                      .filter(any -> model.chose(Setting.HISTORY))
                      .map(why -> " The history cannot design the first wave, since " + why + ".")
                      .orElse("")));
    }
    if (limits.any()) {
      throw new InputException(
          "A pilot is a simple random sample, so caps, a tier's budget and least numbers of labels"
              + " cannot apply to it. Give them when you plan the next wave.");
    }
    long size = SharedAnswers.labelsInPool(model) - held.rows().answerCount();
    SamplingScheme others = scheme.on(Convenience.others(held), model.setup().seed());
    Purchases pilot =
        budget.pilot() == 0
            ? affordable(others, size)
            : others.pilot((int) Math.min(budget.pilot(), size));
    double spend = Decimal.rounded(pilot.price());
    if (spend > amount * Decimal.BUDGET_SLACK) {
      throw new InputException(
          "A pilot of %s costs %s, but the budget is %s. Draw a smaller pilot or raise the budget."
              .formatted(
                  SharedAnswers.count(model, pilot.rows().answerCount()),
                  Words.number(spend),
                  Words.number(amount)));
    }
    if (pilot.rows().answerCount() == size) {
      warnings.add("The pilot is the whole table, so every row is labelled.");
    } else if (budget.pilot() == 0) {
      warnings.add(
          "The whole budget buys a random sample of the other rows. With --pilot, the rest of it would be kept for a designed wave.");
    }
    return enter(Convenience.beside(held, pilot), Math.min(spend, amount), terms);
  }

  /** Returns the largest pilot that the wave's money pays for, or else the smallest. */
  private Purchases affordable(SamplingScheme scheme, long size) {
    double whole = PoolSummary.of(model.setup().unit(), scheme.pool()).wholePrice();
    double rows = size * Math.min(1, amount * Decimal.BUDGET_SLACK / whole);
    while (true) {
      Purchases pilot = scheme.pilot((int) Math.max(1, rows));
      if (rows < 2 || pilot.price() <= amount * Decimal.BUDGET_SLACK) {
        return pilot;
      }
      rows = Math.min(rows - 1, rows * amount / pilot.price());
    }
  }

  private String whyNoLabels() {
    Table header = model.pool().header();
    String outcome = model.paidStages().outcomes().get(0);
    return Columns.find(header, outcome).isEmpty()
        ? Columns.absence(header, outcome)
        : "The outcome '"
            + outcome
            + "' is blank in every row, so there is no pilot to design from.";
  }

  /**
   * Returns the share of rows that the next round can draw. One without its cheaper answer has no
   * probability of a deeper one.
   */
  private double openShare(WaveTerms.Round round) {
    int[] reached = held.answers().reached();
    int[] lacking =
        Vectors.where(held.size(), row -> reached[row] < Math.min(round.stage(), held.asked(row)));
    if (lacking.length == 0) {
      return 1;
    }
    int[] asked =
        Vectors.where(
            held.size(),
            row ->
                !held.entry(row).pilot()
                    && held.asked(row) >= round.stage()
                    && !held.rows().moot(round.stage(), row));
    double share =
        Arrays.stream(asked)
            .mapToDouble(row -> reached[row] >= round.stage() ? 1 : 0)
            .average()
            .orElse(0);
    String fact =
        "The next round is drawn from the cheaper answers, but those of %s are outstanding."
            .formatted(Words.count(lacking.length, "row"));
    if (!budget.adjusted() || share == 0) {
      throw new InputException(
          fact
              + " Record them first; status --outstanding lists them. If some will never come, --adjust-non-response passes their rows over, which assumes that they are missing at random, and --no-escalate finishes the wave without using any.");
    }
    warnings.add(fact + " They are passed over, which assumes that they are missing at random.");
    return share * round.open();
  }

  private void checkOutstanding(int outstanding) {
    if (outstanding > 0) {
      if (Arrays.stream(held.answers().reached())
          .noneMatch(k -> k == model.paidStages().stages())) {
        throw new InputException(
            "A wave is designed from the answers so far, but those of %s are outstanding. Record them first."
                .formatted(SharedAnswers.count(model, outstanding)));
      }
      warnings.add(
          "The answers of %s of earlier waves are outstanding. This wave was designed without them."
              .formatted(SharedAnswers.count(model, outstanding)));
    }
  }

  private StudyState designed(double money, double open) {
    CompiledModel limited = limits.quota().map(q -> model.withGroups(q.column())).orElse(model);
    if (limits.any() && !model.chose(Setting.OPTIMIZER)) {
      limited = limited.withOptimizer(Optimizer.Ability.KEEPS_LIMITS);
    }
    StudyState soFar =
        limits.quota().isEmpty() ? held : StudyState.of(limited, held.ledger(), held.raw());

    int stage = previous.map(round -> round.stage() + 1).orElse(1);
    Drawn drawn =
        Schemes.of(limited, terms.escalate() && !givesFirstChances())
            .draw(soFar.purchases(), soFar.answers(), stage)
            .apply(limits.allowance(model, money));
    warnings.addAll(drawn.notes());
    if (!terms.escalate() && model.paidStages().anyFollows()) {
      warnings.add(
          "This wave asks a tier together with the answers that it follows, so it pays for it also where those make it needless. With --escalate they come first.");
    }
    WaveTerms.Round round =
        new WaveTerms.Round(
            drawn.round(),
            Math.max(0, Math.min(money, Decimal.rounded(money - drawn.spend()))),
            limits,
            open);
    return enter(
        drawn.purchases(),
        drawn.spend(),
        terms.with(Optional.of(round).filter(r -> r.stage() > 0)));
  }

  private StudyState enter(Purchases all, double spend, WaveTerms drawn) {
    Map<String, String> stored = new HashMap<>(drawn.toMap());
    stored.putAll(DrawnUnits.terms(model));
    stored.putAll(Convenience.terms(model));
    return LedgerPurchases.enter(
        held, all, new Ledger.Wave(budget.amount().orElse(0), spend, stored));
  }
}
