package org.ringside.server.depth;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/** The best depth that one instant allows, camera by camera, each computed when first asked for. */
final class StillDepth {

  private final StereoRig rig;
  private final IntFunction<Picture> pictures;
  private final Matcher matcher = new Matcher();
  private final Map<Integer, float[]> found = new HashMap<>();

  StillDepth(StereoRig rig, IntFunction<Picture> pictures) {
    this.rig = rig;
    this.pictures = pictures;
  }

  boolean hasStereo(int camera) {
    return !rig.baselines(camera).isEmpty();
  }

  DepthMap estimate(int camera) {
    Picture picture = pictures.apply(camera);
    DepthMap map = new DepthMap(picture.size());
    StereoView view = rig.view(camera).orElse(null);
    if (view == null) {
      Arrays.fill(map.inverseDepth(), rig.flatInverseDepth(camera));
      return map;
    }
    PackedPicture packed = pack(camera);
    float[] depth = new float[view.camera().size().area()];
    Finisher.finish(Steps.AT_ONCE, view, packed, witnesses(view), match(view), depth);
    Region.whole(view.camera().size())
        .forEachSpan(new Upsampler(packed, depth, view.step(), picture, map.inverseDepth())::fill);
    return map;
  }

  /** Only the depths that are beyond doubt, at the matching size; the rest are 0. */
  float[] certain(int camera) {
    return rig.view(camera)
        .map(view -> Finisher.certain(view, pack(camera), witnesses(view), match(view)))
        .orElse(new float[0]);
  }

  private List<CrossCheck.Witness> witnesses(StereoView view) {
    return view.pairs().stream()
        .flatMap(pair -> rig.view(pair.neighbour).stream())
        .map(
            other ->
                new CrossCheck.Witness(
                    new Reprojection(view.camera(), other.camera()), match(other)))
        .toList();
  }

  private float[] match(StereoView view) {
    return found.computeIfAbsent(
        view.index(),
        unused -> {
          float[] depth = new float[view.camera().size().area()];
          matcher.match(
              Steps.AT_ONCE,
              view,
              this::pack,
              Region.whole(view.camera().size()),
              new short[0],
              depth);
          return depth;
        });
  }

  private PackedPicture pack(int camera) {
    return PackedPicture.of(pictures.apply(camera), rig.shrink(camera));
  }
}
