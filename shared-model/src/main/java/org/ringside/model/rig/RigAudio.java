package org.ringside.model.rig;

/** Where a rig's sound comes from. */
public sealed interface RigAudio {
  /** The sound in a camera's source. The offset comes on top of that camera's own. */
  record OfCamera(String camera, double offsetMs) implements RigAudio {}

  /** A file or a feed of its own. */
  record OfSource(Source source) implements RigAudio {}
}
