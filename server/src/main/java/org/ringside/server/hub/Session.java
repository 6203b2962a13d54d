package org.ringside.server.hub;

/** What answers one connection. Its methods are for the thread of its {@link ViewerLink}. */
public interface Session extends AutoCloseable {
  /** Acts on a text message from the viewer. */
  void receive(String text);

  /** Takes a measure of the link's round trip that no picture has held up. */
  default void onRoundTrip(double seconds) {}

  /** Tells the viewer what it did wrong, and ends the session. */
  void refuse(String reason);

  @Override
  void close();
}
