package org.ringside.server.exporting;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.planning.DepthRanges;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.DepthSource.Measure;
import org.ringside.model.rig.RawFormat;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.FileNames;
import org.ringside.server.media.OutputFile;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigInstant;

/** A sequence file for MPEG's TMIV, version 4. Its footage is raw YUV, named as TMIV expects. */
public final class TmivExport implements Export {
  private static final int DEPTH_BITS = 16;
  private static final double GIMBAL_LOCK = 1e-9;

  private final Rig rig;
  private final Path file;
  private final List<String> names;
  private final DepthRange range;
  private final Simplified simplified = new Simplified("TMIV");
  private final ObjectNode root = new ObjectMapper().createObjectNode();

  /** Without footage, the file describes the rig's own where that is in MPEG's form. */
  public TmivExport(Rig rig, Path file, boolean withFootage) {
    this.rig = rig;
    this.file = file;
    List<String> own = rig.cameras().stream().map(RigCamera::name).toList();
    if (own.contains("viewport")) {
      throw new InputException(
          "TMIV keeps the name \"viewport\" for its own camera. Rename yours.");
    }
    names = withFootage ? FileNames.safeStems(own) : own;
    range =
        rig.depthRange() != null
            ? rig.depthRange()
            : DepthRanges.guess(rig.cameras().stream().map(RigCamera::calibration).toList());
    Camera first = rig.cameras().get(0).calibration();
    root.put("Version", "4.0").put("Content_name", rig.name()).put("lengthsInMeters", true);
    root.put("Fps", Objects.requireNonNullElse(rig.fps(), RawFormat.DEFAULT_FPS))
        .put("Frames_number", 1);
    root.putObject("Informative").put("Converted_by", MARK);
    put(root, "BoundingBox_center", Vec3.ZERO);
    names.forEach(root.putArray("sourceCameraNames")::add);
    ArrayNode cameras = root.putArray("cameras");
    for (int i = 0; i < names.size(); i++) {
      RigCamera camera = rig.cameras().get(i);
      boolean sphere = camera.calibration().distortion().model() == LensModel.EQUIRECTANGULAR;
      ObjectNode entry = cameras.addObject().put("Name", names.get(i));
      describe(sphere ? camera.calibration() : simplified.of(camera, Distortion.NONE), entry);
      if (!withFootage) {
        describeOwnFootage(camera, entry);
      }
    }
    describe(
        new Camera(first.size(), first.intrinsics(), first.worldToCamera(), first.position()),
        cameras.addObject().put("Name", "viewport"));
  }

  @Override
  public Map<Path, String> texts() {
    return Map.of(file, root.toPrettyString() + "\n");
  }

