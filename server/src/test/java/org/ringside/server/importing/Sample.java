package org.ringside.server.importing;

import static org.ringside.server.importing.Dialect.array;
import static org.ringside.server.importing.Dialect.beside;
import static org.ringside.server.importing.Dialect.flat;
import static org.ringside.server.importing.Dialect.list;
import static org.ringside.server.importing.Dialect.rows;

import georegression.struct.EulerType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.media.OutputFile;

/** One rig, written as each format's own tool writes it. */
enum Sample {
  COLMAP_TEXT("images.txt", true),
  COLMAP_BINARY("images.bin", true),
  TMIV("sequence.json", false),
  OPENDIBR_OMAF("dibr.json", false),
  OPENDIBR_COLMAP("dibr.json", false),
  OPENDIBR_OPENGL("dibr.json", false),
  VSRS("cam_param.txt", false),
  MICROSOFT("calibParams-show.txt", false),
  MIDDLEBURY("show_par.txt", false),
  EASYMOCAP("extri.yml", true),
  NERF("transforms.json", true),
  LLFF("poses_bounds.npy", false),
  ANIPOSE("calibration.toml", true),
  PANOPTIC("calibration_show.json", true),
  METASHAPE("cameras.xml", true);

  static final List<String> NAMES = List.of("01", "no", "Bühne links");

  private static final Mat3 FLIP =
      new Mat3(new Vec3(1, 0, 0), new Vec3(0, -1, 0), new Vec3(0, 0, 1));

  final String file;
  private final boolean hasLens;

  Sample(String file, boolean hasLens) {
    this.file = file;
    this.hasLens = hasLens;
  }

  boolean isText() {
    return this != COLMAP_BINARY && this != LLFF;
  }

  /** With as much of a lens as the format holds. */
  List<Camera> cameras() {
    return IntStream.range(0, NAMES.size())
        .mapToObj(
            i ->
                new Camera(
                    new Size(640, 480),
                    this == LLFF
                        ? new Intrinsics(700 + i, 700 + i, 319.5, 239.5)
                        : new Intrinsics(700 + i, 705, 325.25, 231 - i),
                    hasLens
                        ? new Distortion(-0.1, 0.03, 0.002, -0.004, 0.01, 0, 0, 0)
                        : Distortion.NONE,
                    Mat3.rotation(new Vec3(1, -2 + i, 0.5), 0.7 + 1.1 * i),
                    new Vec3(1.5 - i, 0.25, 2 * i - 3)))
        .toList();
  }

  /** Returns the file to import. */
  Path write(Path folder) {
    files().forEach((name, bytes) -> OutputFile.write(folder.resolve(name), bytes));
    return folder.resolve(file);
  }

  Map<String, byte[]> files() {
    return switch (this) {
      case COLMAP_BINARY -> Map.of(file, binaryImages(), "cameras.bin", binaryCameras());
      case LLFF -> Map.of(file, numpy());
      case COLMAP_TEXT ->
          Map.of(
              file,
              utf8(text()),
              "cameras.txt",
              utf8(
                  each(
                      "",
                      c ->
                          "%s FULL_OPENCV 640 480 %s %s\n"
                              .formatted(
                                  c.number(),
                                  list(" ", c.k().fx(), c.k().fy(), c.cornerX(), c.cornerY()),
                                  list(" ", c.terms(8))))));
      case EASYMOCAP ->
          Map.of(
              file,
              utf8(text()),
              "intri.yml",
              utf8(
                  openCv(
                      c ->
                          matrix("K", c, 3, flat(c.k().matrix()))
                              + matrix("dist", c, 1, c.terms(5)))));
      default -> Map.of(file, utf8(text()));
    };
  }

