package org.ringside.model;

/**
 * A fault in what the user gave. Its message is shown as it is, with no stack trace, so it names
 * the file or camera, the cause and the fix.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