  /** Each camera's colour, and after it its depth if it has any. */
  @Override
  public List<Path> footageFiles() {
    List<Path> files = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Size size = rig.cameras().get(i).calibration().size();
      files.add(file.resolveSibling(names.get(i) + "_texture_" + size + "_yuv420p.yuv"));
      if (rig.cameras().get(i).depth() != null) {
        files.add(file.resolveSibling(names.get(i) + "_depth_" + size + "_yuv420p16le.yuv"));
      }
    }
    return files;
  }

  @Override
  public void writeFootage(InstantSource instants) throws InterruptedException {
    List<OutputFile> files = new ArrayList<>();
    try {
      footageFiles().forEach(path -> files.add(new OutputFile(path)));
      int frames = 0;
      for (RigInstant next = instants.next(); next != null; next = instants.next(), frames++) {
        try (RigInstant instant = next) {
          Iterator<OutputFile> outputs = files.iterator();
          instant.shots().forEach(shot -> append(shot, outputs));
        }
      }
      files.forEach(OutputFile::finish);
      root.put("Fps", instants.fps()).put("Frames_number", frames);
    } finally {
      files.forEach(OutputFile::close);
    }
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(simplified.warnings());
    if (rig.depthRange() == null) {
      warnings.add(
          "The rig has no depth_range, so Depth_range is a guess from where the cameras look.");
    }
    return warnings;
  }

  private void append(RigInstant.Shot shot, Iterator<OutputFile> outputs) {
    OutputFile colour = outputs.next();
    IntStream.range(0, Picture.PLANES).forEach(plane -> colour.append(shot.colour().plane(plane)));
    DepthMap depth = shot.depth();
    if (depth == null) {
      return;
    }
    int nearest = (1 << DEPTH_BITS) - 1;
    ByteBuffer words =
        ByteBuffer.allocate(Short.BYTES * (depth.size().area() + 2 * depth.size().halved().area()))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (float inverse : depth.inverseDepth()) {
      double share = (inverse - 1 / range.far()) / (1 / range.near() - 1 / range.far());
      words.putShort(
          (short) (inverse > 0 ? Math.max(1, Math.min(nearest, Math.round(share * nearest))) : 0));
    }
    while (words.hasRemaining()) {
      words.putShort((short) (nearest / 2 + 1));
    }
    outputs.next().append(words.array());
  }

  private void describe(Camera camera, ObjectNode entry) {
    put(entry, "Position", camera.position());
    put(entry, "Rotation", yawPitchRoll(camera).times(180 / Math.PI));
    entry.putArray("Resolution").add(camera.size().width()).add(camera.size().height());
    if (camera.distortion().isNone()) {
      Intrinsics k = camera.intrinsics();
      entry.put("Projection", "Perspective");
      entry.putArray("Focal").add(k.fx()).add(k.fy());
      entry.putArray("Principle_point").add(k.ox() + 0.5).add(k.oy() + 0.5);
    } else {
      SphereCoverage coverage = SphereCoverage.of(camera);
      entry.put("Projection", "Equirectangular");
      entry.putArray("Hor_range").add(-coverage.right()).add(-coverage.left());
      entry.putArray("Ver_range").add(coverage.bottom()).add(coverage.top());
    }
    entry.putArray("Depth_range").add(range.near()).add(range.far());
    entry.put("HasInvalidDepth", true).put("BitDepthColor", 8).put("BitDepthDepth", DEPTH_BITS);
    entry.put("ColorSpace", "YUV420").put("DepthColorSpace", "YUV420");
  }

  private static void describeOwnFootage(RigCamera camera, ObjectNode entry) {
    if (camera.source() != null) {
      putBits(entry, "BitDepthColor", camera.source().raw());
    }
    if (camera.depth() instanceof DepthSource.Inverse depth && depth.measure() != Measure.WORLD_Z) {
      entry.putArray("Depth_range").add(depth.range().near()).add(depth.range().far());
      entry.put("HasInvalidDepth", depth.zeroIsUnknown());
      putBits(entry, "BitDepthDepth", depth.source().raw());
    }
  }

  private static void putBits(ObjectNode entry, String key, @Nullable RawFormat raw) {
    if (raw != null && raw.pixelFormat() != null) {
      String bits = raw.pixelFormat().replaceAll("yuv...p|gray|le", "");
      entry.put(key, bits.isEmpty() ? 8 : Integer.parseInt(bits));
    }
  }

  /** Of the axes forward, left and up. Looking straight up or down, all the turn counts as yaw. */
  private static Vec3 yawPitchRoll(Camera camera) {
    Vec3 forward = camera.forward();
    double level = Math.hypot(forward.x(), forward.y());
    double pitch = Math.atan2(-forward.z(), level);
    return level < GIMBAL_LOCK
        ? new Vec3(Math.atan2(camera.right().x(), -camera.right().y()), pitch, 0)
        : new Vec3(
            Math.atan2(forward.y(), forward.x()),
            pitch,
            Math.atan2(-camera.right().z(), -camera.down().z()));
  }

  private static void put(ObjectNode entry, String key, Vec3 vector) {
    entry.putArray(key).add(vector.x()).add(vector.y()).add(vector.z());
  }
}
