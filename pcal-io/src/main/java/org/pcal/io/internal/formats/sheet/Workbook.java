package org.pcal.io.internal.formats.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.pcal.api.InputException;
import org.pcal.api.Schema;
import org.pcal.api.TableSink;
import org.pcal.api.TableSink.Omission;
import org.pcal.api.TableSource;
import org.pcal.core.internal.text.Words;
import org.pcal.io.internal.source.Archive;
import org.pcal.io.internal.table.Limits;
import org.pcal.io.internal.table.Settings;

/** Finds the parts of an xlsx workbook, and chooses its sheet. */
public final class Workbook {
  private record Sheet(String name, String part, boolean visible) {}

  private record Relation(String id, String type, String part) {}

  private final Archive archive;
  private final List<Sheet> sheets = new ArrayList<>();
  private final SheetReader reader;

  private Workbook(Archive archive, boolean refusesTotals) throws IOException, XMLStreamException {
    this.archive = archive;
    String main = mainPart(archive.names()).orElse("xl/workbook.xml");
    String folder = folder(main);
    Map<String, String> worksheets = new HashMap<>();
    Map<String, String> byType = new HashMap<>();
    for (Relation relation : relations(main)) {
      byType.put(relation.type, relation.part);
      if (relation.type.equals("worksheet")) {
        worksheets.put(relation.id, relation.part);
      }
    }
    boolean from1904 = false;
    boolean uncalculated = false;
    try (Xml xml = open(main)) {
      while (xml.nextWithin(0)) {
        from1904 |= xml.name().equals("workbookPr") && xml.flag("date1904");
        uncalculated |= xml.name().equals("calcPr") && xml.flag("fullCalcOnLoad");
        String part = xml.name().equals("sheet") ? worksheets.get(xml.attribute("id")) : null;
        if (part != null) {
          boolean hidden = xml.attribute("state").endsWith("idden");
          sheets.add(new Sheet(xml.attribute("name"), part, !hidden));
        }
      }
    }
    NumberFormats formats = new NumberFormats(from1904);
    Optional<String> styles = find(byType.getOrDefault("styles", folder + "styles.xml"));
    if (styles.isPresent()) {
      try (Xml xml = open(styles.get())) {
        formats.read(xml);
      }
    }
    String strings = byType.getOrDefault("sharedStrings", folder + "sharedStrings.xml");
    reader = new SheetReader(strings(strings), formats, uncalculated, refusesTotals);
  }

  /** Returns the part that lists the sheets, if an archive with these names is a workbook. */
  static Optional<String> mainPart(Set<String> names) {
    return names.stream().filter(name -> name.matches("(?i)(xl/)?workbook\\d*\\.xml")).findFirst();
  }

  /**
   * Reads the sheet that the user chose, or else the one that fits.
   *
   * @param schema the names by which the sheet and its header are found
   */
  public static void read(TableSource source, Schema schema, TableSink sink) throws IOException {
    try (Archive archive = Archive.open(source.path())) {
      boolean findsTotals = !Settings.isUncounted(source);
      Workbook book = new Workbook(archive, findsTotals);
      String part = book.choose(source, schema).part;
      Grid grid = new Grid(sink, source, schema, Grid.Layout.WORKBOOK);
      MergedCells merged = book.mergedCells(part);
      Set<Long> totals = findsTotals ? book.totalsRows(part) : Set.of();
      try (Xml xml = book.open(part)) {
        book.reader.read(
            xml,
            row -> {
              if (totals.contains(row.line())) {
                sink.leaveOut(row.line(), Omission.NO_ITEM, "the workbook declares a totals row");
              } else {
                merged.fill(row).cells().forEach(cell -> grid.add(cell, row.line()));
                grid.endRow(row.line());
              }
              return true;
            });
      }
      grid.end();
      merged.warning(source.path()).ifPresent(sink::warn);
    } catch (InputException e) {
      throw e;
    } catch (XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException(
          source.path() + " is damaged as an xlsx workbook. Save it again as xlsx or CSV.", e);
    }
  }

  private static String folder(String part) {
    return part.substring(0, part.lastIndexOf('/') + 1);
  }

