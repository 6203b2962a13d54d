package org.ringside.server.ingest;

import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigAudio;
import org.ringside.model.rig.Source;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.SoundDecoder;

/**
 * Where a rig's sound comes from.
 *
 * @param source with the whole offset, its camera's included
 * @param camera the name of the camera whose source it is, if any
 */
public record SoundChannel(Source source, @Nullable String camera) {
  /** Null for a rig without sound, or for a part of one that lacks the sound's camera. */
  public static @Nullable SoundChannel of(Rig rig) {
    if (rig.audio() instanceof RigAudio.OfSource own) {
      return new SoundChannel(own.source(), null);
    }
    if (rig.audio() instanceof RigAudio.OfCamera of) {
      for (var camera : rig.cameras()) {
        Source source = camera.source();
        if (source != null && camera.name().equals(of.camera())) {
          return new SoundChannel(
              source.withOffsetMs(source.offsetMs() + of.offsetMs()), camera.name());
        }
      }
    }
    return null;
  }

  /** For a file. */
  public SoundDecoder open() {
    try {
      return new SoundDecoder(SourceFiles.input(source));
    } catch (MediaException e) {
      throw unreadable(String.valueOf(e.getMessage()));
    }
  }

  /** Null for a file without sound that can be read. */
  public @Nullable SoundDecoder openIfAny() {
    try {
      return open();
    } catch (InputException e) {
      return null;
    }
  }

  public InputException unreadable(String cause) {
    return new InputException(
        "cannot read %s: %s. Correct or remove \"audio\" in the rig file.".formatted(this, cause));
  }

  @Override
  public String toString() {
    return "the sound %s(%s)"
        .formatted(
            camera == null ? "" : "of camera \"" + camera + "\" ", Channel.addressOf(source));
  }
}
