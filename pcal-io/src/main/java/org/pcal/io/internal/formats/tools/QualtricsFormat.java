package org.pcal.io.internal.formats.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pcal.api.TableFormat;
import org.pcal.api.TableSink;
import org.pcal.api.TableSource;
import org.pcal.io.internal.formats.json.Item;
import org.pcal.io.internal.source.Archive;
import org.pcal.io.internal.source.Heads;

/** A Qualtrics export as CSV, TSV or xlsx: one row for each response. */
public final class QualtricsFormat implements TableFormat {
  private static final List<String> OWN = List.of("StartDate", "ResponseId");
  private static final String IMPORT_ID = "ImportId";

  /** A workbook's two header rows lie within so many first bytes of its strings. */
  private static final int HEADER_BYTES = 1 << 18;

  /** The Status of what was no respondent's answer, as a code and in words. */
  private static final Set<String> NOT_RESPONSES =
      Set.of(
          "1",
          "2",
          "8",
          "9",
          "12",
          "17",
          "Survey Preview",
          "Survey Test",
          "Spam",
          "Survey Preview Spam",
          "Imported Spam",
          "Offline Survey Preview");

  /** What an export may be told to write for a question that was seen but not answered. */
  private static final String UNANSWERED = "-99";

  private final boolean recoded;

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
    ToolRows rows = new ToolRows(source, sink);
    List<Item> first = new ArrayList<>();
    List<Long> positions = new ArrayList<>();
    rows.readSheet(
        OWN,
        false,
        (row, position) -> {
          if (first.size() == 2) {
            send(row, position, rows);
            return;
          }
          first.add(row);
          positions.add(position);
          for (int i = headerRows(first); first.size() == 2 && i < 2; i++) {
            send(first.get(i), positions.get(i), rows);
          }
        });
    if (first.size() == 1 && headerRows(first) == 0) {
      send(first.get(0), positions.get(0), rows);
      rows.report();
    }
  }

  /** Counts the questions' texts and the import ids, either of which may have been removed. */
  private static int headerRows(List<Item> first) {
    for (int i = first.size() - 1; i >= 0; i--) {
      Item row = first.get(i);
      if (row.text("ResponseId").equals("Response ID")
          || row.names().stream().anyMatch(name -> row.text(name).startsWith("{\"" + IMPORT_ID))) {
        return i + 1;
      }
    }
    return 0;
  }

  private void send(Item response, long position, ToolRows rows) {
    if (NOT_RESPONSES.contains(response.text("Status"))) {
      rows.count("Previews, tests and spam were left out");
      return;
    }
    for (String name : response.names()) {
      if (recoded && response.text(name).equals(UNANSWERED)) {
        response.put(name, null);
        rows.count(
            "Cells of -99, the code for a question left unanswered, were read as blanks (to keep them, add --read-as 'qualtrics(recoded=false)')");
      }
    }
    rows.send(position, response);
  }
}
