package org.ringside.server.depth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/** The best depth that one instant allows, camera by camera, each computed when first asked for. */
final class StillDepth {
  private static final long ROUGH_PIXELS = 40_000;
  private static final long ROUGH_COSTS = 4L << 20;

  private static final int CLEAR_TEXTURE = 6 * PackedPicture.LEVEL;
  private static final int SUPPORT_PX = 3;

  private final List<Camera> cameras;
  private final DepthRange range;
  private final StereoRig rig;
  private final StereoRig rough;
  private final IntFunction<Picture> pictures;
  private final Matcher matcher = new Matcher();
  private final Finisher finisher = new Finisher();
  private final Map<Integer, float[]> found = new HashMap<>();

  StillDepth(
      List<Camera> cameras,
      DepthRange range,
      long maxPixels,
      long maxCosts,
      IntFunction<Picture> pictures) {
    rig = new StereoRig(cameras, range, maxPixels, maxCosts);
    rough = new StereoRig(cameras, range, ROUGH_PIXELS, ROUGH_COSTS);
    this.cameras = cameras;
    this.range = range;
    this.pictures = pictures;
  }

  boolean hasStereo(int camera) {
    return !rig.baselines(camera).isEmpty();
  }

  DepthMap estimate(int camera) {
    StereoView view = rig.view(camera).orElse(null);
    if (view == null) {
      return Aim.plane(cameras, camera, range);
    }
    PackedPicture packed = pack(rig, camera);
    float[] depth = new float[view.camera().size().area()];
    finisher.finish(Steps.AT_ONCE, view, packed, crossCheck(view), match(view), depth);
    return enlarge(view, packed, depth);
  }

  /** Only the depths that are beyond doubt, at the matching size; the rest are 0. */
  float[] certain(int camera) {
    return rig.view(camera).map(view -> certain(view)).orElse(new float[0]);
  }

  /** Those that a neighbour confirms, on texture, amid others like them. */
  private float[] certain(StereoView view) {
    float[] found = match(view);
    float[] checked = new float[found.length];
    CrossCheck check = crossCheck(view);
    Region.whole(view.camera().size())
        .forEachSpan((y, from, to) -> check.check(found, checked, y, from, to));
    long[] colours = pack(rig, view.index()).pixels;
    int width = view.width();
    int along = view.parallaxIsAlongRows() ? 1 : width;
    float[] certain = new float[found.length];
    for (int y = SUPPORT_PX; y < view.height() - SUPPORT_PX; y++) {
      for (int pixel = y * width + SUPPORT_PX; pixel < (y + 1) * width - SUPPORT_PX; pixel++) {
        boolean sure =
            PackedPicture.distance(colours[pixel - along], colours[pixel + along]) > CLEAR_TEXTURE;
        for (int around = 0; around < 9 && sure; around++) {
          float other = checked[pixel + SUPPORT_PX * ((around / 3 - 1) * width + around % 3 - 1)];
          sure = other > 0 && Math.abs(other - checked[pixel]) < SUPPORT_PX * view.step();
        }
        certain[pixel] = sure ? checked[pixel] : 0;
      }
    }
    return certain;
  }

  private CrossCheck crossCheck(StereoView view) {
    CrossCheck check = new CrossCheck(view);
    rig.neighbours(view).forEach(other -> check.addWitness(other.camera(), () -> match(other)));
    return check;
  }

  private float[] match(StereoView view) {
    return found.computeIfAbsent(view.index(), camera -> match(view, atExposureOf(camera)));
  }

  private float[] match(StereoView view, IntFunction<PackedPicture> packed) {
    float[] depth = new float[view.camera().size().area()];
    matcher.match(
        Steps.AT_ONCE,
        view,
        packed,
        Region.whole(view.camera().size()),
        Matcher.NO_EXPECTATIONS,
        depth);
    return depth;
  }

  /** The pictures as {@code camera} would have exposed them, judged by a rough match. */
  private IntFunction<PackedPicture> atExposureOf(int camera) {
    StereoView view = rough.view(camera).orElseThrow();
    DepthMap depth = enlarge(view, pack(rough, camera), match(view, each -> pack(rough, each)));
    return other -> {
      Picture picture = pictures.apply(other).copy();
      if (other != camera) {
        Reprojection toOther = new Reprojection(rig.camera(camera), rig.camera(other));
        ExposureMeter.measure(pictures.apply(camera), depth, toOther, picture)
            .map(
                e -> {
                  if (Tune.verbose > 0) System.err.println(camera + " " + other + " " + e);
                  return e;
                })
            .filter(change -> change.levelsFrom(Exposure.UNCHANGED) > Tune.expo)
            .ifPresent(change -> change.applyTo(picture));
      }
      return PackedPicture.of(picture, rig.shrink(other));
    };
  }

  private DepthMap enlarge(StereoView view, PackedPicture packed, float[] depth) {
    Picture picture = pictures.apply(view.index());
    DepthMap map = new DepthMap(picture.size());
    Upsampler upsampler = new Upsampler(packed, depth, view.step(), picture, map.inverseDepth());
    Region.whole(view.camera().size()).forEachSpan(upsampler::fill);
    return map;
  }

  private PackedPicture pack(StereoRig sized, int camera) {
    return PackedPicture.of(pictures.apply(camera), sized.shrink(camera));
  }
}
