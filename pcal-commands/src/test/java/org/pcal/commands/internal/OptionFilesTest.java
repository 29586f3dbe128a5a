package org.pcal.commands.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.api.InputException;

class OptionFilesTest {
  @TempDir Path folder;

  private String[] expand(String text) throws IOException {
    return OptionFiles.expand("@" + Files.writeString(folder.resolve("options"), text));
  }

  @Test
  void aHashStartsACommentOnlyAtTheStartOfAWord() throws IOException {
    assertThat(expand("# Models\r\n--predictions w#1,w#2 # both\n--id '#'\n"))
        .containsExactly("--predictions", "w#1,w#2", "--id", "#");
  }

  @Test
  void windowsPathsStayAsTheyAre() throws IOException {
    assertThat(expand("\"C:\\new folder\" C:\\temp\\101\n'D:\\raw\\'\n\"\\\\host\\new share\""))
        .containsExactly("C:\\new folder", "C:\\temp\\101", "D:\\raw\\", "\\\\host\\new share");
  }

  @Test
  void escapedQuotesAndBackslashesAreRead() throws IOException {
    assertThat(expand("\"C:\\\\new folder\" \"say \\\"no\\\"\" it's --formula='y ~ x' ''"))
        .containsExactly("C:\\new folder", "say \"no\"", "it's", "--formula=y ~ x", "");
  }

  @Test
  void filesMayNameOthersButNotThemselves() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "--seed 2 @@at");
    assertThat(expand("'@" + other + "' --seed 3"))
        .containsExactly("--seed", "2", "@at", "--seed", "3");
    assertThatThrownBy(() -> expand("'@" + folder.resolve("options") + "'"))
        .hasMessageContaining("includes itself");
  }

  @Test
  void anOpenQuoteIsRefusedWithItsLine() {
    assertThatThrownBy(() -> expand("--seed 1\n--formula 'y ~ x"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 2");
  }
}
