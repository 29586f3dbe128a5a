package org.pcal.eif.internal.infer;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcal.eif.internal.data.Passes;
import org.pcal.eif.internal.data.SparseMatrix;
import org.pcal.eif.internal.data.StratifiedDraw;
import org.pcal.eif.internal.data.Vectors;
import org.pcal.eif.internal.estimate.UnitVariance;
import org.pcal.eif.internal.estimate.UnitVariance.Term;

/**
 * The variance under stratified sampling. A stratum gives a fixed number n of units, so differences
 * between strata add no variance, and each term c·T² becomes n/(n − 1)·c·(T − T̄)², where T̄ = Σ
 * cT/Σ c over the stratum. With equal probabilities that is the textbook formula, and with unequal
 * ones Hájek's approximation. A stratum with one unit is not centred, which overstates its part.
 *
 * <p>If the table was stratified, the centred term is ψ̃², over all its units. If the answers were,
 * it is each stage's term of the draw, over the units that reached that stage.
 */
final class Strata implements Serializable {
  /**
   * Some sampling units.
   *
   * @param strata each one's stratum
   * @param weights c by centred term and unit, or 0 for a unit that is not in that term's sample
   */
  private record Members(int[] strata, double[][] weights) implements Serializable {
    static final Members NONE = new Members(new int[0], new double[0][]);

    Totals totals(int count, List<Term> terms) {
      double[][] sizes = new double[weights.length][count];
      double[][] masses = new double[weights.length][count];
      double[][] sums = new double[weights.length][count];
      for (int t = 0; t < weights.length; t++) {
        for (int i = 0; i < strata.length; i++) {
          sizes[t][strata[i]] += weights[t][i] > 0 ? 1 : 0;
          masses[t][strata[i]] += weights[t][i];
          sums[t][strata[i]] += terms.isEmpty() ? 0 : weights[t][i] * terms.get(t).values()[i];
        }
      }
      return new Totals(sizes, masses, sums);
    }
  }

  /**
   * Totals over some units, by centred term and stratum. They add up over blocks.
   *
   * @param sizes n
   * @param masses Σ c
   * @param sums Σ cT of one function, or zeros if none was given
   */
  record Totals(double[][] sizes, double[][] masses, double[][] sums) implements Serializable {
    static final Totals NONE = new Totals(new double[0][], new double[0][], new double[0][]);

    Totals plus(Totals other) {
      return new Totals(
          Vectors.plus(sizes, 1, other.sizes),
          Vectors.plus(masses, 1, other.masses),
          Vectors.plus(sums, 1, other.sums));
    }
  }

  private final StratifiedDraw draw;
  private final int count;

  /** The clusters, if they are the units. */
  private final Members clusters;

  private final Totals all;

  /**
   * Counts the units of each stratum.
   *
   * @param clusterChances πₖ by stage and cluster, if the answers were drawn by cluster
   */
  Strata(StratifiedDraw draw, AnsweredRows answered, double[][] clusterChances) {
    this.draw = draw;
    if (draw == StratifiedDraw.NONE) {
      clusters = Members.NONE;
      count = 0;
      all = Totals.NONE;
    } else if (answered.clusterings().isEmpty()) {
      int strata = answered.blocks().reduce(block -> count(block.all().strata()), Math::max);
      clusters = Members.NONE;
      count = strata;
      all =
          answered
              .blocks()
              .reduce(block -> rows(draw, block.all()).totals(strata, List.of()), Totals::plus);
    } else {
      clusters = clusters(draw, answered, clusterChances);
      count = count(clusters.strata);
      all = clusters.totals(count, List.of());
    }
  }

  private static int count(int[] strata) {
    return Arrays.stream(strata).max().orElse(-1) + 1;
  }

  private static Members rows(StratifiedDraw draw, ScoreBlock rows) {
    return members(draw, rows.strata(), rows.probabilities(), rows.reached());
  }

  private static Members clusters(StratifiedDraw draw, AnsweredRows answered, double[][] chances) {
    int[] strata = answered.clusterings().get(0).strata();
    int[] reached = new int[strata.length];
    if (draw == StratifiedDraw.ANSWERS) {
      for (ScoreBlock rows : Passes.collect(answered.blocks(), AnsweredRows.IndexedBlock::all)) {
        for (int i = 0; i < rows.size(); i++) {
          int cluster = rows.clusters()[0][i];
          reached[cluster] = Math.max(reached[cluster], rows.reached()[i]);
        }
      }
    }
    return members(draw, strata, chances, reached);
  }

  private static Members members(
      StratifiedDraw draw, int[] strata, double[][] probabilities, int[] reached) {
    if (draw == StratifiedDraw.TABLE) {
      return new Members(strata, new double[][] {Vectors.filled(strata.length, 1)});
    }
    double[][] weights =
        UnitVariance.ofDraw(new double[probabilities.length][strata.length], probabilities).stream()
            .map(Term::weights)
            .toArray(double[][]::new);
    for (int k = 0; k < weights.length; k++) {
      for (int i = 0; i < strata.length; i++) {
        weights[k][i] = reached[i] > k ? weights[k][i] : 0;
      }
    }
    return new Members(strata, weights);
  }

