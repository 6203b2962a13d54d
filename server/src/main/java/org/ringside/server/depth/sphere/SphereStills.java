package org.ringside.server.depth.sphere;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.depth.exposure.Exposure;
import org.ringside.server.depth.exposure.ExposureMeter;
import org.ringside.server.depth.geometry.Aim;
import org.ringside.server.depth.matching.MatchedRig;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.Stills;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Upsampler;

/** The stills of 360° cameras. A rough match shows the exposures and the walls for a fine one. */
final class SphereStills implements Stills {
  private final List<Camera> cameras;
  private final DepthRange range;
  private final IntFunction<Picture> pictures;
  private final MatchedRig<SphereView> rig;
  private final SphereMatcher matcher = new SphereMatcher();

  SphereStills(SphereStereo stereo, IntFunction<Picture> pictures) {
    cameras = stereo.cameras();
    range = stereo.range();
    this.pictures = pictures;
    rig = new MatchedRig<>(stereo, FINE_PIXELS, FINE_COSTS);
  }

  @Override
  public boolean hasStereo(int camera) {
    return !rig.neighbours(camera).isEmpty();
  }

  @Override
  public DepthMap estimate(int camera) {
    if (!hasStereo(camera)) {
      return Aim.plane(cameras, camera, range);
    }
    SphereEstimator estimator = new SphereEstimator(rig, camera, range, matcher);
    IntFunction<PackedPicture> evened = survey(camera, estimator);
    float[] depth = estimator.refine(Steps.AT_ONCE, evened);
    return Upsampler.enlarge(
        evened.apply(camera), depth, estimator.view().step(), pictures.apply(camera));
  }

  @Override
  public float[] certain(int camera) {
    if (!hasStereo(camera)) {
      return new float[0];
    }
    SphereEstimator estimator = new SphereEstimator(rig, camera, range, matcher);
    survey(camera, estimator);
    return estimator.certain();
  }

  /** Returns the pictures that it was made from in the end, all at this camera's exposure. */
  private IntFunction<PackedPicture> survey(int camera, SphereEstimator estimator) {
    Map<Integer, PackedPicture> packed = new HashMap<>();
    IntFunction<PackedPicture> evened =
        index ->
            packed.computeIfAbsent(
                index, unused -> PackedPicture.of(pictures.apply(index), rig.shrink(index)));
    float[] rough = estimator.survey(Steps.AT_ONCE, evened);
    Picture own = pictures.apply(camera);
    DepthMap depth =
        Upsampler.enlarge(
            PackedPicture.of(own, 2 * rig.shrink(camera)), rough, estimator.view().step(), own);
    boolean changed = false;
    for (int other : rig.neighbours(camera)) {

      Exposure change =
          new ExposureMeter(cameras.get(camera), cameras.get(other))
              .measure(own, depth, pictures.apply(other))
              .orElse(Exposure.UNCHANGED);
      if (change.levelsFrom(Exposure.UNCHANGED) > TOLERATED_LEVELS) {
        Picture picture = pictures.apply(other).copy();
        change.applyTo(picture);
        packed.put(other, PackedPicture.of(picture, rig.shrink(other)));
        changed = true;
      }
    }
    if (changed) {
      estimator.survey(Steps.AT_ONCE, evened);
    }
    return evened;
  }
}
