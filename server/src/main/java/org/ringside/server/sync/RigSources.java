package org.ringside.server.sync;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.server.ingest.SoundChannel;

/**
 * Opens a rig's sources. {@code sizes} says at what size each camera's pictures are wanted. A file
 * that cannot be read is refused at once.
 */
public final class RigSources {
  private RigSources() {}

  /**
   * The rig's files once through, as fast as they are taken, and with none dropped. Live sound is
   * left out.
   */
  public static InstantSource offline(Rig rig, List<Size> sizes) {
    return openOffline(rig, sizes);
  }

  /**
   * The same rig for those who read its cameras apart: any of them, alone or with others, shows at
   * each frame what it does in the whole rig.
   */
  public static Rig separable(Rig rig) {
    return SharedStart.asOffsets(rig);
  }

  /** The rig's files as fast as they are taken, and looped for ever. */
  public static InstantSource unpaced(Rig rig, List<Size> sizes) {
    return new UnpacedInstants(openFiles(rig, sizes), new InstantPool(rig, sizes));
  }

  /** One instant of the rig's files, counted from 0. */
  public static RigInstant instantAt(Rig rig, List<Size> sizes, long frame) {
    if (frame < 0) {
      throw new InputException("there is no frame " + frame + ". Frames count from 0.");
    }
    try (OfflineInstants instants = openOffline(rig.withAudio(null), sizes)) {
      boolean more = true;
      while (more && instants.framesPassed() < frame) {
        more = instants.skip();
      }
      RigInstant instant = instants.next();
      if (instant == null) {
        throw new InputException(
            "rig \"%s\" has no frame %s: its last is frame %s. Choose that or an earlier one."
                .formatted(rig.name(), frame, instants.framesPassed() - 1));
      }
      return instant;
    }
  }

  /** The rig in real time: files loop, and URLs are tried until they answer. */
  public static InstantSource live(Rig rig, List<Size> sizes, MeterRegistry registry) {
    return live(rig, sizes, registry, 0);
  }

  /** For the first {@code warmUpSeconds} of their footage, files wait for a slow taker. */
  public static InstantSource live(
      Rig rig, List<Size> sizes, MeterRegistry registry, double warmUpSeconds) {
    return LiveInstants.open(rig, sizes, registry, warmUpSeconds);
  }

  private static OfflineInstants openOffline(Rig rig, List<Size> sizes) {
    return new OfflineInstants(openFiles(rig, sizes), new InstantPool(rig, sizes));
  }

  private static FileReel openFiles(Rig rig, List<Size> sizes) {
    List<Slot<?>> slots = Slot.of(rig, sizes);
    for (Slot<?> slot : slots) {
      if (slot.isLive()) {
        throw new InputException(
            slot.channel()
                + " is a live URL, which only \"ringside serve\" plays. Record it to a file, and"
                + " name that in the rig file.");
      }
    }
    SoundChannel sound = SoundChannel.of(rig);
    IngestMetrics unreported = new IngestMetrics(rig, new SimpleMeterRegistry());
    return new FileReel(
        slots, sound == null || sound.source().isUrl() ? null : sound, rig.fps(), unreported);
  }
}
