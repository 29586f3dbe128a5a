package org.pcal.examples.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.pcal.api.Table;
import org.pcal.api.TableFormat;
import org.pcal.tck.TableFormatContract;

class LogfmtTest extends TableFormatContract {
  @Override
  protected TableFormat format() {
    return new Logfmt();
  }

  @Override
  protected byte[] sample() {
    return "id=a score=0.5\n\nid=b\nscore=2 id=c\n".getBytes(UTF_8);
  }

  @Override
  protected Table expected() {
    return Table.empty()
        .with("id", new String[] {"a", "b", "c"})
        .with("score", new String[] {"0.5", "", "2"});
  }
}
