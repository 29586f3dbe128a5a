package org.pcal.features.internal;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Numbers terms from 0 in the order of their arrival. It is a hash table with open addressing,
 * since a table of replies makes tens of millions of look-ups.
 */
final class TermIndex implements Serializable {
  private long[] terms = new long[16];

  /** Each term's number plus one, or 0 for a free slot. At most half are taken. */
  private int[] slots = new int[32];

  private int size;

  int size() {
    return size;
  }

  long term(int number) {
    return terms[number];
  }

  /** Returns a term's number, or −1 if it has none. */
  int find(long term) {
    return slots[slot(term)] - 1;
  }

  /** Returns a term's number, giving it the next if it has none. */
  int add(long term) {
    int slot = slot(term);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    terms[size++] = term;
    slots[slot] = size;
    if (size == terms.length) {
      terms = Arrays.copyOf(terms, 2 * size);
      slots = new int[2 * terms.length];
      for (int number = 0; number < size; number++) {
        slots[slot(terms[number])] = number + 1;
      }
    }
    return size - 1;
  }

  private int slot(long term) {
    int mask = slots.length - 1;
    int slot = (int) (term >>> 32) & mask;
    while (slots[slot] != 0 && terms[slots[slot] - 1] != term) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
