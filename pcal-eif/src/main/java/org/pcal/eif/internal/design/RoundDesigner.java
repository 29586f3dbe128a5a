package org.pcal.eif.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.eif.internal.data.Allowance;
import org.pcal.eif.internal.data.Evidence;
import org.pcal.eif.internal.data.KeyIndex;
import org.pcal.eif.internal.data.Pilot;
import org.pcal.eif.internal.data.Purchases;
import org.pcal.eif.internal.data.Rows;
import org.pcal.eif.internal.data.Vectors;

/**
 * Designs a wave that escalates: each stage is drawn in a round of its own, from the answers that
 * the rows have by then. The probability πₖ is needed only on rows that reached stage k − 1.
 */
final class RoundDesigner implements WaveDesign {
  private final DesignBasis basis;
  private final Purchases soFar;
  private final Evidence evidence;
  private final GainFunction free;

  /** For each stage from 1, Δ of every stage on the evidence, given the answers before that one. */
  private final double[][][] gains;

  private final Lookahead lookahead;

  /** The design that would decide every stage at once, which also chooses the floor. */
  private final Designer oneRound;

  RoundDesigner(DesignBasis basis) {
    this.basis = basis;
    soFar = basis.soFar();
    evidence = basis.evidence();
    int stages = evidence.stages();
    NestedGains fitted = new NestedGains(basis, basis.learner().orElseThrow());
    free = UnitGains.of(basis, fitted.free());
    oneRound = new Designer(basis, Objective.of(free));
    gains = new double[stages][][];
    gains[0] = fitted.free().of(evidence.rowsAfter(0)).gains();
    int[] reached = evidence.answers().reached();
    for (int k = 1; k < stages; k++) {
      int stage = k;
      // A row keeps its gains over a stage that is moot or unanswered.
      int[] silent =
          Vectors.where(reached.length, i -> reached[i] < stage || evidence.rows().moot(stage, i));
      gains[k] = fitted.given(k);
      Vectors.scatter(Vectors.select(gains[k - 1], silent), silent, gains[k]);
    }
    Arrays.setAll(gains, k -> UnitGains.evenedOut(basis, gains[k]));
    int[] complete =
        Vectors.where(
            reached.length,
            i -> reached[i] >= (evidence.rows().moot(stages - 1, i) ? stages : stages - 1));
    Rows examples = evidence.rows().select(complete);
    double[][] past = soFar.probabilitiesOf(examples);
    double[] secured =
        Arrays.stream(pilot().keys(examples)).mapToDouble(pilot()::secured).toArray();
    for (double[] chances : past) {
      Arrays.setAll(chances, i -> secured[i] + (1 - secured[i]) * chances[i]);
    }
    lookahead =
        new Lookahead(
            examples,
            Vectors.select(gains, complete),
            IntStream.range(0, stages)
                .mapToObj(k -> Vectors.select(evidence.rowsAfter(k).prices(), complete))
                .toArray(double[][][]::new),
            Arrays.stream(complete)
                .mapToDouble(i -> pilot().usable() / evidence.probability(stages - 1, i))
                .toArray(),
            past);
  }

  @Override
  public BudgetForecast forecast() {
    return new EscalatedForecast(oneRound.forecast(), this);
  }

  @Override
  public Round round(Allowance allowance, int stage) {
    if (stage == 1 && oneRound.floorShare(allowance) == 1) {
      return oneRound.round(allowance, stage);
    }
    Lookahead.Plan plan = plan(allowance, stage);
    double own = lookahead.price(plan, stage - 1);
    double all =
        IntStream.range(stage - 1, gains.length).mapToDouble(k -> lookahead.price(plan, k)).sum();
    double share = stage == gains.length ? 1 : all > 0 ? own / all : 0;
    double budget =
        allowance.leastLabels() > 0 && stage < gains.length
            ? new LabelReserve(basis.pool(), soFar, allowance, stage)
                .roundBudget(share, lookahead.labels(plan))
            : share * allowance.budget();
    List<Allowance.Cap> caps =
        allowance.caps().stream().filter(cap -> cap.stage() == stage).toList();
    return new Round(
        new Design(intensities(plan, stage), floor(plan), pilot(), stage),
        new Allowance(budget, caps, allowance.leastLabels(), allowance.groups()),
        stage,
        List.of());
  }

  Lookahead lookahead() {
    return lookahead;
  }

  Pilot pilot() {
    return soFar.pilot();
  }

  private double floor(Lookahead.Plan plan) {
    return Math.max(pilot().leastSecured(), plan.floor());
  }

  Lookahead.Plan plan(Allowance allowance, int stage) {
    double rate = Math.min(1, (soFar.price() + allowance.budget()) / basis.summary().wholePrice());
    return lookahead.plan(
        allowance,
        stage - 1,
        Math.max(Designer.LEAST_PROBABILITY, oneRound.floorShare(allowance) * rate));
  }

  private Design.Intensities intensities(Lookahead.Plan plan, int stage) {
    Rows rows = evidence.rowsAfter(stage - 1);
    int[] reached = evidence.answers().reached();
    int[] informed =
        Vectors.where(
            rows.size(),
            i ->
                rows.deepestOpen(i, stage - 1) > 0 && reached[i] >= rows.deepestOpen(i, stage - 1));
    int[] awaited = Vectors.where(soFar.rows().size(), i -> soFar.asked()[i] >= stage);
    return new RoundIntensities(
        plan.rule(),
        plan.scale(),
        floor(plan),
        stage,
        free,
        new KeyIndex(Vectors.select(rows.keys(), informed)),
        Vectors.select(plan.rule().rates(stage - 1, gains[stage - 1], rows.prices()), informed),
        new KeyIndex(Vectors.select(soFar.rows().keys(), awaited)));
  }
}
