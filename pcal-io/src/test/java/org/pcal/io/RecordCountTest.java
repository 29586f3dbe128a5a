package org.pcal.io;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.io.Exports.bytes;
import static org.pcal.io.Exports.json;
import static org.pcal.io.Tables.texts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pcal.api.Reading;
import org.pcal.api.Reading.Effect;
import org.pcal.api.Table;
import org.pcal.core.Extension;
import org.pcal.core.Model;

/** In every format, a file's records are its rows plus those that are reported as left out. */
class RecordCountTest extends ReadingDesk {
  private static final int FILES = 25;

  /** What should become of a record. */
  enum Fate {
    ANSWERED,
    NEVER_TRIED,
    FAILED,
    LEFT_OUT
  }

  /** A way to write a record, in which # stands for its item and @ for its answer. */
  record Kind(Fate fate, String text) {}

  /**
   * A way to write a file. Its first kind of record is an answered one.
   *
   * @param repeats whether the format tells when two records are about one item
   */
  record Layout(
      String format,
      String outcome,
      boolean repeats,
      Function<List<String>, byte[]> file,
      Kind... kinds) {
    @Override
    public String toString() {
      return format;
    }
  }

  private static Kind answered(String text) {
    return new Kind(Fate.ANSWERED, text);
  }

  private static Kind untried(String text) {
    return new Kind(Fate.NEVER_TRIED, text);
  }

  private static Kind failed(String text) {
    return new Kind(Fate.FAILED, text);
  }

  private static Kind leftOut(String text) {
    return new Kind(Fate.LEFT_OUT, text);
  }

  private static Function<List<String>, byte[]> text(String start, String between, String end) {
    return records -> bytes(json(records.stream().collect(joining(between, start, end))));
  }

  private static Function<List<String>, byte[]> lines(String header) {
    return text(header, "\n", "\n");
  }

  private static byte[] inspectArchive(List<String> samples) {
    List<String> entries = new ArrayList<>(List.of("header.json", "{}"));
    for (int epoch = 0; epoch < samples.size(); epoch++) {
      entries.add("samples/s_epoch_" + epoch + (epoch % 2 == 0 ? "/sample.json" : ".json"));
      entries.add(json(samples.get(epoch)));
    }
    return Exports.zip(false, entries.toArray(String[]::new));
  }

  private static byte[] parquet(List<String> records) {
    return ParquetFiles.of(records.stream().map(row -> row.split(",", -1)).toList(), Map.of());
  }

