package org.ringside.server.hub;

/** What a viewer did wrong, in words for that viewer. */
public final class ViewerFault extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_LENGTH = 100;

  public ViewerFault(String message) {
    super(message);
  }

  static String quote(String text) {
    return '"'
        + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "…" : text)
        + '"';
  }
}
