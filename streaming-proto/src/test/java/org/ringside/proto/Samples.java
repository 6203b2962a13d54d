package org.ringside.proto;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.Hypercube;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Recipe.Dependency;
import org.ringside.proto.h264.PcmPictureWriter;

/** Small streams for tests. */
public final class Samples {
  /** Not whole macroblocks, and with depth at no whole fraction of it. */
  public static final Size SIZE = new Size(44, 36);

  public static final Size DEPTH_SIZE = new Size(20, 18);

  /** The SPS and PPS that x264 writes for {@link #SIZE}. */
  public static final byte[] PARAMETER_SETS =
      HexFormat.of()
          .parseHex("000000016764000aacb46fdcf80880000003008000001e478913500000000168ef0fcb");

  private Samples() {}

  public static Catalog catalog(Layout layout) {
    Circle circle = new Circle(new Vec3(0.25, -1, 0.5), 4.5, Mat3.IDENTITY);
    List<View> views = new ArrayList<>();
    List<Track> tracks = new ArrayList<>();
    for (String name : List.of("left", "Bühne \"2\"", "right")) {
      int index = views.size();
      double place = layout == Layout.CIRCULAR ? 0.14 - 0.125 * index : 0.37 * index;
      Intrinsics lens = new Intrinsics(41.5, 42.25, 21.3 + 1.7 * index, 15.9);
      Camera camera =
          switch (layout) {
            case CIRCULAR ->
                new Camera(
                    SIZE,
                    lens,
                    rounded(circle.worldToViewAt(place)),
                    rounded(circle.positionAt(place)));
            case LINEAR -> new Camera(SIZE, lens, Mat3.IDENTITY, new Vec3(place, 0, 0));
            case SPHERICAL ->
                Camera.spherical(
                    SIZE,
                    index < 2 ? SphereCoverage.WHOLE : new SphereCoverage(45, 270, -60, 90),
                    rounded(Mat3.rotation(new Vec3(1, 3, 2), 0.9 * index)),
                    new Vec3(2 * place, 0.2 * index, 0.1 * index));
            case ARBITRARY ->
                new Camera(
                    SIZE,
                    lens.scaled(1 + index / 16.0, 1),
                    rounded(Mat3.rotation(new Vec3(1, 3, 2), 0.07 * index)),
                    new Vec3(place, 0.2 * index, 0.1 * index));
          };
      views.add(
          new View(
              name,
              camera,
              layout == Layout.CIRCULAR || layout == Layout.LINEAR ? place : 0,
              camera.isSpherical() ? Rect.covering(SIZE) : new Rect(index, 1, 43, 36 - index)));
      tracks.add(new Track(Track.MULTIVIEW, name, TrackKind.COLOUR, SIZE));
      tracks.add(new Track(Track.MULTIVIEW, name, TrackKind.DEPTH, DEPTH_SIZE));
    }
    ViewRig rig =
        new ViewRig(
            layout,
            views,
            layout == Layout.CIRCULAR ? circle : null,
            false,
            new Vec3(0, -1, 0),
            new DepthRange(2.1, 11));
    return new Catalog(
        3,
        "studio",
        30000 / 1001.0,
        30,
        rig,
        new Hypercube(List.of(1, 0, 2), Hypercube.PathRule.SMALLEST_SUM),
        tracks);
  }

  /** An anchor instant and the one after it. */
  public static List<CodedInstant> group(long group) {
    Recipe recipe =
        new Recipe(
            Recipe.Method.BLOCKS,
            0xFEDCBA98,
            List.of(
                new Dependency("Bühne \"2\"", TrackKind.DEPTH, group),
                new Dependency("left", TrackKind.COLOUR, 0)),
            new Bytes(new byte[] {-128, -3, 0, 2, 1, 4}));
    Bytes sets = new Bytes(PARAMETER_SETS);
    return List.of(
        new CodedInstant(
            new Stamp(
                3,
                group,
                0,
                0,
                30 * group,
                1_001_000 * group,
                1_800_000_000_000_000L,
                group % 8 == 0),
            List.of(
                new CodedPicture(3, new GroupHeader(sets, Recipe.NONE), slice(5)),
                new CodedPicture(0, new GroupHeader(sets, recipe), slice(130)))),
        new CodedInstant(
            new Stamp(
                3, group, 1, 2, 30 * group + 2, 1_001_000 * group + 66_733, 0, group % 8 == 0),
            List.of(new CodedPicture(0, null, slice(9)))));
  }

  public static Picture noise(Size size, Random random) {
    Picture picture = new Picture(size);
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      random.nextBytes(picture.plane(plane));
    }
    return picture;
  }

  private static Bytes slice(int length) {
    byte[] accessUnit = new byte[4 + length];
    for (int at = 3; at < accessUnit.length; at++) {
      accessUnit[at] = (byte) (at - 2);
    }
    return new Bytes(accessUnit);
  }

  /** The last bit of a sine may differ between machines, and golden files must not. */
  private static Mat3 rounded(Mat3 m) {
    return new Mat3(rounded(m.row0()), rounded(m.row1()), rounded(m.row2()));
  }

  private static Vec3 rounded(Vec3 v) {
    return new Vec3(
        Math.round(v.x() * 1e6) / 1e6,
        Math.round(v.y() * 1e6) / 1e6,
        Math.round(v.z() * 1e6) / 1e6);
  }

  /** Keeps all that it is given. */
  public static final class Collected implements StreamSink {
    public final List<Object> messages = new ArrayList<>();

    @Override
    public void announce(Catalog catalog) {
      messages.add(catalog);
    }

    @Override
    public void publish(CodedInstant instant) {
      messages.add(instant);
    }
  }

  public static byte[] asPcm(PcmPictureWriter writer, Picture picture, int picturesSinceIdr) {
    ByteBuffer out = ByteBuffer.allocate(writer.mostBytes(picture.size()));
    writer.write(picture, picturesSinceIdr, out);
    return Arrays.copyOf(out.array(), out.position());
  }
}
