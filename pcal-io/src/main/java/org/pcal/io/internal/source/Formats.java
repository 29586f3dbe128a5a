package org.pcal.io.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcal.api.InputException;
import org.pcal.api.TableFormat;
import org.pcal.core.Extension;
import org.pcal.core.Pcal;
import org.pcal.io.internal.table.FileTable;
import org.pcal.io.internal.table.Limits;
import org.pcal.io.internal.table.Settings;
import org.pcal.io.internal.table.TableBuilder;

/** Finds a file's format among the plugins by its content, since names are often wrong. */
public final class Formats {
  private Formats() {}

  /** Returns the format that a file is read in, as the settings name it or as it is recognised. */
  public static String name(Path path, Settings settings, Pcal plugins) throws IOException {
    return name(LocalSource.of(path, settings), settings, plugins);
  }

  /** Returns whether the settings name a tool's format, and a file is in it. */
  public static boolean isInNamedToolFormat(Path path, Settings settings, Pcal plugins)
      throws IOException {
    if (settings.format == null) {
      return false;
    }
    TableFormat format = plugins.format(settings.format);
    return !format.generic() && format.recognizes(LocalSource.of(path, settings));
  }

  /** Reads a regular file or a folder. */
  public static FileTable read(Path path, Settings settings, Pcal plugins) throws IOException {
    LocalSource source = LocalSource.of(path, settings);
    try {
      try {
        return read(source, settings, plugins);
      } catch (CharacterCodingException e) {
        LocalSource western = source.asWestern();
        settings.warnings.accept(
            path
                + " is not UTF-8 and was read as Windows-1252. If its accents look wrong, name the encoding with --encoding.");
        return read(western, settings, plugins);
      }
    } catch (OutOfMemoryError e) {
      source.checkExpansion();
      throw new InputException(
          "%s does not fit in Java's heap of %s MB. Give it more memory, as in JAVA_OPTS=-Xmx8g, or use pcal-spark."
              .formatted(path, Limits.spell(Runtime.getRuntime().maxMemory() >> 20)),
          e);
    }
  }

  /** Holds the warnings back until the end, since another encoding may mean starting again. */
  private static FileTable read(LocalSource source, Settings settings, Pcal plugins)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    TableBuilder table =
        new TableBuilder(source.path().toString(), settings.with(s -> s.warnings = warnings::add));
    try {
      plugins.format(name(source, settings, plugins)).read(source, table);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    try {
      return table.build();
    } finally {
      warnings.forEach(settings.warnings);
    }
  }

  private static String name(LocalSource source, Settings settings, Pcal plugins)
      throws IOException {
    if (settings.format != null) {
      return settings.format;
    }
    Map<String, TableFormat> formats = new LinkedHashMap<>();
    for (Extension offer : plugins.plugins()) {
      if (offer.kind().equals("format")) {
        formats.put(offer.name(), plugins.format(offer.name()));
      }
    }
    for (boolean generic : new boolean[] {settings.legacyRows, true}) {
      List<String> found = new ArrayList<>();
      for (Map.Entry<String, TableFormat> format : formats.entrySet()) {
        if (format.getValue().generic() == generic && format.getValue().recognizes(source)) {
          found.add(format.getKey());
        }
      }
      if (found.size() > 1) {
        throw new InputException(
            "%s may be in the format %s. Name one with --read-as."
                .formatted(source.path(), String.join(" or ", found)));
      } else if (found.size() == 1) {
        return found.get(0);
      }
    }
    throw Unread.refusal(source);
  }
}
