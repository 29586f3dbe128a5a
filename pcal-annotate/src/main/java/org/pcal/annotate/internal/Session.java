package org.pcal.annotate.internal;

import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.pcal.annotate.internal.Tab.Move;
import org.pcal.api.Prompt;
import org.pcal.core.Ledger.Answer;
import org.pcal.core.Task;
import org.pcal.core.internal.text.Words;

/** What the page can do to a study. Each action returns the screen that follows it, for JSON. */
final class Session implements AutoCloseable {
  /** More tabs than a team has open. A tab that is forgotten loses only its skips and its undo. */
  private static final int MOST_TABS = 1024;

  /** The status of an answer that is stored only if the annotator confirms it. */
  private static final int QUERIED = 422;

  private final LiveStudy study;
  private final Leases leases;
  private final Images images;
  private final boolean mayDraw;

  /** Takes what is for the study's lead and not for the annotator. */
  private final Consumer<String> warnings;

  /** By rater and the browser's name for the tab, in the order of their last use. */
  private final Map<List<String>, Tab> tabs = new LinkedHashMap<>();

  Session(
      LiveStudy study, Leases leases, Images images, boolean mayDraw, Consumer<String> warnings) {
    this.study = study;
    this.leases = leases;
    this.images = images;
    this.mayDraw = mayDraw;
    this.warnings = warnings;
  }

  synchronized Optional<String> instructions() {
    return study.locked(() -> study.questionnaire().instructions());
  }

  /**
   * Carries out a request under the folder's lock.
   *
   * @throws Refusal if there is no such action, or it cannot be done
   */
  synchronized Map<String, Object> act(String action, Request request) {
    Tab tab = tab(request);
    return study.locked(
        () -> {
          switch (action) {
            case "/show", "/review" -> {}
            case "/answer" -> answer(tab, request);
            case "/skip" -> leave(tab, request, Map.of());
            case "/undo" -> undo(tab);
            case "/open" -> open(tab, request.key());
            case "/revisit" -> tab.revisitSkipped();
            case "/take-over" -> tab.takeOver();
            case "/draw" -> draw();
            default -> throw new Refusal(HTTP_NOT_FOUND, "There is no such action.");
          }
          study.catchUp();
          leases.renew(tab, tab.choose(study.questions(), leases.besides(tab)));
          Screen screen = new Screen(study, tab, own(tab), images, mayDraw);
          return action.equals("/review") ? screen.review(request.count("from")) : screen.json();
        });
  }

  /** Frees the questions that this server's tabs hold, and brings study.json up to date. */
  @Override
  public synchronized void close() {
    leases.close();
    study.log().close();
  }

  void warn(String warning) {
    warnings.accept(warning);
  }

  private void answer(Tab tab, Request request) {
    Task task = study.questions().task(request.key());
    Map<String, String> values = Typing.read(study.study(), task, request.answers());
    if (!study.questions().columns(request.key()).containsAll(values.keySet())) {
      throw new Refusal("That answer belongs to another question.");
    }
    Optional<String> doubt =
        task.fields().stream()
            .filter(field -> isFar(field, values))
            .map(field -> values.get(field.column()) + " is far from all other answers.")
            .findFirst();
    // The page asks to be queried. A script does not, and gets its answer stored as by record.
    if (doubt.isPresent() && request.has("query")) {
      throw new Refusal(QUERIED, doubt.get() + " Is it right?");
    }
    if (!request.has("replace") && own(tab).conflict(request.key(), values)) {
      throw new Refusal(
          HTTP_CONFLICT,
          "This question got another answer meanwhile, in another tab or from a file.");
    }
    leave(tab, request, values);
    doubt.ifPresent(far -> warn("For id %s, %s".formatted(Words.quote(task.id()), far)));
  }

  private boolean isFar(Task.Field field, Map<String, String> values) {
    return field.prompt().type() == Prompt.Type.NUMBER
        && field.prompt().scale().isEmpty()
        && study.usual().isFar(field.column(), values.getOrDefault(field.column(), ""));
  }

  private void leave(Tab tab, Request request, Map<String, String> values) {
    Key key = request.key();
    List<Answer> before = own(tab).ofRater(key);
    own(tab).store(key, values, request.note());
    tab.leave(new Move(key, values, before, study.waves()));
  }

  private void undo(Tab tab) {
    Move move = tab.lastMove().orElseThrow(() -> new Refusal("There is nothing to undo."));
    if (move.waves() != study.waves()) {
      throw new Refusal("That answer has been used to plan a round. Review can still change it.");
    }
    try {
      own(tab).takeBack(move);
    } catch (Refusal stays) {
      tab.forgetLastMove();
      throw stays;
    }
    tab.forgetLastMove();
    tab.returnTo(move.key());
  }

  private void open(Tab tab, Key key) {
    if (own(tab).visible(key).isEmpty()) {
      throw new Refusal("You have not answered that question.");
    }
    tab.returnTo(key);
  }

  private void draw() {
    if (!mayDraw) {
      throw new Refusal(HTTP_FORBIDDEN, "The study's lead draws the next round.");
    }
    study.draw().forEach(warnings);
  }

  private OwnAnswers own(Tab tab) {
    return new OwnAnswers(study.log(), study.questions(), tab);
  }

  private Tab tab(Request request) {
    List<String> name = List.of(request.rater(), request.text("tab"));
    Tab tab = Optional.ofNullable(tabs.remove(name)).orElseGet(() -> new Tab(request.rater()));
    tabs.put(name, tab);
    if (tabs.size() > MOST_TABS) {
      tabs.remove(tabs.keySet().iterator().next());
    }
    return tab;
  }
}
