package org.pcal.io.internal.formats;

import java.util.List;
import java.util.function.BiFunction;
import org.pcal.api.Context;
import org.pcal.api.Factory;
import org.pcal.api.Options;
import org.pcal.api.Plugin;
import org.pcal.api.TableFormat;
import org.pcal.io.internal.formats.json.JsonFormat;
import org.pcal.io.internal.formats.parquet.ParquetFormat;
import org.pcal.io.internal.formats.sheet.CsvFormat;
import org.pcal.io.internal.formats.sheet.XlsxFormat;
import org.pcal.io.internal.formats.tools.InspectFormat;
import org.pcal.io.internal.formats.tools.LabelStudioFormat;
import org.pcal.io.internal.formats.tools.LmEvalFormat;
import org.pcal.io.internal.formats.tools.MturkFormat;
import org.pcal.io.internal.formats.tools.OpenAiBatchFormat;
import org.pcal.io.internal.formats.tools.ProdigyFormat;
import org.pcal.io.internal.formats.tools.PromptfooFormat;
import org.pcal.io.internal.formats.tools.QualtricsFormat;

/** Lists the built-in file formats. */
public final class FormatsPlugin implements Plugin {
  /** Called by the service loader. */
  public FormatsPlugin() {}

  @Override
  public List<Factory<TableFormat>> formats() {
    return List.of(
        factory("csv", "CSV, TSV and their kin (quotes=true)"),
        factory("xlsx", "One sheet of an Excel workbook"),
        factory("json", "JSON or JSON Lines, with nested fields as dotted columns (rows=FIELD)"),
        factory("parquet", "A Parquet file, or a folder of its parts"),
        factory("inspect", "An Inspect log, .json or .eval"),
        factory("lm-eval", "lm-evaluation-harness samples (filter=NAME)"),
        factory("promptfoo", "promptfoo results"),
        factory("openai-batch", "The output of OpenAI's Batch API"),
        factory(
            "label-studio",
            "A Label Studio export: JSON, JSON-MIN or CSV (empty=VALUE, data_id=false)"),
        factory("prodigy", "A Prodigy dataset"),
        factory("mturk", "The results of a Mechanical Turk batch"),
        factory("qualtrics", "A Qualtrics export, in which -99 is no answer (recoded=true)"));
  }

  private static Factory<TableFormat> factory(String name, String description) {
    return new Factory<>(name, description, new Creator(name));
  }

  /** One class for all, since linking a lambda for each would slow every command's start. */
  private record Creator(String name) implements BiFunction<Options, Context, TableFormat> {
    @Override
    public TableFormat apply(Options options, Context context) {
      return switch (name) {
        case "csv" -> new CsvFormat(options.flag("quotes", true));
        case "xlsx" -> new XlsxFormat();
        case "json" -> new JsonFormat(options.text("rows").orElse(null));
        case "parquet" -> new ParquetFormat();
        case "inspect" -> new InspectFormat();
        case "lm-eval" -> new LmEvalFormat(options.text("filter").orElse(null));
        case "promptfoo" -> new PromptfooFormat();
        case "openai-batch" -> new OpenAiBatchFormat();
        case "label-studio" ->
            new LabelStudioFormat(
                options.flag("data_id", false), options.text("empty").orElse(null));
        case "prodigy" -> new ProdigyFormat();
        case "mturk" -> new MturkFormat();
        case "qualtrics" -> new QualtricsFormat(options.flag("recoded", true));
        default -> throw new IllegalStateException(name);
      };
    }
  }
}
