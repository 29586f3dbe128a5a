package org.pcal.io.internal.store;

import java.util.List;
import java.util.Map;
import org.pcal.core.Ledger;

/** Reads a study of format 1 or 2, which is all in its study.json. */
final class EarlierFormats {
  /** A study of format 1 that names no learner was planned with this one. */
  private static final String FORMAT_1_LEARNER = "linear";

  private EarlierFormats() {}

  static StoredStudy study(Node root, boolean first) {
    Ledger ledger =
        new Ledger(
            root.get("poolSize").as(Long.class),
            Long.parseLong(root.get("poolHash").text()),
            Long.parseLong(root.get("seed").text()),
            root.get("levels").list(Node::text),
            root.get("waves")
                .list(w -> EventJson.wave(w, first ? Map.of() : w.get("terms").map(Node::text))),
            root.get("entries").list(entry -> entry(entry, first)),
            root.get("corrections").list(EventJson::correction),
            first ? Map.of() : root.get("notes").map(Node::text));
    Map<String, List<String>> settings = root.get("model").map(values -> values.list(Node::text));
    if (first) {
      settings.putIfAbsent("learner", List.of(FORMAT_1_LEARNER));
    }
    return new StoredStudy(settings, ledger, root.get("source").map(Node::text));
  }

  private static Ledger.Entry entry(Node node, boolean first) {
    Node probabilities = node.get("probabilities");
    List<List<Double>> known =
        first
            ? List.of(probabilities.list(Node::number))
            : probabilities.list(wave -> wave.list(Node::number));
    while (!known.isEmpty() && known.get(0).isEmpty()) {
      known = known.subList(1, known.size());
    }
    if (known.isEmpty()) {
      throw new IllegalStateException("an entry has no probabilities");
    }
    return new Ledger.Entry(
        node.get("id").text(),
        node.get("pilot").as(Boolean.class),
        node.get("asked").list(Node::whole),
        known.get(known.size() - 1),
        node.get("answers").map(Node::text),
        known.subList(0, known.size() - 1));
  }
}
