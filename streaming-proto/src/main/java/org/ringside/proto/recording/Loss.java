package org.ringside.proto.recording;

import java.nio.file.Path;

/**
 * Frames that a recording should have, and that cannot be decoded.
 *
 * @param lastFrame {@link #UNKNOWN} where a recording breaks off
 */
public record Loss(Path file, Cause cause, long firstFrame, long lastFrame) {
  public static final long UNKNOWN = Long.MAX_VALUE;

  /** What is the matter with the file. */
  public enum Cause {
    DAMAGED("is damaged"),
    CUT("is cut short"),
    /** A segment has been removed, or the disk was full or slow while it was recorded. */
    GAP("follows a gap");

    private final String words;

    Cause(String words) {
      this.words = words;
    }
  }

  /** A sentence for the user. */
  public String describe() {
    if (lastFrame == UNKNOWN) {
      return "%s %s%s: there is nothing from frame %d on."
          .formatted(
              file, cause.words, cause == Cause.CUT ? ", or still being written" : "", firstFrame);
    }
    return firstFrame == lastFrame
        ? "%s %s: frame %d is lost.".formatted(file, cause.words, firstFrame)
        : "%s %s: frames %d to %d are lost.".formatted(file, cause.words, firstFrame, lastFrame);
  }
}