  static Stream<Layout> layouts() {
    Kind[] samples = {
      answered("{'id': #, 'epoch': 1, 'scores': {'y': {'value': @}}}"),
      untried("{'id': #, 'epoch': 1, 'scores': {}}"),
      failed("{'id': #, 'epoch': 1, 'error': {'message': 'x'}}"),
      failed("{'id': #, 'epoch': 1, 'scores': {'y': {'value': NaN}}}"),
      failed("{'id': #, 'epoch': 1, 'scores': {'y': {'value': @}}, 'invalidation': {}}"),
      failed(
          "{'id': #, 'epoch': 1, 'scores': {'y': {'value': 'I', 'explanation': 'Grade not found in model output: ?'}}}")
    };
    String test = "{'testIdx': #, 'namedScores': {}, ";
    String reply = "{'custom_id': 'k#', 'response': {'body': {'choices': [{%s}]}}, 'error': null}";
    String task = "{'id': #, 'data': {'text': 't'}, 'annotations': [%s]}";
    String rating = "'result': [{'from_name': 'y', 'value': {'rating': @}}]";
    return Stream.of(
        new Layout(
            "csv",
            "y",
            false,
            lines("item,y\n"),
            answered("#,@"),
            untried("#,"),
            leftOut("item,y")),
        new Layout(
            "xlsx",
            "y",
            false,
            rows ->
                Exports.workbook(
                    Exports.rows(
                        Stream.concat(Stream.of("item|y"), rows.stream()).toArray(String[]::new)),
                    ""),
            answered("#|@"),
            untried("#|"),
            leftOut("item|y")),
        new Layout(
            "json",
            "y",
            false,
            lines(""),
            answered("{'id': #, 'y': @}"),
            untried("{'id': #}"),
            leftOut("{}")),
        new Layout(
            "parquet",
            "y",
            false,
            RecordCountTest::parquet,
            answered("#,@"),
            untried("#,"),
            leftOut(",")),
        new Layout(
            "inspect",
            "y",
            true,
            text("{'version': 2, 'eval': {'task': 't'}, 'samples': [", ",", "]}"),
            samples),
        new Layout("inspect", "y", true, RecordCountTest::inspectArchive, samples),
        new Layout(
            "lm-eval(filter=a)",
            "y",
            true,
            lines(""),
            answered("{'doc_id': #, 'filtered_resps': [''], 'filter': 'a', 'y': @}"),
            leftOut("{'doc_id': #, 'filtered_resps': [''], 'filter': 'b', 'y': @}")),
        new Layout(
            "promptfoo",
            "score",
            true,
            text("{'results': {'results': [", ",", "]}}"),
            answered(test + "'success': true, 'score': @, 'failureReason': 0}"),
            answered(test + "'success': false, 'score': @, 'failureReason': 1, 'error': 'wrong'}"),
            failed(test + "'success': false, 'score': 0, 'failureReason': 2, 'error': 'timeout'}"),
            failed(
                test + "'success': false, 'score': 0, 'failureReason': 0, 'error': 'No output'}"),
            failed(
                test
                    + "'success': false, 'score': 0, 'gradingResult': {'componentResults': [{'metadata': {'graderError': true}}]}}"),
            failed(
                test
                    + "'success': false, 'score': 0, 'gradingResult': {'pass': false, 'reason': 'Custom function threw error: x'}}")),
        new Layout(
            "openai-batch",
            "content.y",
            true,
            lines(""),
            answered(reply.formatted("'message': {'content': '{\\'y\\': @}'}")),
            answered(reply.formatted("'message': {'content': 'I say {\\'y\\': @}.'}")),
            answered(
                reply.formatted(
                    "'message': {'content': '{\\'y\\': @, \\'why\\': \\'bec'}, 'finish_reason': 'length'")),
            failed(
                reply.formatted(
                    "'message': {'content': '{\\'y\\': @'}, 'finish_reason': 'length'")),
            failed(reply.formatted("'message': {'content': '{\\'y\\': 1} or {\\'y\\': 2}'}")),
            failed(reply.formatted("'message': {'content': '{\\'other\\': @}'}")),
            failed(reply.formatted("'message': {'content': null, 'refusal': 'No.'}")),
            failed("{'custom_id': 'k#', 'response': null, 'error': {'code': 'batch_expired'}}")),
        new Layout(
            "label-studio",
            "y",
            true,
            text("[", ",", "]"),
            answered(task.formatted("{" + rating + "}")),
            untried(task.formatted("")),
            failed(task.formatted("{'result': []}")),
            failed("{'id': #, 'data': {'text': 't'}, 'annotations': [], 'drafts': [{'id': 1}]}"),
            leftOut(task.formatted("{'was_cancelled': true, 'result': []}")),
            leftOut(task.formatted("{'last_action': 'rejected', " + rating + "}")),
            leftOut(task.formatted("{'reviews': [{'accepted': false}], " + rating + "}"))),
        new Layout(
            "label-studio",
            "y",
            true,
            lines("annotation_id,annotator,id,lead_time,y\n"),
            answered("1,1,#,2,@"),
            untried(",,#,,"),
            failed("1,1,#,2,"),
            leftOut("annotation_id,annotator,id,lead_time,y")),
        new Layout(
            "prodigy",
            "accept",
            true,
            lines(""),
            answered("{'_input_hash': #, 'accept': [@], 'answer': 'accept'}"),
            failed("{'_input_hash': #, 'accept': [], 'answer': 'accept'}"),
            leftOut("{'_input_hash': #, 'accept': [@], 'answer': 'reject'}"),
            leftOut("{'_input_hash': #, 'accept': [], 'answer': 'ignore'}")),
        new Layout(
            "mturk",
            "y",
            true,
            lines("HITId,AssignmentStatus,Answer.y\n"),
            answered("H#,Approved,@"),
            failed("H#,Submitted,"),
            leftOut("H#,Rejected,@")),
        new Layout(
            "qualtrics",
            "y",
            true,
            lines("StartDate,STATUS,Finished,ResponseId,y\nStart,Type,Done,Response ID,Rate\n"),
            answered("May,0,1,R#,@"),
            answered("May,48,1,R#,@"),
            untried("May,EX,1,R#,"),
            failed("May,0,1,R#,-99"),
            failed("May,0,False,R#,"),
            leftOut("May,40,1,R#,@"),
            leftOut("May,256,1,R#,@"),
            leftOut("May,Survey Test,1,R#,@"),
            leftOut("Start,Type,Done,Response ID,Rate")));
  }

  @Test
  void coversEveryBuiltInFormat() {
    assertThat(layouts().map(layout -> layout.format.replaceFirst("\\(.*", "")).distinct())
        .containsExactlyInAnyOrderElementsOf(
            PCAL.plugins().stream()
                .filter(offer -> offer.kind().equals("format"))
                .map(Extension::name)
                .toList());
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void everyRecordIsARowOrIsReported(Layout layout) {
    Random random = new Random(1);
    TableReader modelled = reader.withModel(Model.of(layout.outcome)).withFormat(layout.format);
    for (int file = 0; file < FILES; file++) {
      List<String> records = new ArrayList<>();
      List<String> answers = new ArrayList<>();
      List<Integer> items = new ArrayList<>();
      long failures = 0;
      for (int size = 1 + random.nextInt(40); records.size() < size; ) {
        Kind kind = layout.kinds[records.isEmpty() ? 0 : random.nextInt(layout.kinds.length)];
        int item = 1 + random.nextInt(60);
        String answer = String.valueOf(1 + random.nextInt(5));
        records.add(kind.text.replace("#", "" + item).replace("@", answer));
        if (kind.fate != Fate.LEFT_OUT) {
          items.add(item);
          answers.add(kind.fate == Fate.ANSWERED ? answer : "");
          failures += kind.fate == Fate.FAILED ? 1 : 0;
        }
      }

      List<Reading> readings = new ArrayList<>();
      Table table = modelled.withReadings(readings::add).read(save(layout.file.apply(records)));

      assertThat(table.size() + sum(readings, Effect.LEFT_OUT))
          .as("%s", records)
          .isEqualTo(records.size());
      assertThat(texts(table, layout.outcome)).as("%s", records).isEqualTo(answers);
      assertThat(sum(readings, Effect.BLANK)).as("%s", records).isEqualTo(failures);
      assertThat(sum(readings, Effect.REPEATED))
          .as("%s", records)
          .isEqualTo(layout.repeats ? items.size() - items.stream().distinct().count() : 0);
    }
  }

  private static long sum(List<Reading> readings, Effect effect) {
    return readings.stream().filter(each -> each.effect() == effect).mapToLong(Reading::rows).sum();
  }
}
