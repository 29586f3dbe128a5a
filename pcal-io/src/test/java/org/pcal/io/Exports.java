package org.pcal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.pcal.io.Exports.bytes;
import static org.pcal.io.Exports.json;

import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Small files in the structure that each tool writes. */
final class Exports {
  private static final String SAMPLE =
      """
      {'id': %s, 'epoch': 1, 'input': 'Q', 'events': [{'a': 1}], 'metadata': {'topic': 't'},
       'output': {'choices': [{'message': {'content': [{'type': 'text', 'text': 'A'}]}}]},
       'scores': {'match': {'value': %s}, 'rubric': {'value': {'tone': 'I', 'depth': 2.5}}}}
      """;
  private static final String HEADER =
      "{'version': 2, 'status': 'success', 'eval': {'task': 't', 'model': 'm'}";

  static final String INSPECT =
      json(HEADER + ", 'samples': [%s, %s, %s, {'id': 11, 'epoch': 1, 'error': {'message': 'x'}}]}")
          .formatted(sample(1, "'C'"), sample(2, "'P'"), sample(10, "'N'"));

  static final String LM_EVAL =
      json(
          """
      {'doc_id': 0, 'doc': {'q': 'a'}, 'filtered_resps': ['7'], 'filter': 'strict', 'acc': 1.0}
      {'doc_id': 1, 'doc': {'q': 'b'}, 'filtered_resps': ['8'], 'filter': 'strict', 'acc': 0.0}
      {'doc_id': 0, 'doc': {'q': 'a'}, 'filtered_resps': ['7'], 'filter': 'loose', 'acc': 1.0}
      """);

  static final List<String> PROMPTFOO_ROWS =
      Stream.of(
              "{'id': 'u1', 'testIdx': 0, 'success': true, 'score': 0.9, 'failureReason': 0, 'provider': {'id': 'p'}, 'vars': {'id': 'a'}, 'namedScores': {'tone': 0.5}}",
              "{'id': 'u2', 'testIdx': 1, 'success': false, 'score': 0, 'failureReason': 1, 'error': 'wrong', 'provider': {'id': 'p'}, 'testCase': {'vars': {'id': 'b'}}}",
              "{'id': 'u3', 'testIdx': 2, 'success': false, 'score': 0, 'failureReason': 2, 'error': 'timeout', 'provider': {'id': 'p'}, 'vars': {'id': 'c'}}")
          .map(Exports::json)
          .toList();

  static final String PROMPTFOO =
      json("{'evalId': 'e', 'results': {'version': 3, 'prompts': [{'raw': 'p'}], 'results': [%s]}, 'config': {}}")
          .formatted(String.join(",\n", PROMPTFOO_ROWS));

  static final String OPENAI =
      json(
          """
      {'id': 'r1', 'custom_id': 'b', 'response': {'status_code': 200, 'body': {'choices': [{'message': {'content': '{\\'score\\': 4}'}}]}}, 'error': null}
      {'id': 'r2', 'custom_id': 'a', 'response': {'status_code': 200, 'body': {'output': [{'type': 'reasoning'}, {'type': 'message', 'content': [{'text': 'Yes'}]}]}}, 'error': null}
      {'id': 'r3', 'custom_id': 'c', 'response': null, 'error': {'code': 'batch_expired'}}
      """);

  static final String LABEL_STUDIO =
      json(
          """
      [{'id': 71, 'data': {'id': 'a', 'stars': ''}, 'annotations': [
         {'id': 1, 'completed_by': 5, 'result': [{'from_name': 'stars', 'value': {'rating': 4}}, {'from_name': 'tone', 'value': {'choices': ['Calm']}}]},
         {'id': 2, 'completed_by': {'id': 6}, 'result': [{'from_name': 'stars', 'value': {'number': 2.5}}]}]},
       {'id': 72, 'data': {'id': 'b'}, 'annotations': [{'id': 3, 'was_cancelled': true, 'result': [{'from_name': 'stars', 'value': {'rating': 1}}]}]},
       {'id': 73, 'data': {'id': 'c'}, 'annotations': [], 'predictions': [{'result': [{'from_name': 'stars', 'value': {'rating': 5}}]}]}]
      """);

  static final String LABEL_STUDIO_MIN =
      json(
          "[{'id': 71, 'stars': [{'rating': 4}], 'annotator': 5, 'annotation_id': 1, 'lead_time': 2}]");

  static final String LABEL_STUDIO_CSV =
      json(
          "'annotation_id','annotator','id','lead_time','stars'\n1,'5',71,2,'[{''rating'': 4}]'\n");

