package org.ringside.server.calibration.sphere;

import boofcv.abst.feature.associate.AssociateDescription;
import boofcv.abst.feature.detdesc.DetectDescribePoint;
import boofcv.abst.feature.detect.interest.ConfigFastHessian;
import boofcv.alg.interpolate.InterpolatePixelS;
import boofcv.concurrency.BoofConcurrency;
import boofcv.factory.feature.associate.ConfigAssociateGreedy;
import boofcv.factory.feature.associate.FactoryAssociation;
import boofcv.factory.feature.detdesc.FactoryDetectDescribe;
import boofcv.factory.interpolate.FactoryInterpolation;
import boofcv.struct.border.BorderType;
import boofcv.struct.feature.TupleDesc_F64;
import boofcv.struct.image.GrayF32;
import georegression.struct.point.Point2D_F64;
import java.util.ArrayList;
import java.util.List;
import org.ddogleg.struct.FastArray;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.server.calibration.pose.Poses;

/** The SURF features of an equirectangular picture, found undistorted on the faces of a cube. */
final class Features {
  /** Faces overlap, so that features on their edges have all their surroundings. */
  private static final double FACE_REACH = 1.25;

  /** Small pictures are enlarged, since the detector passes over the finest blobs. */
  private static final double LEAST_FOCAL_PX = 220;

  private static final double MOST_FOCAL_PX = 330;
  private static final int MOST_PER_FACE = 600;
  private static final double MOST_OF_RUNNER_UP = 0.75;
  private static final List<Vec3> AXES =
      List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

  static {
    // Cameras are worked on side by side already.
    BoofConcurrency.USE_CONCURRENT = false;
  }

  /** Unit vectors of the camera's frame. */
  final List<Vec3> rays = new ArrayList<>();

  private final FastArray<TupleDesc_F64> looks = new FastArray<>(TupleDesc_F64.class);

  /** Two features that look alike, by their places in their lists. */
  record Pair(int first, int second) {}

  Features(Camera camera, Picture picture) {
    Camera unposed = Poses.posed(camera.scaledTo(picture.size()), Mat3.IDENTITY, Vec3.ZERO);
    double focalPx = Math.max(LEAST_FOCAL_PX, Math.min(MOST_FOCAL_PX, unposed.intrinsics().fx()));
    GrayF32 luma = new GrayF32(picture.size().width(), picture.size().height());
    for (int i = 0; i < luma.data.length; i++) {
      luma.data[i] = picture.luma()[i] & 255;
    }
    InterpolatePixelS<GrayF32> sampler =
        FactoryInterpolation.bilinearPixelS(
            luma, unposed.wraps() ? BorderType.WRAP : BorderType.EXTENDED);
    ConfigFastHessian blobs = new ConfigFastHessian();
    blobs.maxFeaturesAll = MOST_PER_FACE;
    DetectDescribePoint<GrayF32, TupleDesc_F64> surf =
        FactoryDetectDescribe.surfStable(blobs, null, null, GrayF32.class);
    int side = (int) (2 * FACE_REACH * focalPx);
    Intrinsics lens = new Intrinsics(focalPx, focalPx, (side - 1) / 2.0, (side - 1) / 2.0);
    for (int index = 0; index < 6; index++) {
      Vec3 forward = AXES.get(index / 2).times(1 - 2 * (index % 2));
      Vec3 right = AXES.get((index / 2 + 1) % 3);
      Camera face =
          new Camera(
              new Size(side, side),
              lens,
              new Mat3(right, forward.cross(right), forward),
              Vec3.ZERO);
      surf.detect(draw(face, unposed, sampler));
      for (int i = 0; i < surf.getNumberOfFeatures(); i++) {
        Point2D_F64 at = surf.getLocation(i);
        Vec3 ray = face.ray(at.x, at.y).normalised();
        if (Math.max(Math.abs(at.x - lens.ox()), Math.abs(at.y - lens.oy())) <= focalPx
            && shows(unposed, ray)) {
          rays.add(ray);
          looks.add(surf.getDescription(i).copy());
        }
      }
    }
  }

  private static GrayF32 draw(Camera face, Camera sphere, InterpolatePixelS<GrayF32> sampler) {
    GrayF32 image = new GrayF32(face.size().width(), face.size().height());
    Mat3 toRay = face.worldToCamera().transposed().times(face.intrinsics().inverseMatrix());
    for (int y = 0; y < image.height; y++) {
      for (int x = 0; x < image.width; x++) {
        Vec3 pixel = sphere.project(toRay.times(new Vec3(x, y, 1)));
        double row = Math.max(0, Math.min(sphere.size().height() - 1, pixel.y()));
        image.unsafe_set(x, y, sampler.get((float) pixel.x(), (float) row));
      }
    }
    return image;
  }

  private static boolean shows(Camera sphere, Vec3 ray) {
    Vec3 pixel = sphere.project(ray);
    return pixel.x() > -1
        && pixel.x() < sphere.size().width()
        && pixel.y() > -1
        && pixel.y() < sphere.size().height();
  }

  /** Features that are each other's best match, and clearly better than the next. */
  List<Pair> pairsWith(Features other) {
    AssociateDescription<TupleDesc_F64> matcher =
        FactoryAssociation.greedy(
            new ConfigAssociateGreedy(true, MOST_OF_RUNNER_UP, -1),
            FactoryAssociation.scoreEuclidean(TupleDesc_F64.class, true));
    matcher.setSource(looks);
    matcher.setDestination(other.looks);
    matcher.associate();
    return matcher.getMatches().toList().stream()
        .map(match -> new Pair(match.src, match.dst))
        .toList();
  }
}
