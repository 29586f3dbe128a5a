package org.pcal.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Writes small Parquet files page by page, since the library's writer needs Hadoop. */
final class ParquetFiles {
  private static final List<String> COLUMNS = List.of("id", "y");

  private ParquetFiles() {}

  /** Returns a file with the integer columns id and y, in which an empty cell is a null. */
  static byte[] of(List<String[]> rows, Map<String, String> metadata) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<SchemaElement> schema = new ArrayList<>();
    schema.add(new SchemaElement("table").setNum_children(COLUMNS.size()));
    List<ColumnChunk> chunks = new ArrayList<>();
    try {
      out.write(Exports.bytes("PAR1"));
      for (String name : COLUMNS) {
        schema.add(
            new SchemaElement(name)
                .setType(Type.INT32)
                .setRepetition_type(FieldRepetitionType.OPTIONAL));
        byte[] page = page(rows.stream().map(row -> row[COLUMNS.indexOf(name)]).toList());
        int start = out.size();
        Util.writePageHeader(
            new PageHeader(PageType.DATA_PAGE, page.length, page.length)
                .setData_page_header(
                    new DataPageHeader(rows.size(), Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
            out);
        out.write(page);
        int size = out.size() - start;
        chunks.add(
            new ColumnChunk(start)
                .setMeta_data(
                    new ColumnMetaData(
                        Type.INT32,
                        List.of(Encoding.PLAIN),
                        List.of(name),
                        CompressionCodec.UNCOMPRESSED,
                        rows.size(),
                        size,
                        size,
                        start)));
      }
      int footer = out.size();
      FileMetaData file =
          new FileMetaData(
              1, schema, rows.size(), List.of(new RowGroup(chunks, footer, rows.size())));
      metadata.forEach(
          (key, value) -> file.addToKey_value_metadata(new KeyValue(key).setValue(value)));
      Util.writeFileMetaData(file, out);
      out.write(ByteBuffer.allocate(4).putInt(Integer.reverseBytes(out.size() - footer)).array());
      out.write(Exports.bytes("PAR1"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** A page says which cells are filled, here as a run of length 1 for each, and then has those. */
  private static byte[] page(List<String> cells) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    ByteBuffer page = ByteBuffer.allocate(4 + 2 * cells.size() + 4 * filled.size());
    page.order(ByteOrder.LITTLE_ENDIAN).putInt(2 * cells.size());
    cells.forEach(cell -> page.put((byte) 2).put((byte) (cell.isEmpty() ? 0 : 1)));
    filled.forEach(cell -> page.putInt(Integer.parseInt(cell)));
    return page.array();
  }
}
