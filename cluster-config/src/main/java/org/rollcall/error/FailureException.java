package org.rollcall.error;

/** The input was fine but the work could not be done. The message is one line for the user. */
public class FailureException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FailureException(String message) {
    super(message);
  }

  public FailureException(String message, Throwable cause) {
    super(message, cause);
  }
}
