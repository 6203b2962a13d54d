package org.ringside.server.depth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.logging.Logger;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.depth.matching.Stills;
import org.ringside.server.depth.pixels.Holes;
import org.ringside.server.sync.RigInstant.Shot;
import org.ringside.server.sync.RigSources;

/**
 * The colour and the best depth of any camera of a rig at one frame, at the calibration's size.
 * Pictures are read and depth is estimated only when asked for, and then kept.
 */
public final class RigDepth {
  private static final Logger LOG = Logger.getLogger(RigDepth.class.getName());

  private final Rig rig;
  private final IntFunction<Shot> reader;
  private final List<Camera> cameras;
  private final Map<Integer, Shot> shots = new HashMap<>();
  private final Map<Integer, DepthMap> depths = new HashMap<>();
  private final DepthRange range;
  private final Stills stereo;

  private RigDepth(Rig rig, IntFunction<Shot> reader) {
    this.rig = rig;
    this.reader = reader;
    cameras = rig.cameras().stream().map(RigCamera::calibration).toList();
    DepthRange given = rig.depthRange();
    range = given != null ? given : DepthRangeFinder.find(cameras, this::shot);
    stereo = Stereos.of(cameras, range).stills(camera -> shot(camera).colour());
  }

  public static RigDepth at(Rig rig, long frame) {
    Rig separable = RigSources.separable(rig);
    return new RigDepth(rig, camera -> read(separable, frame, camera));
  }

  /** Of shots that the caller reads, by the index of their camera. */
  public static RigDepth of(Rig rig, IntFunction<Shot> reader) {
    return new RigDepth(rig, reader);
  }

  /** The rig file's, or else the one that was found. */
  public DepthRange range() {
    return range;
  }

  public synchronized Picture colour(int camera) {
    return shot(camera).colour();
  }

  /** The camera's given depth with its holes filled, or else the estimate. It has no holes. */
  public synchronized DepthMap depth(int camera) {
    return depths.computeIfAbsent(camera, this::complete);
  }

  private DepthMap complete(int camera) {
    DepthMap given = shot(camera).depth();
    if (given != null) {
      Holes.fillGiven(given, range);
      return given;
    }
    if (!stereo.hasStereo(camera)) {
      LOG.warning(
          "camera \"%s\" has no neighbour near enough to match, so its depth is %s."
              .formatted(
                  rig.cameras().get(camera).name(),
                  cameras.get(camera).isSpherical() ? "the same all round" : "a flat plane"));
    }
    return stereo.estimate(camera);
  }

  private Shot shot(int camera) {
    return shots.computeIfAbsent(camera, reader::apply);
  }

  private static Shot read(Rig rig, long frame, int camera) {
    // Without a rate in the rig file, frames count at the first camera's.
    boolean needsClock = rig.fps() == null && frame > 0 && camera > 0;
    RigCamera wanted = rig.cameras().get(camera);
    List<RigCamera> opened =
        needsClock ? List.of(rig.cameras().get(0).withoutDepth(), wanted) : List.of(wanted);
    List<Size> sizes = opened.stream().map(each -> each.calibration().size()).toList();
    // Not closed: the pictures outlive the instant, and nothing else uses its pool.
    return RigSources.instantAt(rig.withCameras(opened), sizes, frame)
        .shots()
        .get(opened.size() - 1);
  }
}
