package org.ringside.server.media;

import java.util.Map;
import org.bytedeco.ffmpeg.global.avutil;

/** Why pictures cannot be read. The message is the cause alone; the catcher knows the source. */
public final class MediaException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean passing;

  public MediaException(String cause) {
    super(cause);
    passing = false;
  }

  /** For one of FFmpeg's error codes. */
  MediaException(int code) {
    super(inPlainWords(code));
    passing =
        code != avutil.AVERROR_HTTP_UNAUTHORIZED
            && code != avutil.AVERROR_HTTP_FORBIDDEN
            && code != avutil.AVERROR_HTTP_NOT_FOUND;
  }

  private static String inPlainWords(int code) {
    String login = "it refuses the user or the password";
    return Map.of(
            avutil.AVERROR_INVALIDDATA,
            "it is damaged, or not a video or an image",
            avutil.AVERROR_EOF,
            "its stream ended",
            avutil.AVERROR_HTTP_UNAUTHORIZED,
            login,
            avutil.AVERROR_HTTP_FORBIDDEN,
            login,
            avutil.AVERROR_HTTP_NOT_FOUND,
            "it has no stream at that path",
            avutil.AVERROR_UNKNOWN,
            "the connection failed",
            avutil.AVERROR_EIO(),
            "it cannot be reached or read")
        .getOrDefault(code, Ffmpeg.describe(code));
  }

  /** Whether it is the kind of fault that ends without anybody changing a setting. */
  public boolean mayPass() {
    return passing;
  }
}