  private String text() {
    return switch (this) {
      case COLMAP_TEXT ->
          "# Image list\n"
              + each(
                  "",
                  c ->
                      "%s %s %s %1$s %s\n%s\n"
                          .formatted(
                              c.number(),
                              list(" ", c.quaternion()),
                              list(" ", flat(c.translation())),
                              c.name(),
                              c.number() == 1 ? "" : "1.5 2 -1 3 4 7 5 6 -1 7.25 8 9"));
      case TMIV -> mpeg("\"Version\": \"4.0\"", "Name", c -> c.angles("flu", EulerType.XYZ, "ZYX"));
      case OPENDIBR_OMAF ->
          mpeg(
              "\"Axial_system\": \"OMAF\"",
              "NameColor",
              c -> c.angles("flu", EulerType.YZX, "ZYX"));
      case OPENDIBR_COLMAP ->
          mpeg(
              "\"Axial_system\": \"COLMAP\"",
              "NameColor",
              c -> c.angles("rdf", EulerType.XYZ, "XYZ"));
      case OPENDIBR_OPENGL ->
          mpeg(
              "\"Axial_system\": \"OPENGL\"",
              "NameColor",
              c -> c.angles("rub", EulerType.XYZ, "XYZ"));
      case VSRS ->
          each(
              "\n",
              c ->
                  block(c.name(), c.k(), "0\n0", c.camera().worldToCamera(), c.camera().position())
                      + "0 0 0 1\n");
      case MICROSOFT ->
          each(
              "\n",
              c ->
                  block(
                      "" + c.number(),
                      new Intrinsics(c.k().fx(), c.k().fy(), c.k().ox(), 479 - c.k().oy()),
                      "0 0",
                      FLIP.times(c.camera().worldToCamera()).times(FLIP),
                      FLIP.times(c.translation())));
      case MIDDLEBURY ->
          "3\n"
              + each(
                  "",
                  c ->
                      "%s %s %s %s\n"
                          .formatted(
                              c.name(),
                              list(" ", flat(c.k().matrix())),
                              list(" ", flat(c.camera().worldToCamera())),
                              list(" ", flat(c.translation()))));
      case EASYMOCAP ->
          openCv(c -> matrix("R", c, 3, c.rodrigues()) + matrix("T", c, 3, flat(c.translation())));
      case NERF ->
          "{\"w\": 640, \"h\": 480.0, \"fl_x\": 1, \"frames\": [\n"
              + each(",\n", Sample::frame)
              + "]}\n";
      case ANIPOSE ->
          each(
                  "",
                  c ->
                      "[cam_%s]\nname = \"%s\"\nsize = [640, 480]\nmatrix = %s\ndistortions = %s\nrotation = %s\ntranslation = %s\n\n"
                          .formatted(
                              c.number(),
                              c.name(),
                              rows(c.k().matrix()),
                              array(c.terms(5)),
                              array(c.rodrigues()),
                              array(flat(c.translation()))))
              + "[metadata]\ndate = 2023-05-06T11:12:27.631355\nerror = 0.3\n";
      case PANOPTIC ->
          "{\"cameras\": [\n"
              + each(
                  ",\n",
                  c ->
                      "{\"name\": \"%s\", \"resolution\": [640, 480],\n \"K\": %s, \"distCoef\": %s,\n \"R\": %s, \"t\": %s}"
                          .formatted(
                              c.name(),
                              rows(c.k().matrix()),
                              array(c.terms(5)),
                              rows(c.camera().worldToCamera()),
                              array(flat(c.translation()))))
              + "]}\n";
      default -> metashape();
    };
  }

  private List<Dialect> dialects() {
    return IntStream.range(0, NAMES.size())
        .mapToObj(i -> new Dialect(NAMES.get(i), i, cameras().get(i)))
        .toList();
  }

  private String each(String separator, Function<Dialect, String> entry) {
    return dialects().stream().map(entry).collect(Collectors.joining(separator));
  }

  private String mpeg(String heading, String nameKey, Function<Dialect, double[]> angles) {
    return "{"
        + heading
        + ", \"cameras\": [{\""
        + nameKey
        + "\": \"viewport\"},\n"
        + each(
            ",\n",
            c ->
                """
            {"%s": "%s", "Position": %s, "Rotation": %s, "Resolution": [640, 480],
             "Projection": "Perspective", "Focal": %s, "Principle_point": %s, "Depth_range": [1, 9]}"""
                    .formatted(
                        nameKey,
                        c.name(),
                        array(flat(c.camera().position())),
                        array(angles.apply(c)),
                        array(c.k().fx(), c.k().fy()),
                        array(c.cornerX(), c.cornerY())))
        + "]}\n";
  }

  private static String block(String name, Intrinsics k, String zeros, Mat3 rotation, Vec3 column) {
    return "%s\n%s %s %s\n0 %s %s\n0 0 1\n%s\n"
            .formatted(name, k.fx(), k.skew(), k.ox(), k.fy(), k.oy(), zeros)
        + Stream.of(beside(rotation, column))
            .map(row -> list(" ", row) + "\n")
            .collect(Collectors.joining());
  }

  private String openCv(Function<Dialect, String> entry) {
    return "%YAML:1.0\n---\nnames:\n" + each("", c -> "  - " + c.name() + "\n") + each("", entry);
  }

