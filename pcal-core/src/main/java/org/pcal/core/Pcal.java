package org.pcal.core;

import java.util.List;
import org.pcal.api.Plugin;
import org.pcal.api.Table;

/** The way in: it holds the plugins, and starts studies. */
public final class Pcal {
  private Pcal() {}

  /** Finds the plugins on the class path. */
  public static Pcal create() {
    return new Pcal();
  }

  /** Finds the plugins that a class loader sees. */
  public static Pcal create(ClassLoader loader) {
    return new Pcal();
  }

  /** Returns a copy with one more plugin. */
  public Pcal withPlugin(Plugin plugin) {
    throw new UnsupportedOperationException();
  }

  /** Returns a copy that uses so many threads, which never changes a result. */
  public Pcal withThreads(int threads) {
    throw new UnsupportedOperationException();
  }

  /** Lists what the plugins offer, by kind and name. */
  public List<Extension> plugins() {
    throw new UnsupportedOperationException();
  }

  /** Starts a study. Rows whose outcome is filled in are its pilot. */
  public Study study(Table table, Model model) {
    throw new UnsupportedOperationException();
  }

  /** Continues a study. The model's target, covariates, focus, learner and scope may differ. */
  public Study resume(Table table, Model model, Ledger ledger) {
    throw new UnsupportedOperationException();
  }

  /**
   * Estimates from a table that was labelled elsewhere, with one probability column a level or
   * none.
   */
  public Estimate estimate(Table table, Model model, Analysis analysis, String... probabilities) {
    throw new UnsupportedOperationException();
  }
}
