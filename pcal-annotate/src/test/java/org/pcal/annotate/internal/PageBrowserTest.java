package org.pcal.annotate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.openqa.selenium.Keys.ENTER;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcal.annotate.internal.Program.Serving;
import org.pcal.core.Ledger.Answer;
import org.pcal.io.internal.store.AnswerLog;

class PageBrowserTest {
  private static Browser browser;
  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = new Browser().withStoppedClock();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void aWaveAnsweredByKeyboardGivesTheEstimateOfTheSameAnswersThroughRecord() throws Exception {
    Essays essays = new Essays(folder);
    Path study = essays.plan("study");
    try (Serving serving = Program.serve(study, "--show", "text")) {
      browser.open(serving.address(), 390);
      assertTextStaysText();
      slipSkipAndUndo(study);

      int labels = 0;
      Set<Boolean> alphaFirst = new HashSet<>();
      while (!browser.texts("#item small").isEmpty()) {
        Essays.Essay essay = essays.get(id());
        List<String> options = browser.texts(".compared span");
        if (options.isEmpty()) {
          assertThat(browser.text("#item, #fields"))
              .doesNotContain("" + essay.alpha(), "" + essay.omega());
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
    assertThat(Essays.answers(study)).isEqualTo(Essays.answers(twin));
    assertThat(Program.run(0, "estimate", study, "--format", "csv"))
        .isEqualTo(Program.run(0, "estimate", twin, "--format", "csv"));
  }

  private static void assertTextStaysText() {
    assertThat(browser.text("#item p")).isEqualTo(Essays.MARKUP);
    assertThat(browser.texts("main img, main script")).isEmpty();
    assertFits();
    assertThat(browser.evaluate("getComputedStyle(document.body).margin")).isEqualTo("0px");
  }

  private static void slipSkipAndUndo(Path study) {
    String first = id();
    browser.press("1x", ENTER);
    assertThat(browser.text("#problem")).contains("'1x' is not a number");
    browser.press("999", ENTER, ENTER);
    assertThat(browser.text("#problem")).contains("999 is far from all other answers");
    assertThat(Essays.stored(study, first)).isEmpty();
    browser.click("Yes, store it");
    assertThat(Essays.stored(study, first)).containsEntry("score", "999");
    assertThat(browser.text("#count")).startsWith("1 of ");
    assertThat(browser.text("#last b")).isEqualTo("999");
    String second = id();
    browser.press("s");
    assertThat(id()).isNotIn(first, second);
    browser.press("u");
    browser.press("u");
    assertThat(id()).isEqualTo(first);
    assertThat(Essays.stored(study, first)).isEmpty();
  }

  @Test
  void aBinaryLabelHasButtonsThatAnswerOneItemEachOnAnyKeyboard() throws Exception {
    Path study = new Replies(folder).plan("ok", 10);
    try (Serving serving = Program.serve(study, "--show", "text", "--question", "Did it pass?")) {
      browser.open(serving.address(), 1200);
      assertThat(browser.text("legend")).isEqualTo("Did it pass?");
      assertThat(browser.texts("#fields input")).isEmpty();
      Map<String, String> pressed = new HashMap<>(Map.of(id(), "1"));
      browser.clickTwice("Yes", 300);
      pressed.put(id(), "1");
      browser.type("1");
      browser.awaitSave(100);
      browser.press("1");
      assertThat(Replies.given(study, "")).isEqualTo(pressed);

      pressed.put(id(), "0");
      browser.pressAt("Digit0", "à");
      String skipped = id();
      browser.pressAt("KeyS", "ы");
      assertThat(id()).isNotEqualTo(skipped);
      assertThat(
              browser.evaluate(
                  "keysOf('A+ A A- B+ B B- C+ C C- D F'.split(' ').map((text) => ({text}))).join('')"))
          .as("no key of a grade picks another grade")
          .isEqualTo("eghijklmnopqr");
      assertThat(Replies.given(study, "")).isEqualTo(pressed);
    }
  }

  @Test
  void keysThatAreTypedDuringASaveReachTheNextItem() throws Exception {
    Path study = new Replies(folder).plan("mark", 10);
    try (Serving serving = Program.serve(study, "--show", "text", "--scale", "0,100")) {
      browser.open(serving.address(), 1200);
      String first = id();
      whileSavingIsSlow(study, "88,5", ENTER, "9");
      String second = id();
      browser.press("2", ENTER);
      assertThat(Replies.given(study, "")).isEqualTo(Map.of(first, "88.5", second, "92"));

      // What was typed ahead of an answer that is refused must not take its place.
      whileSavingIsSlow(study, "101", ENTER, "9");
      browser.press("2", ENTER);
      assertThat(browser.text("#problem")).contains("from 0 to 100");
      assertThat(Replies.given(study, "")).hasSize(2);
    }
  }

  private static void whileSavingIsSlow(Path study, CharSequence... keys) {
    AnswerLog.open(study)
        .locked(
            () -> {
              browser.type(keys);
              return keys;
            });
    browser.awaitSave(100);
  }

  @Test
  void aQueriedNumberCannotBeConfirmedOnceItHasBeenCorrected() throws Exception {
    Path study = new Replies(folder).planPilot("mark", 12);
    try (Serving serving = Program.serve(study, "--show", "text")) {
      openOnTheLastQuestion(serving);
      browser.press("450", ENTER);
      assertThat(browser.text("#problem")).contains("Yes, store it");
      browser.press("45");
      assertThat(browser.texts("#problem button")).isEmpty();
    }
  }

  @Test
  void anEnterTooManyDoesNotDrawTheNextRound() throws Exception {
    Path study = new Replies(folder).planPilot("mark", 12);
    try (Serving serving = Program.serve(study, "--show", "text")) {
      openOnTheLastQuestion(serving);
      browser.press("45", ENTER);
      browser.press(ENTER);
      assertThat(Essays.ledger(study).waves()).hasSize(1);
      browser.click("Draw the next round");
      assertThat(Essays.ledger(study).waves()).hasSize(2);
      assertThat(browser.text("#count")).startsWith("0 of ");
    }
  }

  private static void openOnTheLastQuestion(Serving serving) throws Exception {
    Client colleague = new Client(serving.address(), "a");
    while (colleague.left() > 1) {
      colleague.give("" + (40 + colleague.left()));
    }
    browser.open(serving.address(), 1200);
  }

  @Test
  void twoServersAskDifferentRowsAndUndoTakesBackOnlyOnesOwnAnswer() throws Exception {
    Path study = new Replies(folder).plan("ok", 2);
    try (Serving one = Program.serve(study, "--show", "text");
        Serving two = Program.serve(study, "--show", "text")) {
      browser.open(one.address(), 1200);
      String first = id();
      Client other = new Client(two.address(), "b");
      String last = other.id();
      assertThat(last).isNotEqualTo(first);
      browser.press("1");
      assertThat(id()).as("the only question left").isEqualTo(last);
      browser.press("0");
      other.give("0");
      browser.press("u");
      assertThat(Essays.stored(study, last)).containsEntry("ok", "0");
      other.act("undo");
      assertThat(Essays.stored(study, last)).isEmpty();

      Program.run(
          0, "record", study, Files.writeString(folder.resolve("a.csv"), "id,ok\n" + first + ",1"));
      browser.press("u");
      assertThat(browser.text("#problem")).contains("so it stays");
      assertThat(Essays.stored(study, first)).containsEntry("ok", "1");
    }
  }

  @Test
  void anAnswerCanBeGivenANoteAndChangedInTheReview() throws Exception {
    Path study = new Replies(folder).plan("stars", 10);
    try (Serving serving =
        Program.serve(study, "--show", "text", "--scale", "1,5", "--rater", "ann")) {
      browser.open(serving.address(), 390);
      String first = id();
      browser.press("t", "unsure <b>", ENTER, "4");
      String flagged = id();
      browser.press("t");
      browser.click("Flag and skip");
      browser.press("v");
      assertThat(browser.texts(".given b")).containsExactly("no answer", "4");
      browser.click("unsure <b>");
      browser.press("2");
      assertThat(Replies.answers(study))
          .extracting(Answer::id, Answer::value, Answer::rater, Answer::note)
          .containsExactlyInAnyOrder(
              tuple(first, "2", "ann", "unsure <b>"), tuple(flagged, "", "ann", "flagged"));
      browser.press("u");
      assertThat(Essays.stored(study, first)).containsEntry("stars", "4");
    }
  }

  @Test
  void anImageStudyWithCodeArabicAndARubricFitsAPhone() throws Exception {
    Replies replies = new Replies(folder);
    Path study = replies.plan("ok", 10);
    Path rubric =
        Files.writeString(
            folder.resolve("rubric.md"), "**Pass** if " + Essays.MARKUP + " [x](javascript:go())");
    try (Serving serving =
        Program.serve(
            study,
            "--show=photo,text,reply",
            "--images=" + replies.pictures(),
            "--instructions=" + rubric)) {
      browser.open(serving.address(), 390);
      assertThat(browser.evaluate("[...document.images].map(each => each.naturalWidth)"))
          .isEqualTo(List.of(1600L));
      assertThat(browser.text("#instructions strong")).isEqualTo("Pass");
      assertThat(browser.text("#instructions")).contains("<img src=x");
      assertThat(browser.texts("main script, [href^=javascript]")).isEmpty();
      assertThat(browser.text("#item [dir=rtl]").strip()).isEqualTo(Replies.ARABIC);
      assertThat(browser.evaluate("getComputedStyle(document.querySelector('code')).fontFamily"))
          .asString()
          .contains("monospace");
      assertFits();
      assertThat(browser.evaluate("(scrollTo(0, 9999), scrollY > 0)")).isEqualTo(true);
      assertThat(
              browser.evaluate(
                  "[...document.querySelectorAll('nav button, #fields button')].every(each =>"
                      + " each.getBoundingClientRect().top >= 0"
                      + " && each.getBoundingClientRect().bottom <= innerHeight)"))
          .isEqualTo(true);
      String first = id();
      browser.click("No (0)");
      assertThat(Replies.given(study, "")).isEqualTo(Map.of(first, "0"));
    }
  }

  private static void assertFits() {
    assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
  }

  private static String id() {
    return browser.text("#item small").substring("Row ".length());
  }
}
