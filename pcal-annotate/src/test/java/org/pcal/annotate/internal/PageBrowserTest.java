package org.pcal.annotate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ENTER;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.annotate.internal.Program.Serving;

class PageBrowserTest {
  @TempDir Path folder;

  @Test
  void aWaveAnsweredByKeyboardGivesTheEstimateOfTheSameAnswersThroughRecord() throws Exception {
    Essays essays = new Essays(folder);
    Path study = essays.plan("study");
    try (Browser browser = new Browser();
        Serving serving = Program.serve(study, "--show", "text")) {
      browser.open(serving.address(), 390);
      assertTextStaysText(browser);
      slipSkipAndUndo(browser, study);

      int labels = 0;
      Set<Boolean> alphaFirst = new HashSet<>();
      while (!browser.texts("#item small").isEmpty()) {
        Essays.Essay essay = essays.get(id(browser));
        List<String> options = browser.texts(".compared span");
        if (options.isEmpty()) {
          assertThat(browser.text("main")).doesNotContain("" + essay.alpha(), "" + essay.omega());
          browser.press("" + essay.score(), ENTER);
          labels++;
        } else {
          alphaFirst.add(options.get(0).equals("" + essay.alpha()));
          browser.press(browser.texts(".compared kbd").get(options.indexOf("" + essay.closest())));
        }
        assertThat(browser.text("#problem")).isEmpty();
      }
      assertThat(labels).isPositive();
      assertThat(alphaFirst).containsExactlyInAnyOrder(true, false);
      assertThat(browser.text("h1")).isEqualTo("All answered");
    }

    Path twin = essays.plan("twin");
    Program.run(0, "record", twin, essays.answers());
    assertThat(Essays.ledger(study).entries()).isEqualTo(Essays.ledger(twin).entries());
    assertThat(Program.run(0, "estimate", study, "--format", "csv"))
        .isEqualTo(Program.run(0, "estimate", twin, "--format", "csv"));
  }

  private static void assertTextStaysText(Browser browser) {
    assertThat(browser.text("#item p")).isEqualTo(Essays.MARKUP);
    assertThat(browser.texts("main img, main script")).isEmpty();
    assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
    assertThat(browser.evaluate("getComputedStyle(document.body).margin")).isEqualTo("0px");
  }

  private static void slipSkipAndUndo(Browser browser, Path study) {
    String first = id(browser);
    browser.press("1x", ENTER);
    assertThat(browser.text("#problem")).contains("'1x'");
    browser.press("999", ENTER);
    assertThat(Essays.stored(study, first)).containsEntry("score", "999");
    assertThat(browser.text("#count")).startsWith("1 of ");
    String second = id(browser);
    browser.press("s");
    assertThat(id(browser)).isNotIn(first, second);
    browser.press("u");
    browser.press("u");
    assertThat(id(browser)).isEqualTo(first);
    assertThat(Essays.stored(study, first)).isEmpty();
  }

  private static String id(Browser browser) {
    return browser.text("#item small").substring("Row ".length());
  }
}
