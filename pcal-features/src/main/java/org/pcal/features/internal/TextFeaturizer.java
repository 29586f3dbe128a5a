package org.pcal.features.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.FeatureGroup;
import org.pcal.api.Featurizer;
import org.pcal.api.Table;

/**
 * The tf-idf of a text's {@link Terms}. One that occurs t times in the row, and in d of the
 * sample's n rows, counts (1 + ln t)(1 + ln((1 + n)/(1 + d))). Each row is then scaled to length 1.
 */
record TextFeaturizer(String column) implements Featurizer {
  /** The vocabulary holds the commonest terms, up to this many. */
  private static final int MOST_TERMS = 1 << 17;

  /** The sample is read until it has shown this many distinct terms, which bounds the memory. */
  private static final int MOST_COUNTED = 2_000_000;

  @Override
  public List<String> inputs() {
    return List.of(column);
  }

  @Override
  public Encoding fit(Table sample) {
    Column cells = sample.column(column);
    Terms terms = new Terms();
    TermIndex seen = new TermIndex();
    int[] rowsWith = new int[0];
    int[] countedUpTo = new int[0];
    int rows = 0;
    for (; rows < cells.size() && seen.size() < MOST_COUNTED; rows++) {
      int count = terms.read(cells.text(rows));
      if (seen.size() + count > rowsWith.length) {
        rowsWith = Arrays.copyOf(rowsWith, 2 * (seen.size() + count));
        countedUpTo = Arrays.copyOf(countedUpTo, rowsWith.length);
      }
      for (int t = 0; t < count; t++) {
        int term = seen.add(terms.get(t));
        rowsWith[term] += countedUpTo[term] <= rows ? 1 : 0;
        countedUpTo[term] = rows + 1;
      }
    }
    return vocabulary(seen, rowsWith, rows);
  }

  /** A term of one row alone says nothing of any other row, so it is left out. */
  private TfIdf vocabulary(TermIndex seen, int[] rowsWith, int rows) {
    int[] repeated = Arrays.stream(rowsWith).filter(count -> count > 1).sorted().toArray();
    int tooRare = repeated.length > MOST_TERMS ? repeated[repeated.length - MOST_TERMS - 1] : 1;
    int[] kept = IntStream.range(0, seen.size()).filter(t -> rowsWith[t] > tooRare).toArray();
    TermIndex vocabulary = new TermIndex();
    float[] idf = new float[kept.length];
    for (int term : kept) {
      idf[vocabulary.add(seen.term(term))] = idf(rows, rowsWith[term]);
    }
    return new TfIdf(column, vocabulary, idf, idf(rows, 1));
  }

  private static float idf(int rows, int rowsWithTerm) {
    return (float) (1 + StrictMath.log((1.0 + rows) / (1 + rowsWithTerm)));
  }

  /**
   * A vocabulary with its weights.
   *
   * @param rareIdf the weight with which a term outside it counts toward a row's length
   */
  private record TfIdf(String column, TermIndex vocabulary, float[] idf, float rareIdf)
      implements Encoding {
    /** 1 + ln t for the usual counts t, at position t. */
    private static final double[] DAMPED =
        IntStream.range(0, 64).mapToDouble(t -> 1 + StrictMath.log(t)).toArray();

    @Override
    public List<FeatureGroup> encode(Table rows) {
      Column cells = rows.column(column);
      int[][] indices = new int[cells.size()][];
      float[][] values = new float[cells.size()][];
      Terms terms = new Terms();
      int[] counts = new int[idf.length];
      int[] present = new int[idf.length + 1];
      for (int row = 0; row < indices.length; row++) {
        int distinct = 0;
        int rare = 0;
        for (int t = 0, all = terms.read(cells.text(row)); t < all; t++) {
          int term = vocabulary.find(terms.get(t));
          if (term < 0) {
            rare++;
          } else {
            present[distinct] = term;
            distinct += counts[term]++ == 0 ? 1 : 0;
          }
        }
        indices[row] = Arrays.copyOf(present, distinct);
        values[row] = weigh(indices[row], counts, rare);
      }
      return List.of(new FeatureGroup.Sparse("text(" + column + ")", idf.length, indices, values));
    }

    /** Returns the values of a row's terms, and sets their counts back to zero. */
    private float[] weigh(int[] terms, int[] counts, int rare) {
      float[] values = new float[terms.length];
      double squares = (double) rare * rareIdf * rareIdf;
      for (int j = 0; j < terms.length; j++) {
        int count = counts[terms[j]];
        counts[terms[j]] = 0;
        double damped = count < DAMPED.length ? DAMPED[count] : 1 + StrictMath.log(count);
        values[j] = (float) (damped * idf[terms[j]]);
        squares += values[j] * values[j];
      }
      float scale = (float) (1 / Math.sqrt(squares));
      for (int j = 0; j < values.length; j++) {
        values[j] *= scale;
      }
      return values;
    }
  }
}
