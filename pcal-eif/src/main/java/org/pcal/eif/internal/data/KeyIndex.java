package org.pcal.eif.internal.data;

import java.io.Serializable;

/** A hash index from a row's key to its position, on primitive arrays. */
public final class KeyIndex implements Serializable {
  private final long[] keys;
  private final int[] slots;

  /** Indexes distinct hashes. */
  public KeyIndex(long[] keys) {
    this.keys = keys;
    this.slots = new int[Integer.highestOneBit(Math.max(1, keys.length)) * 8];
    for (int i = 0; i < keys.length; i++) {
      slots[slot(keys[i])] = i + 1;
    }
  }

  /** Returns a key's position, or −1. */
  public int find(long key) {
    return slots[slot(key)] - 1;
  }

  /** Returns each key's position, or −1. */
  public int[] find(long[] others) {
    int[] positions = new int[others.length];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = find(others[i]);
    }
    return positions;
  }

  /** Returns the positions of some keys among all, where both are in order. It needs no index. */
  public static int[] findInOrder(long[] all, long[] some) {
    int[] positions = new int[some.length];
    for (int at = 0, found = 0; found < some.length; at++) {
      positions[found] = at;
      found += all[at] == some[found] ? 1 : 0;
    }
    return positions;
  }

  private int slot(long key) {
    int slot = (int) key & (slots.length - 1);
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
