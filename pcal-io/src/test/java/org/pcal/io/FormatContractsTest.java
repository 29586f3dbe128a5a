package org.pcal.io;

import static org.pcal.io.Exports.bytes;
import static org.pcal.io.Exports.json;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Nested;
import org.pcal.api.Table;
import org.pcal.api.TableFormat;
import org.pcal.core.Pcal;
import org.pcal.tck.TableFormatContract;

/** The built-in formats keep the contract that any plugin must. */
class FormatContractsTest {
  private static final Pcal PCAL = Pcal.create();

  abstract static class Contract extends TableFormatContract {
    private final String name;
    private final byte[] sample;
    private final String column;
    private final String[] cells;

    Contract(String name, byte[] sample, String column, String... cells) {
      this.name = name;
      this.sample = sample;
      this.column = column;
      this.cells = cells;
    }

    @Override
    protected TableFormat format() {
      return PCAL.format(name);
    }

    @Override
    protected byte[] sample() {
      return sample;
    }

    @Override
    protected Table expected() {
      return Table.empty().with(column, cells);
    }

    @Override
    protected int recordsLeftOut() {
      return List.of("inspect", "label-studio", "prodigy", "mturk", "qualtrics").contains(name)
          ? 1
          : 0;
    }

    @Override
    protected Optional<String> itemColumn() {
      return Optional.ofNullable(
          switch (name) {
            case "inspect", "openai-batch" -> "id";
            case "lm-eval" -> "doc_id";
            case "promptfoo" -> "test_id";
            case "label-studio" -> "task_id";
            case "prodigy" -> "_input_hash";
            case "mturk" -> "HITId";
            case "qualtrics" -> "ResponseId";
            default -> null;
          });
    }

    @Override
    protected List<String> numberColumns() {
      return List.of("csv", "mturk", "qualtrics", "prodigy").contains(name)
          ? List.of()
          : List.of(column);
    }
  }

  @Nested
  class Csv extends Contract {
    Csv() {
      super("csv", bytes("id,y\na,\"1,5\"\nb,\n"), "y", "1,5", "");
    }
  }

  @Nested
  class Xlsx extends Contract {
    Xlsx() {
      super("xlsx", Exports.workbook(Exports.rows("id|y", "a|1.5", "b|"), ""), "y", "1.5", "");
    }
  }

  @Nested
  class Json extends Contract {
    Json() {
      super("json", bytes(json("{'a': {'y': 1.50}}\n{'a': null}\n")), "a.y", "1.50", "");
    }
  }

  @Nested
  class Parquet extends Contract {
    Parquet() {
      super("parquet", Exports.resource("blanks.parquet"), "y", "1.5", "", "", "2.5", "");
    }
  }

  @Nested
  class Inspect extends Contract {
    Inspect() {
      super("inspect", Exports.inspectArchive(true), "match", "1", "0.5", "0");
    }
  }

  @Nested
  class LmEval extends Contract {
    LmEval() {
      super("lm-eval", bytes(Exports.LM_EVAL), "acc", "1.0", "0.0", "1.0");
    }
  }

  @Nested
  class Promptfoo extends Contract {
    Promptfoo() {
      super("promptfoo", bytes(Exports.PROMPTFOO), "score", "0.9", "0", "");
    }
  }

  @Nested
  class OpenAiBatch extends Contract {
    OpenAiBatch() {
      super("openai-batch", bytes(Exports.OPENAI), "content.score", "4", "", "");
    }
  }

  @Nested
  class LabelStudio extends Contract {
    LabelStudio() {
      super("label-studio", bytes(Exports.LABEL_STUDIO), "stars", "4", "2.5", "");
    }
  }

  @Nested
  class Prodigy extends Contract {
    Prodigy() {
      super("prodigy", bytes(Exports.PRODIGY), "answer", "accept", "reject");
    }
  }

  @Nested
  class Mturk extends Contract {
    Mturk() {
      super("mturk", bytes(Exports.MTURK), "y", "3", "5");
    }
  }

  @Nested
  class Qualtrics extends Contract {
    Qualtrics() {
      super("qualtrics", bytes(Exports.QUALTRICS), "Q1", "4", "");
    }
  }
}
