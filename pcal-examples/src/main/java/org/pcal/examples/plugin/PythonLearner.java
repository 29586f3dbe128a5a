package org.pcal.examples.plugin;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.pcal.api.Column;
import org.pcal.api.Features;
import org.pcal.api.InputException;
import org.pcal.api.Learner;
import org.pcal.api.Options;
import org.pcal.api.Predictor;

/**
 * A learner written in Python, such as a model of scikit-learn. Its script defines {@code fit(rows,
 * target, weights, purpose, seed)} and {@code predict(model, rows)}. The rows are a dict of their
 * "size", and of their "features" and "cells", each as lists by name.
 */
record PythonLearner(PythonProcess python, Purpose purpose) implements Learner, AutoCloseable {
  /** Reads {@code python(SCRIPT, python=python3)}. */
  static PythonLearner of(Options options) {
    String file =
        options
            .positional("script")
            .text("script")
            .orElseThrow(() -> new InputException("Name a script, as in python(model.py)."));
    try {
      String script = Files.readString(Path.of(file));
      return new PythonLearner(
          new PythonProcess(options.text("python").orElse("python3"), script), Purpose.OUTCOME);
    } catch (IOException e) {
      throw new InputException("The script " + file + " cannot be read. Check its path.", e);
    }
  }

  @Override
  public Predictor fit(Features features, double[] target, double[] weights, long seed) {
    String model =
        python.call(
            "{\"rows\":%s,\"target\":%s,\"weights\":%s,\"purpose\":\"%s\",\"seed\":%s}"
                .formatted(
                    json(features),
                    Arrays.toString(target),
                    Arrays.toString(weights),
                    purpose,
                    seed));
    PythonProcess own = python;
    return rows -> {
      String request = "{\"model\":\"%s\",\"rows\":%s}".formatted(model, json(rows));
      return rows.size() == 0
          ? new double[0]
          : Arrays.stream(own.call(request).split(" ")).mapToDouble(Double::parseDouble).toArray();
    };
  }

  @Override
  public Learner forPurpose(Purpose other) {
    return new PythonLearner(python, other);
  }

  @Override
  public boolean readsCells() {
    return true;
  }

  @Override
  public void close() {
    python.close();
  }

  private static String json(Features rows) {
    StringJoiner features = new StringJoiner(",", "{", "}");
    for (int j = 0; j < rows.width(); j++) {
      String name = rows.names().isEmpty() ? "x" + j : rows.names().get(j);
      features.add(quote(name) + ":" + Arrays.toString(rows.columns()[j]));
    }
    StringJoiner cells = new StringJoiner(",", "{", "}");
    for (String name : rows.cells().names()) {
      Column column = rows.cells().column(name);
      cells.add(
          IntStream.range(0, rows.size())
              .mapToObj(row -> quote(column.text(row)))
              .collect(joining(",", quote(name) + ":[", "]")));
    }
    return "{\"size\":%s,\"features\":%s,\"cells\":%s}".formatted(rows.size(), features, cells);
  }

  /** Returns a JSON string in ASCII, which Python reads alike under any locale. */
  private static String quote(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      json.append(plain ? String.valueOf(c) : "\\u%04x".formatted((int) c));
    }
    return json.append('"').toString();
  }
}
