package org.ringside.server.media;

/** Why pictures cannot be read. The message is the cause alone; the catcher knows the source. */
public final class MediaException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public MediaException(String cause) {
    super(cause);
  }
}
