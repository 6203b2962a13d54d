package org.ringside.server.depth.sphere;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.depth.pixels.PackedPicture;

/** An equirectangular picture's geometry, quick enough for every pixel. */
final class Globe {
  /** The place of a direction that the picture does not show. */
  static final int NOWHERE = -1;

  private static final int BITS = PackedPicture.WEIGHT_BITS;
  private static final int ONE = 1 << BITS;
  private static final int ON_SEAM = Integer.MIN_VALUE;

  /** What fits into a place beside its weights. */
  static final int MAX_PIXELS = 1 << (31 - 2 * BITS);

  final Camera camera;
  final int width;
  final int height;

  /** A picture that was shrunk may have part of a pixel more than a full turn. */
  final boolean wraps;

  final float[] sinLongitude;
  final float[] cosLongitude;
  final float[] sinDip;
  final float[] cosDip;

  private final float fx;
  private final float fy;
  private final float ox;
  private final float oy;
  private final float turnPx;

  Globe(Camera camera) {
    this.camera = camera;
    width = camera.size().width();
    height = camera.size().height();
    Intrinsics k = camera.intrinsics();
    fx = (float) k.fx();
    fy = (float) k.fy();
    ox = (float) k.ox();
    oy = (float) k.oy();
    turnPx = (float) (2 * Math.PI * k.fx());
    wraps = turnPx < width + 0.01;
    sinLongitude = new float[width];
    cosLongitude = new float[width];
    sinDip = new float[height];
    cosDip = new float[height];
    fillTables(sinLongitude, cosLongitude, k.ox(), k.fx());
    fillTables(sinDip, cosDip, k.oy(), k.fy());
  }

  static void fillTables(float[] sines, float[] cosines, double origin, double pxPerRadian) {
    for (int i = 0; i < sines.length; i++) {
      sines[i] = (float) Math.sin((i - origin) / pxPerRadian);
      cosines[i] = (float) Math.cos((i - origin) / pxPerRadian);
    }
  }

  /** In the camera's frame. */
  Vec3 ray(int x, int y) {
    return new Vec3(cosDip[y] * sinLongitude[x], sinDip[y], cosDip[y] * cosLongitude[x]);
  }

  /** The product of a vector of the camera's frame with each ray of a row. */
  void dotRow(Vec3 vector, int y, float[] out) {
    float bySin = (float) vector.x() * cosDip[y];
    float byCos = (float) vector.z() * cosDip[y];
    float level = (float) vector.y() * sinDip[y];
    for (int x = 0; x < width; x++) {
      out[x] = bySin * sinLongitude[x] + byCos * cosLongitude[x] + level;
    }
  }

  /** Where a direction of the camera's frame lies: a pixel, and the weights of those after it. */
  int place(float x, float y, float z) {
    float column = ox + fx * atan2(x, z);
    float row = oy + fy * atan2(y, (float) Math.sqrt(x * x + z * z));
    float least = wraps ? 0 : -0.5f;
    column += column < least ? turnPx : column >= turnPx + least ? -turnPx : 0;
    if (row < -0.51f || row > height - 0.49f || (!wraps && column > width - 0.5f)) {
      return NOWHERE;
    }
    int across =
        Math.max(
            0, Math.min(wraps ? width * ONE - 1 : (width - 1) * ONE, (int) (column * ONE + 0.5f)));
    int down = Math.max(0, Math.min((height - 1) * ONE, (int) (row * ONE + 0.5f)));
    int pixel = (down >> BITS) * width + (across >> BITS);
    int seam = across > (width - 1) * ONE ? ON_SEAM : 0;
    return seam | pixel << (2 * BITS) | (across & (ONE - 1)) << BITS | (down & (ONE - 1));
  }

  /** The pixel above and to the left of a place. */
  static int pixel(int place) {
    return (place & ~ON_SEAM) >> (2 * BITS);
  }

  /** A packed colour; negative for {@link #NOWHERE}. */
  static long sample(PackedPicture picture, int place) {
    if (place == NOWHERE) {
      return Long.MIN_VALUE;
    }
    int left = pixel(place);
    int right = left + 1 - (picture.width & (place >> 31));
    return picture.between(left, right, (place >> BITS) & (ONE - 1), place & (ONE - 1));
  }

  /** Good to 0.00002 radians, and several times as fast as the library's. */
  static float atan2(float y, float x) {
    float absX = Math.abs(x);
    float absY = Math.abs(y);
    boolean steep = absY > absX;
    float t = steep ? absX / absY : absY / (absX + Float.MIN_NORMAL);
    float s = t * t;
    float angle =
        t
            * (0.9998660f
                + s * (-0.3302995f + s * (0.1801410f + s * (-0.0851330f + s * 0.0208351f))));
    angle = steep ? (float) (Math.PI / 2) - angle : angle;
    angle = x < 0 ? (float) Math.PI - angle : angle;
    return y < 0 ? -angle : angle;
  }
}
