package org.ringside.server.sync;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;

/** Rigs whose pictures are flat, with a brightness that tells their number. */
final class TestRigs {
  static final Size SIZE = new Size(64, 48);

  /** Picture numbers repeat after this many. */
  static final int NUMBERS = 50;

  private TestRigs() {}

  /** FFmpeg's arguments for an input of numbered pictures. */
  static String numbered(int fps, int seconds) {
    return "-f lavfi -i nullsrc=s=%s:r=%s:d=%s,format=yuv420p,geq=lum='20+4*mod(N,%s)':cb=128:cr=128 "
        .formatted(SIZE, fps, seconds, NUMBERS);
  }

  static List<Integer> numbersIn(RigInstant instant) {
    return instant.colours().stream()
        .map(picture -> Math.round(((picture.luma()[100] & 255) - 20) / 4f))
        .toList();
  }

  static Rig rig(Path folder, Double fps, String... sources) {
    Camera camera =
        new Camera(SIZE, new Intrinsics(60, 60, 32, 24), Mat3.IDENTITY, new Vec3(0, 0, 0));
    List<RigCamera> cameras =
        IntStream.range(0, sources.length)
            .mapToObj(
                index ->
                    new RigCamera(
                        "cam" + index, camera, new Source(sources[index], folder.toString()), null))
            .toList();
    return new Rig("test", fps, null, null, null, null, cameras);
  }

  static List<Size> sizes(Rig rig) {
    return rig.cameras().stream().map(camera -> SIZE).toList();
  }
}
