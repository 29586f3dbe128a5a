package org.pcal.annotate.internal;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;

/** A request that is not carried out. Its message is for the annotator, and names no flag. */
final class Refusal extends RuntimeException {
  private final int status;

  Refusal(String reason) {
    this(HTTP_BAD_REQUEST, reason);
  }

  Refusal(int status, String reason) {
    super(reason);
    this.status = status;
  }

  int status() {
    return status;
  }
}
