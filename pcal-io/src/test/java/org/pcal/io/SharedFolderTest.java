package org.pcal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.pcal.io.Sample.ANSWERED;
import static org.pcal.io.Sample.PLANNED;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcal.api.InputException;
import org.pcal.core.Budget;
import org.pcal.io.internal.store.Disk;
import org.pcal.io.internal.store.Store;

/** A study's files keep their modes and links, and one program may open a study twice. */
class SharedFolderTest {
  @TempDir Path root;
  private StudyFolder folder;
  private Path file;

  @BeforeEach
  void plan() {
    assumeTrue(FileSystems.getDefault().supportedFileAttributeViews().contains("posix"));
    folder = StudyFolder.at(root.resolve("study"));
    folder.create(PLANNED, Map.of());
    file = folder.path().resolve("study.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-r--"})
  void theStudyAndItsNewWorklistsKeepItsMode(String mode) throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
    folder.update(held -> ANSWERED.plan(Budget.of(300)));
    for (Path written : List.of(file, folder.worklist(2))) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(written)))
          .isEqualTo(mode);
    }
  }

  @Test
  void aLinkStaysALink() throws IOException {
    Path target = Files.move(file, root.resolve("kept.json"));
    Files.createSymbolicLink(file, Path.of("..", "kept.json"));
    folder.update(held -> ANSWERED);
    assertThat(file).isSymbolicLink().hasSameBinaryContentAs(target);
    assertThat(folder.read().ledger()).isEqualTo(ANSWERED.ledger());
  }

  @Test
  void aStepMayOpenItsOwnFolderButNotUndoWhatItStoredThere() throws IOException {
    StudyFolder again =
        StudyFolder.at(Files.createSymbolicLink(root.resolve("alias"), folder.path()));
    assertThatThrownBy(
            () ->
                folder.update(
                    held -> {
                      again.update(same -> ANSWERED);
                      return PLANNED;
                    }))
        .hasMessageContaining("would lose");
    assertThat(folder.read().ledger()).isEqualTo(ANSWERED.ledger());
  }

  @Test
  void twoCopiesOfTheLibraryWaitForEachOther() throws Exception {
    List<URL> path = new ArrayList<>();
    for (Class<?> type : List.of(Store.class, InputException.class)) {
      path.add(type.getProtectionDomain().getCodeSource().getLocation());
    }
    try (URLClassLoader other = new URLClassLoader(path.toArray(URL[]::new), null)) {
      Class<?> disk = other.loadClass(Disk.class.getName());
      Class<?> work = other.loadClass(Store.Work.class.getName());
      Object store =
          other
              .loadClass(Store.class.getName())
              .getConstructor(Path.class, disk)
              .newInstance(folder.path(), disk.getConstructor().newInstance());
      Object look =
          Proxy.newProxyInstance(
              other, new Class<?>[] {work}, (proxy, method, args) -> folder.read().ledger());
      FutureTask<Object> second =
          new FutureTask<>(() -> store.getClass().getMethod("locked", work).invoke(store, look));
      Thread thread = new Thread(second);
      folder.update(
          held -> {
            thread.start();
            while (thread.isAlive() && thread.getState() != Thread.State.BLOCKED) {
              Thread.onSpinWait();
            }
            return ANSWERED;
          });
      assertThat(second.get()).isEqualTo(ANSWERED.ledger());
    }
  }
}
