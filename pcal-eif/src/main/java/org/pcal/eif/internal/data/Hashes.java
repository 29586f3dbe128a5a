package org.pcal.eif.internal.data;

/** Stable hashes, from which every random choice is derived. Stored studies depend on them. */
public final class Hashes {
  /** The independent uses of one seed. */
  public enum Stream {
    DRAW(1),
    PILOT(2),
    FOLD(3),
    SUBSAMPLE(4),
    LEARNER(5),
    REPETITION(6),
    JUDGE(7),
    RESAMPLE(8);

    private final long code;

    Stream(long code) {
      this.code = code;
    }

    /** Returns this stream's own seed. */
    public long of(long seed) {
      return combine(seed, code);
    }
  }

  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private Hashes() {}

  /** Returns the key of an id or a cluster's name. */
  public static long key(String text) {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * GOLDEN;
      hash ^= hash >>> 29;
    }
    return mix(hash);
  }

  /** Returns a hash of two values. */
  public static long combine(long seed, long value) {
    return mix(mix(seed + GOLDEN) + value * GOLDEN);
  }

  /** Returns a row's permanent uniform number in (0, 1) within a stream. */
  public static double uniform(long streamSeed, long key) {
    return ((combine(streamSeed, key) >>> 12) + 0.5) * 0x1p-52;
  }

  /** Returns the positions of the keys whose uniform number in a stream is below a share. */
  public static int[] below(long streamSeed, long[] keys, double share) {
    return Vectors.where(keys.length, i -> uniform(streamSeed, keys[i]) < share);
  }

  /** Returns each key's fold. */
  public static int[] folds(long seed, long[] keys, int count) {
    long stream = Stream.FOLD.of(seed);
    int[] folds = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      folds[i] = (int) (uniform(stream, keys[i]) * count);
    }
    return folds;
  }

  /** Stafford's variant 13 of the 64-bit finaliser. */
  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