  /** Returns the number of terms that are centred, which come first among a unit's terms. */
  int terms() {
    return all.sizes.length;
  }

  /** Returns 1/n, the leverage of a stratum's mean on a term, or 0 if that is not centred. */
  private double leverage(int term, int stratum) {
    double units = term < terms() ? all.sizes[term][stratum] : 0;
    return units > 1 ? 1 / units : 0;
  }

  /** Returns n/(n − 1), or 1 for a term that is not centred. */
  private double factor(int term, int stratum) {
    return 1 / (1 - leverage(term, stratum));
  }

  /** Returns what turns a stratum's Σ cT into T̄, which is 0 if the term is not centred. */
  private double toMean(int term, int stratum) {
    return leverage(term, stratum) > 0 ? 1 / all.masses[term][stratum] : 0;
  }

  // Rows as the units

  /** Returns whether the rows themselves are the units of some strata. */
  boolean ofRows() {
    return terms() > 0 && clusters.strata.length == 0;
  }

  /** Returns some rows' totals, given their terms for one function. */
  Totals totals(ScoreBlock rows, List<Term> parts) {
    return rows(draw, rows).totals(count, parts);
  }

  /** Returns rows whose leverages are at least those of their strata's means. */
  ScoreBlock withLeverages(ScoreBlock rows) {
    return rows.withLeastLeverages(i -> leverage(terms() - 1, rows.strata()[i]));
  }

  /**
   * Centres some rows' terms. The factor n/(n − 1) corrects for the same fit as the rows' own
   * inflations do, so only the greater of the two applies.
   *
   * @param touched the totals of all the rows that the function touches
   */
  List<Term> centred(ScoreBlock rows, List<Term> parts, Totals touched, double[] inflations) {
    Members own = rows(draw, rows);
    List<Term> centred = new ArrayList<>(parts);
    for (int t = 0; t < terms(); t++) {
      Term term = new Term(own.weights[t], parts.get(t).values().clone());
      for (int i = 0; i < inflations.length; i++) {
        int h = own.strata[i];
        term.values()[i] -= touched.sums[t][h] * toMean(t, h);
        term.weights()[i] *= Math.max(1, factor(t, h) / inflations[i]);
      }
      centred.set(t, term);
    }
    return centred;
  }

  /** Returns the part of the rows that a function does not touch, whose T − T̄ is −T̄. */
  double ofUntouched(Totals touched) {
    double variance = 0;
    for (int t = 0; t < terms(); t++) {
      for (int h = 0; h < count; h++) {
        double mean = touched.sums[t][h] * toMean(t, h);
        variance +=
            factor(t, h) * Math.max(0, all.masses[t][h] - touched.masses[t][h]) * mean * mean;
      }
    }
    return variance;
  }

  /** Returns each row's n/(n − 1) for a term. */
  double[] factors(ScoreBlock rows, int term) {
    return Arrays.stream(rows.strata()).mapToDouble(h -> factor(term, h)).toArray();
  }

  /**
   * Returns the units' factors a in the part between strata: centring takes (Σ a·√c·T)² off each
   * stratum's n/(n − 1)·Σ cT².
   */
  private double[] betweenWeights(Members units, int term) {
    double[] weights = new double[units.strata.length];
    Arrays.setAll(
        weights,
        i -> {
          int h = units.strata[i];
          return term < terms()
              ? Math.sqrt(units.weights[term][i] * factor(term, h) * toMean(term, h))
              : 0;
        });
    return weights;
  }

  /** As {@link #betweenWeights(Members, int)}, for some rows. */
  double[] betweenWeights(ScoreBlock rows, int term) {
    return betweenWeights(rows(draw, rows), term);
  }

  int count() {
    return count;
  }

  // Clusters as the units

  /** Centres the clusters' totals √c·T in place, by term. */
  void centre(double[][] clusterTotals) {
    for (int t = 0; t < terms(); t++) {
      double[] roots = Arrays.stream(clusters.weights[t]).map(Math::sqrt).toArray();
      double[] sums = Vectors.sums(Vectors.times(roots, clusterTotals[t]), clusters.strata, count);
      for (int c = 0; c < roots.length; c++) {
        clusterTotals[t][c] -= roots[c] * sums[clusters.strata[c]] * toMean(t, clusters.strata[c]);
      }
    }
  }

  /** Returns the leverage of a cluster's stratum's mean on a term, or 0 if it is not centred. */
  double leverageOfCluster(int term, int cluster) {
    return terms() == 0 ? 0 : leverage(term, clusters.strata[cluster]);
  }

  /** Returns Σ ttᵀ over the centred totals t of the clusters, for one term. */
  SparseMatrix squares(ClusterTotals clusterTotals, int term, int clusterCount) {
    if (term >= terms()) {
      return clusterTotals.squares(clusterCount);
    }
    double[] roots =
        Arrays.stream(clusters.strata).mapToDouble(h -> Math.sqrt(factor(term, h))).toArray();
    return clusterTotals
        .merged(Vectors.indices(clusterCount), roots)
        .squares(clusterCount)
        .plus(
            -1,
            clusterTotals.merged(clusters.strata, betweenWeights(clusters, term)).squares(count));
  }
}