  private static String matrix(String key, Dialect c, int rows, double[] data) {
    return "%s_%s: !!opencv-matrix\n  rows: %s\n  cols: %s\n  dt: d\n  data: %s\n"
        .formatted(key, c.name(), rows, data.length / rows, array(data));
  }

  private static String frame(Dialect c) {
    return """
        {"file_path": "%s", "fl_x": %s, "fl_y": %s, "cx": %s, "cy": %s,
         "k1": %s, "k2": %s, "p1": %s, "p2": %s, "k3": %s, "transform_matrix": [%s, [0, 0, 0, 1]]}"""
        .formatted(
            c.name(),
            c.k().fx(),
            c.k().fy(),
            c.cornerX(),
            c.cornerY(),
            c.term("k1"),
            c.term("k2"),
            c.term("p1"),
            c.term("p2"),
            c.term("k3"),
            Stream.of(beside(c.axes("rub"), c.camera().position()))
                .map(Dialect::array)
                .collect(Collectors.joining(", ")));
  }

  /** The component is turned, halved and moved against the world. */
  private String metashape() {
    Vec3 shift = new Vec3(5, 6, 7);
    Mat3 back = World.ASKEW.transposed();
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <document version="2.0.0"><chunk>
        <sensors>%s</sensors>
        <components><component id="0"><transform><rotation>%s</rotation>
        <translation>5 6 7</translation><scale>2</scale></transform></component></components>
        <cameras><group>%s</group><camera id="9" sensor_id="0" label="lost"/></cameras>
        </chunk></document>
        """
        .formatted(
            each(
                "\n",
                c ->
                    """
                <sensor id="%s" type="frame"><calibration type="frame" class="initial"><f>99</f></calibration>
                <calibration type="frame" class="adjusted"><resolution width="640" height="480"/>
                <f>%s</f><b1>%s</b1><cx>%s</cx><cy>%s</cy><k1>%s</k1><k2>%s</k2><k3>%s</k3><p1>%s</p1><p2>%s</p2>
                </calibration></sensor>"""
                        .formatted(
                            c.number(),
                            c.k().fy(),
                            c.k().fx() - c.k().fy(),
                            c.cornerX() - 320,
                            c.cornerY() - 240,
                            c.term("k1"),
                            c.term("k2"),
                            c.term("k3"),
                            c.term("p2"),
                            c.term("p1"))),
            list(" ", flat(World.ASKEW)),
            each(
                "\n",
                c ->
                    "<camera sensor_id=\"%s\" component_id=\"0\" label=\"%s\"><transform>%s 0 0 0 1</transform></camera>"
                        .formatted(
                            c.number(),
                            c.name(),
                            Stream.of(
                                    beside(
                                        back.times(c.axes("rdf")),
                                        back.times(c.camera().position().minus(shift)).times(0.5)))
                                .map(row -> list(" ", row))
                                .collect(Collectors.joining(" ")))));
  }

  private byte[] binaryCameras() {
    return binary(
        out -> {
          out.putLong(NAMES.size());
          for (Dialect c : dialects()) {
            out.putInt(c.number()).putInt(6).putLong(640).putLong(480);
            DoubleStream.concat(
                    DoubleStream.of(c.k().fx(), c.k().fy(), c.cornerX(), c.cornerY()),
                    DoubleStream.of(c.terms(8)))
                .forEach(out::putDouble);
          }
        });
  }

  private byte[] binaryImages() {
    return binary(
        out -> {
          out.putLong(NAMES.size());
          for (Dialect c : dialects()) {
            out.putInt(7 - c.number());
            DoubleStream.concat(
                    DoubleStream.of(c.quaternion()), DoubleStream.of(flat(c.translation())))
                .forEach(out::putDouble);
            out.putInt(c.number())
                .put(utf8(c.name() + "\0"))
                .putLong(c.number())
                .put(new byte[24 * c.number()]);
          }
        });
  }

  private byte[] numpy() {
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (3, 17), }\n";
    return binary(
        out -> {
          out.put((byte) 0x93)
              .put(utf8("NUMPY\1\0"))
              .putShort((short) header.length())
              .put(utf8(header));
          for (Dialect c : dialects()) {
            double[] last = {480, 640, c.k().fx()};
            for (int row = 0; row < 3; row++) {
              DoubleStream.of(beside(c.axes("drb"), c.camera().position())[row])
                  .forEach(out::putDouble);
              out.putDouble(last[row]);
            }
            out.putDouble(1).putDouble(9);
          }
        });
  }

  private static byte[] binary(Consumer<ByteBuffer> writer) {
    ByteBuffer out = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    writer.accept(out);
    return Arrays.copyOf(out.array(), out.position());
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
