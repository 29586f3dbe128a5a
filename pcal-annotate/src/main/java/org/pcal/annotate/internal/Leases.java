package org.pcal.annotate.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Who has which question on a screen, across all the servers of a study. Each server lists its
 * tabs' questions in a hidden file of the study's folder, under the folder's lock.
 *
 * <p>A lease only spares work. If one is lost, two people answer a question and neither answer is
 * lost, so the files are not flushed and a failure to use them stops nobody.
 */
final class Leases implements AutoCloseable {
  /** After this, a tab is taken to have been closed. */
  private static final Duration TERM = Duration.ofMinutes(10);

  private static final String PREFIX = ".asking-";

  private final Path folder;
  private final Path ownFile;
  private final Map<String, Lease> byTab = new HashMap<>();

  /** A question on a rater's screen, until a time in milliseconds. */
  record Lease(String rater, Key key, long until) {
    private String line() {
      return Stream.of(rater, key.id(), key.stage(), Long.toString(until))
          .map(part -> URLEncoder.encode(part, UTF_8))
          .collect(Collectors.joining(" "));
    }

    private static Lease parse(String line) {
      List<String> parts =
          Stream.of(line.split(" ", -1)).map(part -> URLDecoder.decode(part, UTF_8)).toList();
      return new Lease(
          parts.get(0), new Key(parts.get(1), parts.get(2)), Long.parseLong(parts.get(3)));
    }

    private boolean hasLapsed() {
      return until < System.currentTimeMillis();
    }
  }

  Leases(Path folder) {
    this.folder = folder;
    this.ownFile = folder.resolve(PREFIX + UUID.randomUUID());
  }

  /** Returns the leases of every tab but one. */
  List<Lease> besides(Tab tab) {
    List<Lease> leases = new ArrayList<>(byTab.values());
    leases.remove(byTab.get(tab.tag()));
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path file : files) {
        if (!file.equals(ownFile)) {
          leases.addAll(read(file));
        }
      }
    } catch (IOException e) {
      ignore(e);
    }
    leases.removeIf(Lease::hasLapsed);
    return leases;
  }

  /** Reads another server's file, and deletes one that a killed server has left. */
  private static List<Lease> read(Path file) {
    try {
      List<Lease> leases = Files.readAllLines(file).stream().map(Lease::parse).toList();
      if (leases.stream().allMatch(Lease::hasLapsed)) {
        Files.delete(file);
      }
      return leases;
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      ignore(e);
      return List.of();
    }
  }

  /** Says what a tab now shows, if anything. */
  void renew(Tab tab, Optional<Key> shown) {
    long until = System.currentTimeMillis() + TERM.toMillis();
    byTab.remove(tab.tag());
    byTab.values().removeIf(Lease::hasLapsed);
    shown.ifPresent(key -> byTab.put(tab.tag(), new Lease(tab.rater(), key, until)));
    try {
      Files.write(ownFile, byTab.values().stream().map(Lease::line).toList());
    } catch (IOException e) {
      ignore(e);
    }
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(ownFile);
    } catch (IOException e) {
      ignore(e);
    }
  }

  private static void ignore(Exception failure) {
    LoggerFactory.getLogger(Leases.class).debug("A file of leases cannot be used.", failure);
  }
}