  /** Returns the parts that a part refers to. */
  private List<Relation> relations(String part) throws IOException, XMLStreamException {
    String folder = folder(part);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    List<Relation> relations = new ArrayList<>();
    if (find(list).isPresent()) {
      try (Xml xml = open(list)) {
        while (xml.nextWithin(0, "Relationship")) {
          String target = xml.attribute("Target");
          String type = xml.attribute("Type");
          relations.add(
              new Relation(
                  xml.attribute("Id"),
                  type.substring(type.lastIndexOf('/') + 1),
                  target.startsWith("/")
                      ? target.substring(1)
                      : (folder + target).replaceFirst("[^/]+/\\.\\./", "")));
        }
      }
    }
    return relations;
  }

  /** Returns the rows that a sheet's tables declare as their totals. A table has at most one. */
  private Set<Long> totalsRows(String sheet) throws IOException, XMLStreamException {
    Set<Long> rows = new HashSet<>();
    for (Relation table : relations(sheet)) {
      if (table.type.equals("table") && find(table.part).isPresent()) {
        try (Xml xml = open(table.part)) {
          if (xml.nextWithin(0, "table") && xml.flag("totalsRowCount")) {
            String range = xml.attribute("ref");
            rows.add((long) SheetReader.row(range.substring(range.indexOf(':') + 1)));
          }
        }
      }
    }
    return rows;
  }

  /** Looks through the bytes first, since parsing a sheet twice is slow and few have any. */
  private MergedCells mergedCells(String part) throws IOException, XMLStreamException {
    String mark = "mergeCell";
    try (InputStream in = archive.read(find(part).orElse(part))) {
      String text = "";
      for (byte[] block; !text.contains(mark) && text.indexOf(0) < 0; ) {
        block = in.readNBytes(1 << 16);
        if (block.length == 0) {
          return new MergedCells();
        }
        text =
            text.substring(Math.max(0, text.length() - mark.length()))
                + new String(block, ISO_8859_1);
      }
    }
    try (Xml xml = open(part)) {
      return MergedCells.read(xml);
    }
  }

  private List<String> strings(String part) throws IOException, XMLStreamException {
    List<String> strings = new ArrayList<>();
    if (find(part).isPresent()) {
      try (Xml xml = open(part)) {
        while (xml.nextWithin(0, "si")) {
          strings.add(xml.richText());
        }
      }
    }
    return strings;
  }

  /** Finds a part, whose letter case does not count. */
  private Optional<String> find(String part) {
    return archive.names().stream().filter(part::equalsIgnoreCase).findFirst();
  }

  private Xml open(String part) throws IOException, XMLStreamException {
    return new Xml(archive.read(find(part).orElse(part)));
  }

  /** Returns the named sheet, or else the only visible one that has the most wanted columns. */
  private Sheet choose(TableSource source, Schema schema) throws IOException, XMLStreamException {
    String name = source.choice("sheet").orElse(null);
    Sheet best = sheets.get(0);
    int most = -1;
    int ties = 0;
    for (Sheet sheet : sheets) {
      if (name != null ? sheet.name.equalsIgnoreCase(name) : sheets.size() == 1) {
        return sheet;
      }
      int score = name == null && sheet.visible ? wantedColumns(sheet, schema.names()) : -1;
      ties = score > most ? 1 : score == most && score >= 0 ? ties + 1 : ties;
      best = score > most ? sheet : best;
      most = Math.max(most, score);
    }
    if (name != null || ties > 1) {
      throw new InputException(
          "%s has %s. Name one of %s with --sheet."
              .formatted(
                  source.path(),
                  name != null ? "no sheet '" + name + "'" : "several sheets that may be meant",
                  Words.list(sheets.stream().map(s -> Words.quote(s.name)).toList())));
    }
    return best;
  }

  /** Returns how many wanted columns a sheet has, or -1 if it is empty. */
  private int wantedColumns(Sheet sheet, List<String> wanted)
      throws IOException, XMLStreamException {
    List<Integer> matches = new ArrayList<>();
    try (Xml xml = open(sheet.part)) {
      reader.read(
          xml,
          row -> {
            if (row.filled() > 0) {
              matches.add(row.matches(wanted));
            }
            return matches.size() < Limits.ROWS_TO_HEADER;
          });
    }
    return matches.stream().reduce(-1, Math::max);
  }
}
