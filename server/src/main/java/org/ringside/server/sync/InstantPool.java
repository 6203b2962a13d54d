package org.ringside.server.sync;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.Pool;
import org.ringside.server.sync.RigInstant.Shot;

/** The buffers of whole instants. */
final class InstantPool {
  private final Pool<List<Shot>> pool;

  InstantPool(Rig rig, List<Size> sizes) {
    pool =
        new Pool<>(
            () ->
                IntStream.range(0, sizes.size())
                    .mapToObj(
                        index -> shot(sizes.get(index), rig.cameras().get(index).depth() != null))
                    .toList());
  }

  private static Shot shot(Size size, boolean withDepth) {
    return new Shot(new Picture(size), withDepth ? new DepthMap(size) : null);
  }

  /** An instant whose buffers are yet to be filled. */
  RigInstant take(long frame, double fps, long arrivalTimeUs) {
    List<Shot> shots = pool.take();
    AtomicBoolean released = new AtomicBoolean();
    return new RigInstant(
        frame,
        Math.round(frame * 1e6 / fps),
        arrivalTimeUs,
        shots,
        () -> {
          if (!released.getAndSet(true)) {
            pool.giveBack(shots);
          }
        });
  }
}
