package org.ringside.model.rig;

import org.jspecify.annotations.Nullable;

/**
 * How a URL is reached and timed. Texts are as typed, so {@code ${NAME}} is still to be looked up.
 *
 * @param secret SRT's passphrase, or RTMP's stream key
 * @param push whether the sender connects to Ringside, which listens at the URL
 */
public record Connection(
    @Nullable String user,
    @Nullable String password,
    @Nullable String secret,
    boolean push,
    Transport transport,
    Clock clock) {
  static final Connection PLAIN =
      new Connection(null, null, null, false, Transport.AUTO, Clock.AUTO);

  /** What carries RTSP's pictures. */
  public enum Transport {
    AUTO,
    TCP,
    UDP
  }

  /** What tells when a picture was taken. */
  public enum Clock {
    AUTO,
    ARRIVAL,
    STAMPS
  }

  @Override
  public String toString() {
    return "Connection[secrets withheld]";
  }
}
