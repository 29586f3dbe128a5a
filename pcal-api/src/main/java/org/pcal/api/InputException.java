package org.pcal.api;

/**
 * Input that PCAL cannot use. The message names the cause and what to do; the command line prints
 * it without a stack trace and exits with 2.
 */
public final class InputException extends IllegalArgumentException {
  /** Creates an exception with a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates an exception with a message for the user and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
