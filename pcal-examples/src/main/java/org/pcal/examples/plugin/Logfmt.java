package org.pcal.examples.plugin;

import java.io.BufferedReader;
import java.io.IOException;
import org.pcal.api.InputException;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;

/** A file format: a log whose every line is a row of pairs, as in {@code id=a7 score=0.5}. */
public record Logfmt() implements TableFormat {
  @Override
  public boolean recognizes(TableSource source) {
    return source.head().lines().limit(1).anyMatch(line -> line.matches("\\w+=\\S* \\w+=.*"));
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    try (BufferedReader lines = new BufferedReader(source.text())) {
      long number = 1;
      for (String line; (line = lines.readLine()) != null; number++) {
        if (line.isBlank()) {
          continue;
        }
        sink.startRow(number);
        for (String pair : line.strip().split(" +", -1)) {
          int at = pair.indexOf('=');
          if (at < 1) {
            throw new InputException(
                "Line %s of %s must hold only name=value pairs.".formatted(number, source.path()));
          }
          sink.column(pair.substring(0, at)).text(pair.substring(at + 1));
        }
      }
    }
  }
}
