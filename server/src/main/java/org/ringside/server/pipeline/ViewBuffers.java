package org.ringside.server.pipeline;

import java.util.List;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Pool;
import org.ringside.server.common.Sound;
import org.ringside.server.common.ViewInstant;

/** Pooled instants of a rig's views. */
final class ViewBuffers {
  private record Buffers(List<Picture> colours, List<DepthMap> depths) {}

  private final Pool<Buffers> pool;

  ViewBuffers(ViewRig rig) {
    pool =
        new Pool<>(
            () ->
                new Buffers(
                    rig.views().stream().map(view -> new Picture(rig.size())).toList(),
                    rig.views().stream().map(view -> new DepthMap(rig.size())).toList()));
  }

  /** An instant whose pictures are yet to be filled. */
  ViewInstant take(long frame, long captureTimeUs, long arrivalTimeUs, List<Sound> sound) {
    Buffers buffers = pool.take();
    return new ViewInstant(
        frame,
        captureTimeUs,
        arrivalTimeUs,
        buffers.colours(),
        buffers.depths(),
        sound,
        () -> pool.giveBack(buffers));
  }
}
