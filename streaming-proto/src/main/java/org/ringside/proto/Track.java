package org.ringside.proto;

import org.ringside.model.geometry.Size;

/** One view's colour or depth in one rendition, as H.264. */
public record Track(String rendition, String view, TrackKind kind, Size size) {
  /** The rendition whose anchors have lead-ins. */
  public static final String MULTIVIEW = "multiview";

  /** Each view as ordinary H.264. */
  public static final String PLAIN = "plain";

  /** As {@link #PLAIN}, at half the width and height. */
  public static final String HALF = "half";

  /** The rendition in which any picture may have a lead-in. Browsers never get it. */
  public static final String ARCHIVE = "archive";
}
