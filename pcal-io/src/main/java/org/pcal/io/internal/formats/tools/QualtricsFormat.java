package org.pcal.io.internal.formats.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSink.Omission;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.source.Archive;
import org.pcal.io.internal.source.Heads;
import org.pcal.io.internal.table.Settings;

/** A Qualtrics export as CSV, TSV or xlsx: one row for each response. */
public final class QualtricsFormat implements TableFormat {
  private static final String RESPONSE_ID = "ResponseId";
  private static final List<String> OWN = List.of("StartDate", RESPONSE_ID);
  private static final String IMPORT_ID = "ImportId";

  /** A workbook's two header rows lie within so many first bytes of its strings. */
  private static final int HEADER_BYTES = 1 << 18;

  /** A legacy export numbers its own columns, and names them in its second row. */
  private static final List<String> LEGACY =
      IntStream.rangeClosed(1, 10).mapToObj(n -> "V" + n).toList();

  /**
   * Why a response is no respondent's, by the word in its Status and by its flag there. As a number
   * the Status is a sum of flags, in which imported (4), offline (16) and EX (32) are harmless.
   */
  private static final List<Status> NOT_RESPONSES =
      List.of(
          new Status("preview", 1, "the response is a preview"),
          new Status("test", 2, "the response is a test"),
          new Status("spam", 8, "the response is spam"),
          new Status("synthetic", 256, "the response is synthetic"));

  /** The statuses that were left out before records were accounted for. */
  private static final String UNCOUNTED_STATUSES =
      "1|2|8|9|12|17|(Offline )?Survey Preview|Survey Test|(Survey Preview |Imported )?Spam";

  /** What an export may be told to write for a question that was seen but not answered. */
  private static final String UNANSWERED = "-99";

  private final boolean recoded;

  private record Status(String word, int flag, String cause) {
    boolean isIn(String status) {
      return status.matches("\\d{1,9}")
          ? (Integer.parseInt(status) & flag) != 0
          : status.toLowerCase(Locale.ROOT).contains(word);
    }
  }

  /** Takes whether -99 stands for no answer. */
  public QualtricsFormat(boolean recoded) {
    this.recoded = recoded;
  }

  @Override
  public boolean recognizes(TableSource source) throws IOException {
    String head = source.head();
    if (head.startsWith(Archive.MAGIC)) {
      return isWorkbook(source);
    }
    boolean ids = head.contains("{\"\"" + IMPORT_ID) || head.contains("\n{\"" + IMPORT_ID);
    return (ids && Heads.isPlain(source)) || ToolRows.headerHas(source, OWN);
  }

  private static boolean isWorkbook(TableSource source) throws IOException {
    try (Archive archive = Archive.open(source.path())) {
      for (String part : List.of("xl/sharedStrings.xml", "xl/worksheets/sheet1.xml")) {
        if (archive.names().contains(part)) {
          try (InputStream in = archive.read(part)) {
            String start = new String(in.readNBytes(HEADER_BYTES), UTF_8);
            if (start.contains(">ResponseId<") && start.contains(">Response ID<")) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  @Override
  public void read(TableSource source, TableSink sink) throws IOException {
    boolean legacy = ToolRows.headerHas(source, LEGACY) && !Settings.isUncounted(source);
    Responses responses = new Responses(source, sink);
    responses.rows.readSheet(legacy ? LEGACY : OWN, false, responses::take);
    responses.sendHeld();
  }

  /** Tells the further header rows from the responses, and sends those on. */
  private final class Responses {
    private final TableSink sink;
    private final ToolRows rows;
    private final boolean uncounted;

    /** The names of a legacy export's own columns. */
    private final Item names = new Item();

    /** The first row, by its position, until the second shows whether both are headers. */
    private final Map<Long, Item> held = new HashMap<>();

    private long count;

    Responses(TableSource source, TableSink sink) {
      this.sink = sink;
      this.rows = new ToolRows(source, sink);
      this.uncounted = Settings.isUncounted(source);
      sink.identifyBy(RESPONSE_ID);
    }

    void take(Item row, long position) {
      count++;
      if (!isHeader(row)) {
        sendHeld();
        if (count == 1) {
          held.put(position, row);
        } else {
          send(row, position);
        }
      } else if (count <= 2) {
        held.clear();
        LEGACY.stream()
            .filter(name -> count == 1 && row.has(name) && isResponseId(row.text("V1")))
            .forEach(name -> names.put(name, name.equals("V1") ? RESPONSE_ID : row.text(name)));
      } else if (uncounted) {
        send(row, position);
      } else {
        sink.leaveOut(position, Omission.NO_ITEM, "the row repeats a header");
      }
    }

    void sendHeld() {
      held.forEach((position, row) -> send(row, position));
      held.clear();
    }

    /** Finds the questions' texts and the import ids, either of which may have been removed. */
    private boolean isHeader(Item row) {
      return isResponseId(row.text(RESPONSE_ID))
          || isResponseId(row.text("V1"))
          || row.names().stream()
              .map(row::text)
              .anyMatch(cell -> cell.startsWith("{") && cell.startsWith(IMPORT_ID, 2));
    }

    private boolean isResponseId(String cell) {
      return ToolRows.letters(cell).equals(ToolRows.letters(RESPONSE_ID));
    }

    /** Returns one of the tool's own cells, whatever the letter case of its header. */
    private String cell(Item response, String name) {
      return response.has(name) || uncounted
          ? response.text(name)
          : response.names().stream()
              .filter(name::equalsIgnoreCase)
              .findFirst()
              .map(response::text)
              .orElse("");
    }

    private void send(Item response, long position) {
      names.names().forEach(name -> response.put(names.text(name), response.remove(name)));
      String status = cell(response, "Status");
      for (Status kind : NOT_RESPONSES) {
        if (kind.isIn(status) && (!uncounted || status.matches(UNCOUNTED_STATUSES))) {
          sink.leaveOut(position, Omission.NO_ITEM, kind.cause);
          return;
        }
      }
      List<String> unanswered =
          response.names().stream()
              .filter(name -> recoded && response.text(name).equals(UNANSWERED))
              .toList();
      unanswered.forEach(name -> response.put(name, null));
      rows.send(position, response);
      if (!unanswered.isEmpty()) {
        sink.failed(
            "the cell holds -99, the code for a question left unanswered, which --read-as 'qualtrics(recoded=false)' keeps",
            unanswered.toArray(String[]::new));
      }
      if (cell(response, "Finished").matches("(?i)0|false")) {
        sink.failed("the respondent did not finish");
      }
    }
  }
}
