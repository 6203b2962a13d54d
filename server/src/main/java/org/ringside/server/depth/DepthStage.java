package org.ringside.server.depth;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.DepthMap;
import org.ringside.server.common.Pool;
import org.ringside.server.common.Workers;
import org.ringside.server.sync.RigInstant;

/** Gives every camera of a stream a complete depth map for each instant. */
public final class DepthStage {
  /** Whether the stage must keep up with a clock. */
  public enum Mode {
    LIVE,
    OFFLINE
  }

  private final List<Camera> cameras;
  private final StereoRig rig;
  private final List<DepthMap> maps;
  private final Pool<Matcher> matchers = new Pool<>(Matcher::new);

  public DepthStage(
      List<Camera> cameras,
      DepthRange range,
      Mode mode,
      String streamName,
      MeterRegistry registry) {
    this.cameras = cameras;
    rig = new StereoRig(cameras, range, 80_000, 6_000_000);
    maps = cameras.stream().map(camera -> new DepthMap(camera.size())).toList();
  }

  /** One map for each camera, at its picture's size, valid until the next call. */
  public List<DepthMap> process(RigInstant instant, int backlog) {
    DepthMap[] result = maps.toArray(DepthMap[]::new);
    Workers.forEach(
        cameras.size(),
        i -> {
          DepthMap given = instant.shots().get(i).depth();
          StereoView view = given == null ? rig.view(i).orElse(null) : null;
          if (given != null) {
            Holes.fill(given.inverseDepth(), given.size(), true, (float) (1 / rig.range().far()));
            result[i] = given;
          } else if (view == null) {
            Arrays.fill(maps.get(i).inverseDepth(), rig.flatInverseDepth(i));
          } else {
            IntFunction<PackedPicture> packed =
                c -> PackedPicture.of(instant.shots().get(c).colour(), rig.shrink(c));
            float[] depth = new float[view.camera().size().area()];
            Region whole = Region.whole(view.camera().size());
            Matcher matcher = matchers.take();
            matcher.match(Steps.AT_ONCE, view, packed, whole, new short[0], depth);
            matchers.giveBack(matcher);
            whole.forEachSpan(
                new Upsampler(
                        packed.apply(i),
                        depth,
                        view.step(),
                        instant.shots().get(i).colour(),
                        maps.get(i).inverseDepth())
                    ::fill);
          }
        });
    return List.of(result);
  }
}
