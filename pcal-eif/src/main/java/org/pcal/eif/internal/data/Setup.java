package org.pcal.eif.internal.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Interval;
import org.pcal.api.Learner;
import org.pcal.api.Optimizer;
import org.pcal.api.Sample;
import org.pcal.api.Tier;

/**
 * Everything that a model fixes, as instances.
 *
 * @param functional the estimand
 * @param coefficients what is reported of it
 * @param scale the outcome's declared range, or {@link #UNBOUNDED}
 * @param focus what the design and the calibration aim at
 * @param tiers the ladder below the label, cheapest first
 * @param learner the regression method, or none to use labels alone
 * @param optimizer the design
 * @param poolScope whether the target is the pool's own value, not a population's
 * @param clustered whether {@link Rows#clusters()} groups rows
 * @param unit what a draw takes or leaves whole
 * @param stratified the draw that took a fixed number of units from each stratum
 * @param discardPilot whether the pilot only designs; always so for the published algorithms
 * @param seed the source of every random choice
 */
public record Setup(
    Functional functional,
    Coefficients coefficients,
    Interval scale,
    Focus focus,
    List<Tier> tiers,
    Optional<Learner> learner,
    Optimizer optimizer,
    boolean poolScope,
    boolean clustered,
    SamplingUnit unit,
    StratifiedDraw stratified,
    boolean discardPilot,
    long seed) {
  /** The scale of an outcome that may take any value. */
  public static final Interval UNBOUNDED =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * Returns the number of independent observations in each row: its count, or 1 if rows are
   * clustered, since the cluster then carries their dependence.
   */
  public double[] independentObservations(Rows rows) {
    return clustered ? Vectors.filled(rows.size(), 1) : rows.counts();
  }

  /** Returns whether the user's clusters are drawn. */
  public boolean wholeClusters() {
    return unit == SamplingUnit.CLUSTER;
  }

  /**
   * Returns this setup with its functional {@linkplain Functional#adaptedTo adapted}, for a design
   * or a forecast. Labels that do not yet determine the estimand are a reason to buy more, so a ψ
   * of the form A(x)(y − μ), which is whole as it stands, then serves unadapted.
   */
  public Setup adaptedTo(Sample labelled) {
    try {
      return withFunctional(functional.adaptedTo(labelled));
    } catch (InputException undetermined) {
      if (functional.structure() == Functional.Structure.GENERAL) {
        throw undetermined;
      }
      return this;
    }
  }

  /** Returns this setup with another estimating function of the same coefficients. */
  public Setup withFunctional(Functional adapted) {
    return with(adapted, focus, unit, stratified, seed);
  }

  /** Returns this setup with other functions in focus. */
  public Setup withFocus(Focus other) {
    return with(functional, other, unit, stratified, seed);
  }

  /** Returns this setup with other ways to buy and to predict. */
  public Setup withMethods(
      List<Tier> ladder, Optional<Learner> newLearner, Optimizer newOptimizer) {
    return new Setup(
        functional,
        coefficients,
        scale,
        focus,
        ladder,
        newLearner,
        newOptimizer,
        poolScope,
        clustered,
        unit,
        stratified,
        discardPilot,
        seed);
  }

  /** Returns this setup for labels that came in whole clusters. */
  public Setup drawnByCluster() {
    return with(functional, focus, SamplingUnit.CLUSTER, stratified, seed);
  }

  /** Returns this setup for a sample in which one draw was stratified. */
  public Setup withStrata(StratifiedDraw draw) {
    return with(functional, focus, unit, draw, seed);
  }

  /** Returns this setup with another seed. */
  public Setup withSeed(long newSeed) {
    return with(functional, focus, unit, stratified, newSeed);
  }

  private Setup with(
      Functional target, Focus aim, SamplingUnit drawn, StratifiedDraw strata, long newSeed) {
    return new Setup(
        target,
        coefficients,
        scale,
        aim,
        tiers,
        learner,
        optimizer,
        poolScope,
        clustered,
        drawn,
        strata,
        discardPilot,
        newSeed);
  }

  /**
   * The smooth functions of the coefficients whose summed variance is to be small.
   *
   * @param names the functions as the user wrote them
   * @param chosen whether the user named them; else they are all the coefficients
   * @param derivative gives the functions' gradients in θ
   */
  public record Focus(
      List<String> names, boolean chosen, Function<double[], List<SparseVector>> derivative) {
    public List<SparseVector> gradients(double[] theta) {
      return derivative.apply(theta);
    }

    /** Returns the gradients as an array of rows. */
    public double[][] denseGradients(double[] theta) {
      return gradients(theta).stream().map(g -> g.dense(theta.length)).toArray(double[][]::new);
    }
  }
}
