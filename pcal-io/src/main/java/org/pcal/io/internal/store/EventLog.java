package org.pcal.io.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import org.pcal.api.InputException;
import org.pcal.io.internal.text.Json;

/**
 * The file events.jsonl, and how far this process has read it.
 *
 * <p>A change is its events, one on each line, and then a line that confirms them with its own
 * number and their checksum. What follows the last such line was cut short by a kill or a full
 * disk: readers ignore it, and the next writer overwrites it.
 */
final class EventLog {
  private static final String CONFIRMED = "confirmed";
  private static final int BUFFER = 1 << 13;

  private final Path file;
  private final Disk disk;

  /** The number of lines and of bytes up to the end of the last change. */
  private long lines;

  private long bytes;

  /** The bytes that the file must have just before {@link #bytes}, if it is still the same log. */
  private byte[] ending = {};

  /** The last change's confirming line, if the file has lost it, for the next writer to restore. */
  private byte[] owed = {};

  EventLog(Path file, Disk disk) {
    this.file = file;
    this.disk = disk;
  }

  long lines() {
    return lines;
  }

  /** Returns whether a file still begins with what has been read. */
  private boolean continues(FileChannel channel) throws IOException {
    ByteBuffer found = ByteBuffer.allocate(ending.length);
    channel.read(found, bytes - ending.length);
    return Arrays.equals(found.array(), ending) && (owed.length == 0 || channel.size() == bytes);
  }

  /**
   * Reads the changes that were appended since the last call.
   *
   * @param stored how many lines are known to have been confirmed. If only the last of them is
   *     missing or torn, the events before it are whole and count
   * @return false, with nothing read, if the file was replaced and must be read from its start
   * @throws InputException if the file is damaged
   */
  boolean read(long stored, Consumer<List<Event>> listener) throws IOException {
    Change change = new Change(listener);
    try (FileChannel channel = FileChannel.open(file)) {
      if (!continues(channel)) {
        return false;
      }
      InputStream in = Channels.newInputStream(channel.position(bytes));
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      byte[] buffer = new byte[BUFFER];
      for (int count; (count = in.read(buffer)) > 0; ) {
        int from = 0;
        for (int at = 0; at < count; at++) {
          if (buffer[at] == '\n') {
            line.write(buffer, from, at + 1 - from);
            change.take(line.toByteArray());
            line.reset();
            from = at + 1;
          }
        }
        line.write(buffer, from, count - from);
      }
      change.finish(line.toByteArray(), stored);
    } catch (JsonProcessingException e) {
      throw damaged("line " + change.number + " is not JSON");
    } catch (IllegalStateException | ArithmeticException | DateTimeException e) {
      throw damaged("on line " + change.number + ", " + e.getMessage());
    } catch (IllegalArgumentException e) {
      throw e instanceof InputException ? e : damaged("line " + change.number + " is no event");
    }
    if (lines < Math.max(1, stored)) {
      throw damaged(
          "it has lost its end. The study had at least %s lines, but only %s are whole"
              .formatted(Math.max(1, stored), lines));
    }
    return true;
  }

  /** The lines that have been read since the last confirming one. */
  private final class Change {
    private final Consumer<List<Event>> listener;
    private final List<Event> events = new ArrayList<>();
    private final Map<String, Instant> times = new HashMap<>();
    private final CRC32 crc = new CRC32();
    private long number = lines;
    private long length;
    private byte[] last = {};

    Change(Consumer<List<Event>> listener) {
      this.listener = listener;
    }

    void take(byte[] line) throws IOException {
      number++;
      length += line.length;
      last = line;
      Node node = new Node("the line", Json.read(new ByteArrayInputStream(line)));
      if (!node.get(EventJson.KIND).text().equals(CONFIRMED)) {
        events.add(EventJson.read(node, times));
        // Git may have given the file Windows' line endings.
        crc.update(line, 0, line.length - (line[line.length - 2] == '\r' ? 2 : 1));
      } else if (node.get("line").as(Long.class) == number
          && node.get("crc").text().equals(hex(crc))) {
        accept();
      } else {
        throw damaged(
            "lines %s to %s are not as PCAL wrote them, so something was changed or deleted"
                .formatted(lines + 1, number));
      }
    }

    /** Takes the bytes after the last line break. */
    void finish(byte[] torn, long stored) {
      byte[] confirming = confirming(number + 1, crc);
      boolean lacksOnlyBreak =
          Arrays.equals(torn, Arrays.copyOf(confirming, confirming.length - 1));
      if (!events.isEmpty() && (lacksOnlyBreak || number + 1 == stored)) {
        number++;
        accept();
        owed = confirming;
      }
    }

    private void accept() {
      listener.accept(List.copyOf(events));
      lines = number;
      bytes += length;
      ending = last;
      length = 0;
      events.clear();
      crc.reset();
    }
  }

  /** Writes a new log of one change, in full or not at all, with the mode of another file. */
  void create(List<Event> events, Path like) throws IOException {
    disk.replaceLike(like, file, out -> out.write(encode(events, 0)));
  }

  /**
   * Appends a change, and returns once it is on the device. Needs the lock, and all earlier changes
   * read. The next {@link #read} yields it, like any other.
   */
  void append(List<Event> events) throws IOException {
    byte[] change = (new String(owed, UTF_8) + encode(events, lines)).getBytes(UTF_8);
    if (Files.isWritable(file)) {
      disk.append(file, bytes, change);
      return;
    }
    // Another user of a shared folder may only replace the file. The copy is then their own.
    String kept = new String(Files.readAllBytes(file), 0, Math.toIntExact(bytes), UTF_8);
    disk.replace(file, out -> out.append(kept).append(new String(change, UTF_8)));
  }

  /**
   * As {@link #append}, but in the same step edits the earlier events. Each keeps its line, and the
   * file is replaced in full or not at all.
   */
  void rewrite(UnaryOperator<Event> edit, List<Event> events) throws IOException {
    List<List<Event>> changes = new ArrayList<>();
    new EventLog(file, disk).read(lines, change -> changes.add(change.stream().map(edit).toList()));
    changes.add(events);
    disk.replace(
        file,
        out -> {
          long before = 0;
          for (List<Event> change : changes) {
            out.write(encode(change, before));
            before += change.size() + 1;
          }
        });
  }

  /** Returns the lines of a change, given how many lines come before it. */
  private static String encode(List<Event> events, long before) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CRC32 crc = new CRC32();
    for (Event event : events) {
      byte[] line = Json.line(EventJson.write(event)).getBytes(UTF_8);
      crc.update(line);
      out.writeBytes(line);
      out.write('\n');
    }
    out.writeBytes(confirming(before + events.size() + 1, crc));
    return out.toString(UTF_8);
  }

  private static byte[] confirming(long number, CRC32 crc) {
    String line =
        Json.line(Json.object(EventJson.KIND, CONFIRMED, "line", number, "crc", hex(crc)));
    return (line + "\n").getBytes(UTF_8);
  }

  private static String hex(CRC32 crc) {
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  private InputException damaged(String fault) {
    return new InputException(file + " is damaged: " + fault + ". Restore a copy of it.");
  }
}