  static final String PRODIGY =
      json(
          """
      {'text': 'a', 'meta': {'id': 1}, '_input_hash': 5, 'answer': 'accept'}
      {'text': 'b', 'meta': {'id': 2}, '_input_hash': 6, 'answer': 'ignore'}
      {'text': 'c', 'meta': {'id': 3}, '_input_hash': 7, 'answer': 'reject'}
      """);

  static final String MTURK =
      json(
          """
      'HITId','WorkerId','AssignmentStatus','Input.id','Input.y','Answer.y','Answer.taskAnswers','Approve','Reject'
      'H1','W1','Approved','007','','3','[{''tone'': {''label'': ''Calm''}}]'
      'H2','W1','Rejected','008','','1',''
      'H3','W2','Submitted','009','','5',''
      """);

  static final String QUALTRICS =
      json(
          """
      StartDate,Status,ResponseId,Q1
      Start Date,Response Type,Response ID,'How clear,
      on the whole?'
      '{''ImportId'':''startDate''}','{''ImportId'':''status''}','{''ImportId'':''_recordId''}','{''ImportId'':''QID1''}'
      2026-01-01,Survey Preview,R_0,1
      2026-01-02,IP Address,R_1,4
      2026-01-03,IP Address,R_2,
      """);

  private Exports() {}

  /** Lets JSON be written with apostrophes. */
  static String json(String text) {
    return text.replace('\'', '"');
  }

  static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  /** Returns the log {@link #INSPECT} without its failed sample, one of which was run again. */
  static byte[] inspectArchive(boolean zstd) {
    return zip(
        zstd,
        "samples/10_epoch_1.json",
        sample(10, "'N'"),
        "samples/2_epoch_1.json",
        sample(2, "'I'"),
        "samples/1_epoch_1.json",
        sample(1, "'C'"),
        "samples/2_epoch_1.json",
        sample(2, "'P'"),
        "header.json",
        json(HEADER + "}"));
  }

  /** Returns a Strict OOXML workbook of one sheet, with no styles unless some are given. */
  static byte[] workbook(String sheet, String styles) {
    return workbook(sheet, styles, "unused.txt", "");
  }

  /** Returns such a workbook with one part added or replaced. */
  static byte[] workbook(String sheet, String styles, String name, String part) {
    String space = " xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'";
    String relations = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    return zip(
        false,
        "xl/workbook.xml",
        "<workbook%s xmlns:r='%s'><sheets><sheet name='S' r:id='a'/></sheets></workbook>"
            .formatted(space, relations),
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Type='%s/worksheet' Target='s.xml'/></Relationships>"
            .formatted(relations),
        "xl/s.xml",
        "<worksheet%s>%s</worksheet>".formatted(space, sheet),
        styles.isEmpty() ? "other.xml" : "xl/styles.xml",
        "<styleSheet%s>%s</styleSheet>".formatted(space, styles),
        name,
        part);
  }

  /** Returns rows of cells, each of which is XML, a number, or else text. */
  static String rows(String... rows) {
    return Stream.of(rows)
        .map(
            row ->
                Stream.of(row.split("\\|", -1))
                    .map(Exports::cell)
                    .collect(Collectors.joining("", "<row>", "</row>")))
        .collect(Collectors.joining("", "<sheetData>", "</sheetData>"));
  }

  /** Returns an archive of names and contents, which alternate. */
  static byte[] zip(boolean zstd, String... entries) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      for (int i = 0; i < entries.length; i += 2) {
        ZipArchiveEntry entry = new ZipArchiveEntry(entries[i]);
        entry.setTime(1_700_000_000_000L);
        byte[] content = bytes(entries[i + 1]);
        if (zstd) {
          byte[] packed = compress("zstd", content);
          CRC32 crc = new CRC32();
          crc.update(content);
          entry.setMethod(93);
          entry.setCrc(crc.getValue());
          entry.setSize(content.length);
          entry.setCompressedSize(packed.length);
          zip.addRawArchiveEntry(entry, new ByteArrayInputStream(packed));
        } else {
          zip.putArchiveEntry(entry);
          zip.write(content);
          zip.closeArchiveEntry();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] compress(String method, byte[] content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        method.equals("zstd")
            ? new ZstdOutputStream(bytes)
            : new CompressorStreamFactory().createCompressorOutputStream(method, bytes)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] resource(String name) {
    try (InputStream in = Exports.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String cell(String cell) {
    if (cell.isEmpty() || cell.startsWith("<")) {
      return cell.isEmpty() ? "<c/>" : cell;
    }
    return cell.matches("-?[\\d.]+")
        ? "<c><v>" + cell + "</v></c>"
        : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
  }

  private static String sample(int id, String grade) {
    return json(SAMPLE.formatted(id, grade));
  }
}
