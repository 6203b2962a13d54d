package org.ringside.server.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.ingest.Channel;
import org.ringside.server.sync.RigInstant.Shot;

/** A channel and its place in an instant. */
record Slot<T>(
    Channel<T> channel, int camera, Size size, boolean isColour, Function<Shot, T> part) {
  /** Every camera's colour, each followed by its given depth if it has any. */
  static List<Slot<?>> of(Rig rig, List<Size> sizes) {
    List<Slot<?>> slots = new ArrayList<>();
    for (int index = 0; index < rig.cameras().size(); index++) {
      RigCamera camera = rig.cameras().get(index);
      slots.add(
          new Slot<>(
              Channel.colour(camera, sizes.get(index)),
              index,
              sizes.get(index),
              true,
              Shot::colour));
      DepthSource depth = camera.depth();
      if (depth != null) {
        slots.add(
            new Slot<>(
                Channel.depth(camera, depth, sizes.get(index)),
                index,
                sizes.get(index),
                false,
                shot -> Objects.requireNonNull(shot.depth())));
      }
    }
    return slots;
  }

  static long offsetUs(Source source) {
    return Math.round(source.offsetMs() * 1000);
  }

  boolean isLive() {
    return channel.source().isUrl();
  }

  T bufferIn(List<Shot> shots) {
    return part.apply(shots.get(camera));
  }
}
