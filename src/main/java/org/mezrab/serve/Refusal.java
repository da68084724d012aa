package org.mezrab.serve;

import java.net.HttpURLConnection;

/** A request that is turned down, with its HTTP status and one line that says why. */
public final class Refusal extends RuntimeException {
  /** The status of a file that arrived whole, and cannot be used. */
  static final int UNPROCESSABLE = 422;

  /** The status of an upload that could not be stored. */
  static final int NO_STORAGE = 507;

  private static final long serialVersionUID = 1L;

  private final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  /** A fault in a request's parameters. */
  public static Refusal badRequest(String message) {
    return new Refusal(HttpURLConnection.HTTP_BAD_REQUEST, message);
  }

  int status() {
    return status;
  }
}
