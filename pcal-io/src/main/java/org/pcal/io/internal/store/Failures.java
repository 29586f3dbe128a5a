package org.pcal.io.internal.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.pcal.api.InputException;

/** Words what the file system refused. */
public final class Failures {
  private Failures() {}

  public static InputException cannotRead(Path file, IOException failure) {
    return new InputException("Cannot read " + file + ": " + reason(failure) + ".", failure);
  }

  public static InputException cannotWrite(Path file, IOException failure) {
    return new InputException("Cannot write " + file + ": " + reason(failure) + ".", failure);
  }

  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    } else if (failure instanceof FileSystemLoopException loop) {
      return loop.getFile() + " links to a folder that holds it";
    } else if (failure instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    } else if (failure instanceof FileSystemException refusal && refusal.getReason() != null) {
      return refusal.getReason();
    }
    return String.valueOf(failure.getMessage());
  }
}
