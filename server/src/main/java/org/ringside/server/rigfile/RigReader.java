package org.ringside.server.rigfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Layout;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.RawFormat;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Spelling;
import org.ringside.server.textfile.Value;

/** Turns the YAML of a rig or camera file into the model. */
final class RigReader {
  static final List<String> RIG_KEYS =
      List.of("version", "name", "fps", "depth_range", "layout", "size", "up", "cameras", "audio");
  static final List<String> CAMERA_KEYS = SourceKeys.after(CalibrationReader.KEYS);
  static final List<String> LAYOUTS =
      List.of("auto", "circular", "linear", "arbitrary", "spherical");
  private static final double MIN_FPS = 0.01;
  private static final double MAX_FPS = 1000;

  private RigReader() {}

  static Rig rig(Value root) {
    Fields fields = versioned(root);
    if (!fields.has("cameras") && fields.has("rotation")) {
      throw root.error("this describes one camera, but a rig file lists them under \"cameras\".");
    }
    fields.allowing(RIG_KEYS);
    Double fps = fields.optional("fps", RigReader::fps);
    DepthRange range = fields.optional("depth_range", RigReader::depthRange);
    Rig rig =
        new Rig(
            fields.has("name")
                ? rigName(fields.required("name"))
                : RigFile.defaultName(root.file()),
            fps,
            range,
            fields.optional("layout", RigReader::layout),
            fields.optional("size", Value::size),
            fields.optional("up", RigReader::direction),
            cameras(fields.required("cameras"), fps == null ? RawFormat.DEFAULT_FPS : fps, range));
    DepthRange ofCues = CueKeys.rangeOf(rig.cameras());
    Rig ranged = range == null && ofCues != null ? rig.withDepthRange(ofCues) : rig;
    return ranged.withAudio(
        fields.optional("audio", audio -> SourceKeys.audio(audio, rig.cameras())));
  }

  static Camera camera(Value root) {
    // An entry copied out of a rig file still has its dash.
    List<Value> entries = root.isList() ? root.items("") : List.of();
    Fields fields = versioned(entries.size() == 1 ? entries.get(0) : root);
    if (fields.has("cameras")) {
      throw root.error("this is a rig file. A camera file holds one entry of \"cameras\" alone.");
    }
    return CalibrationReader.read(
        fields.allowing(Stream.concat(CAMERA_KEYS.stream(), Stream.of("version")).toList()));
  }

  /** The version comes first, since a newer file may have keys that are unknown here. */
  private static Fields versioned(Value root) {
    Fields fields = new Fields(root);
    if (fields.has("version")) {
      Value version = fields.required("version");
      if (version.number() != RigFile.VERSION) {
        throw version.error(
            "the file is of version %s, but this Ringside reads version %d. %s"
                .formatted(
                    version.text(),
                    RigFile.VERSION,
                    version.number() > RigFile.VERSION ? "Update Ringside." : "Correct it."));
      }
    }
    return fields;
  }

  private static List<RigCamera> cameras(Value list, double fps, @Nullable DepthRange range) {
    List<Value> entries = list.items("one \"- name: ...\" entry for each camera");
    if (entries.isEmpty() || entries.size() > RigFile.MAX_CAMERAS) {
      throw list.invalid(
          "lists %d cameras, but a rig file takes 1 to %d."
              .formatted(entries.size(), RigFile.MAX_CAMERAS));
    }
    List<RigCamera> cameras = new ArrayList<>();
    Map<String, Value> entriesByName = new HashMap<>();
    for (Value item : entries) {
      Value entry = item.child("its entry", item.node());
      Fields numbered = new Fields(entry.ownedBy("camera number " + (cameras.size() + 1)));
      if (!numbered.has("name")) {
        numbered.allowing(CAMERA_KEYS);
      }
      String name = name(numbered.required("name"));
      Value named = entry.ownedBy("camera " + Value.quote(name));
      Value namesake = entriesByName.put(name, named);
      if (namesake != null) {
        throw named.error(
            "the camera on line " + namesake.line() + " has the same name. Rename one of them.");
      }
      Fields fields = new Fields(named).allowing(CAMERA_KEYS);
      Camera camera = CalibrationReader.read(fields);
      Source source = fields.has("source") ? SourceKeys.pictures(fields, camera.size(), fps) : null;
      DepthSource depth =
          CueKeys.apply(fields, source)
              ? CueKeys.read(fields, camera, source, range)
              : fields.optional("depth", given -> DepthKeys.read(given, camera, fps));
      cameras.add(new RigCamera(name, camera, source, depth));
    }
    return cameras;
  }

  private static String name(Value value) {
    String name = value.text().strip();
    if (name.length() > RigFile.MAX_NAME_LENGTH || name.chars().anyMatch(Character::isISOControl)) {
      throw value.invalid(
          "must be one line of at most " + RigFile.MAX_NAME_LENGTH + " characters.");
    }
    return name;
  }

  private static String rigName(Value value) {
    String name = name(value);
    if (name.matches("\\.\\.?|.*[/\\\\].*")) {
      throw value.invalid(
          Value.quote(name)
              + " cannot name a stream's address and folder. Leave out slashes and lone dots.");
    }
    return name;
  }

  private static double fps(Value value) {
    String[] ratio = value.text().split("/", 2);
    double fps = value.number(ratio[0]) / (ratio.length == 2 ? value.number(ratio[1]) : 1);
    if (!(fps >= MIN_FPS && fps <= MAX_FPS)) {
      throw value.invalid("must lie between 0.01 and 1000, like 30, 29.97 or 30000/1001.");
    }
    return fps;
  }

  private static DepthRange depthRange(Value value) {
    double[] ends = value.numbers(2, "[2.0, 12.0]");
    return CameraChecks.depthRange(ends[0], ends[1], value);
  }

  private static @Nullable Layout layout(Value value) {
    String word = Spelling.choose(value, LAYOUTS);
    return word.equals("auto") ? null : Layout.valueOf(word.toUpperCase(Locale.ROOT));
  }

  private static Vec3 direction(Value value) {
    Vec3 direction = value.vector();
    if (direction.length() == 0) {
      throw value.invalid("has no length. Give a direction, like [0, 0, 1].");
    }
    return direction;
  }
}
